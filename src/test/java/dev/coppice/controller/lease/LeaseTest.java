package dev.coppice.controller.lease;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.runtime.ManualScheduler;
import dev.coppice.controller.targets.Term;
import dev.coppice.status.Heartbeat;
import dev.coppice.status.Installation;
import dev.coppice.status.Installation.State;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LeaseTest {
    /** One process, with its own view of the one log. */
    private final class Contender implements ReportLog {
        final ManualScheduler time = new ManualScheduler();
        final Lease lease;
        boolean cutOff;
        private int read;

        Contender(String host) {
            lease = new Lease(new Election("t", host, 1, time::nanoTime), this, time, Optional::empty);
            lease.start();
            time.settle();
        }

        boolean mayAct() {
            return lease.mayAct(lease.term());
        }

        @Override
        public boolean append(Heartbeat beat) {
            return !cutOff && log.add(reader -> reader.heard(beat));
        }

        @Override
        public boolean append(Map<String, Report> batch) {
            if (!cutOff) {
                batch.forEach((group, report) -> {
                    reports.compute(group, (same, old) -> report.installation());
                    log.add(reader -> reader.reported(group, report.installation() != null));
                });
            }
            return !cutOff;
        }

        @Override
        public boolean readToEnd(Reader reader) {
            while (!cutOff && read < log.size()) {
                log.get(read++).accept(reader);
            }
            return !cutOff;
        }
    }

    private final List<Consumer<ReportLog.Reader>> log = new ArrayList<>();
    private final Map<String, Installation> reports = new HashMap<>();
    private final Contender first = new Contender("one");
    private final Contender second = new Contender("two");

    private void passMillis(long millis, Contender... running) {
        for (long passed = 0; passed < millis; passed += 50) {
            for (Contender contender : List.of(first, second)) {
                if (List.of(running).contains(contender)) {
                    contender.time.passMillis(50);
                } else {
                    contender.time.stall(Duration.ofMillis(50));
                }
            }
            assertThat(first.mayAct() && second.mayAct()).as("both act").isFalse();
        }
    }

    @Test
    void theFirstKeepsTheNetworkUntilItStopsAndThenHandsItOverAtOnce() {
        first.lease.ownDrains().add("ams");
        passMillis(60_000, first, second);
        assertThat(first.mayAct()).isTrue();

        first.lease.close();
        passMillis(250, second);
        assertThat(second.mayAct()).isTrue();
        assertThat(second.lease.term().number()).isEqualTo(2);
        assertThat(second.lease.ownDrains()).containsExactly("ams");
    }

    @Test
    void aHolderThatWakesFromAStallMayNotActAndIsNeverRenewed() {
        Term term = first.lease.term();
        passMillis(6500, second);
        assertThat(second.mayAct()).isTrue();
        assertThat(first.lease.holds(term)).as("as far as it knows").isTrue();

        long woke = first.time.nanoTime();
        first.lease.reports().changed(new Installation("tv", 1, State.INSTALLED, 1L, null));
        passMillis(3000, first, second);
        assertThat(List.of(first.lease.holds(term), term.isRenewedSince(woke), second.mayAct()))
                .containsExactly(false, false, true);
        assertThat(reports).isEmpty();
    }

    @Test
    void whileKafkaIsAwayNobodyActsAndAfterwardsTheHolderGoesOn() {
        Term term = first.lease.term();
        first.cutOff = true;
        second.cutOff = true;
        first.lease.reports().changed(new Installation("tv", 1, State.INSTALLED, 1L, null));
        passMillis(60_000, first, second);
        assertThat(first.mayAct() || second.mayAct()).isFalse();

        long back = first.time.nanoTime();
        first.cutOff = false;
        second.cutOff = false;
        passMillis(1500, first, second);
        assertThat(first.lease.mayAct(term) && term.isRenewedSince(back)).isTrue();
        assertThat(reports).containsOnlyKeys("tv");
    }

    @Test
    void aRestartDoesNotWaitAndWithdrawsTheReportsOfGroupsThatHaveGone() {
        Stream.of("kept", "gone")
                .forEach(group -> first.lease.reports().changed(new Installation(group, 1, State.INSTALLED, 1L, null)));
        passMillis(500, first);

        Contender restarted = new Contender("one");
        assertThat(restarted.mayAct()).isTrue();
        restarted.lease.reports().keepOnly(Set.of("kept"));
        restarted.time.passMillis(250);
        assertThat(reports).containsOnlyKeys("kept");
    }
}
