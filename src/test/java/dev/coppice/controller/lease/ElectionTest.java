package dev.coppice.controller.lease;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.status.Heartbeat;
import dev.coppice.status.Unmatched;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ElectionTest {
    private final AtomicLong clock = new AtomicLong();
    private final Election first = new Election("t", "one", 1, clock::get);
    private final Election second = new Election("t", "two", 1, clock::get);

    private void log(Heartbeat... beats) {
        for (Heartbeat beat : beats) {
            first.heard(beat);
            second.heard(beat);
        }
        first.confirmed(clock.get());
        second.confirmed(clock.get());
    }

    @Test
    void ofTwoClaimsAtOnceTheFirstInTheLogWins() {
        log(second.beat(null, false, Set.of(), Unmatched.NONE), first.beat(null, false, Set.of(), Unmatched.NONE));

        assertThat(List.of(first.mayAct(), second.mayAct(), first.isVacant())).containsExactly(false, true, false);
    }

    @Test
    void theHolderStopsBeforeAnotherMayStartAndItsLateHeartbeatDoesNotCount() {
        log(first.beat(null, false, Set.of(), Unmatched.NONE));
        Heartbeat late = first.beat(null, false, Set.of(), Unmatched.NONE);
        while (first.mayAct()) {
            assertThat(second.isVacant()).isFalse();
            clock.addAndGet(TimeUnit.MILLISECONDS.toNanos(100));
        }
        assertThat(second.isVacant()).isFalse();
        clock.addAndGet(TimeUnit.SECONDS.toNanos(2));
        assertThat(second.isVacant()).isTrue();

        log(second.beat(null, false, Set.of(), Unmatched.NONE), late);
        assertThat(List.of(first.holds(), second.mayAct())).containsExactly(false, true);
    }

    @Test
    void silenceWhileKafkaIsAwayFreesNothingButAnOrderlyStopDoes() {
        log(first.beat(null, false, Set.of(), Unmatched.NONE));
        clock.addAndGet(TimeUnit.MINUTES.toNanos(5));
        second.logWasUnreadable();
        assertThat(second.isVacant()).isFalse();

        log(first.beat(null, true, Set.of(), Unmatched.NONE));
        assertThat(List.of(first.holds(), second.isVacant())).containsExactly(false, true);
    }

    @Test
    void onlyAHolderOnThisMachineCanBeSeenToHaveEnded() {
        long self = ProcessHandle.current().pid();
        log(new Election("t", "one", Integer.MAX_VALUE, clock::get).beat(null, false, Set.of(), Unmatched.NONE));
        assertThat(List.of(first.holderHasEnded(), second.holderHasEnded())).containsExactly(true, false);

        log(new Heartbeat(1, 9, "other", "one", self, "t", null, false, List.of(), Unmatched.NONE));
        Election third = new Election("t", "one", self + 1, clock::get);
        third.heard(first.holder().orElseThrow());
        assertThat(third.holderHasEnded()).isFalse();
    }
}
