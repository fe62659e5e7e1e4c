package dev.coppice.controller.reconcile;

import static dev.coppice.export.SamplePlans.plan;
import static dev.coppice.export.SamplePlans.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.runtime.ManualScheduler;
import dev.coppice.controller.runtime.RecordingLog;
import dev.coppice.controller.source.LinkMap;
import dev.coppice.net.DevicePort;
import dev.coppice.plan.Plan;
import dev.coppice.status.Installation;
import dev.coppice.status.Installation.State;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

class ReconcilerTest {
    private final ScriptedDriver driver = new ScriptedDriver();
    private final RecordingLog log = new RecordingLog();
    private final Map<String, Installation> reports = new HashMap<>();
    private boolean mayWrite = true;
    private Set<DevicePort> cut = Set.of();
    private ManualScheduler time;
    private Reconciler reconciler;

    @BeforeEach
    void start() {
        time = new ManualScheduler();
        reconciler = new Reconciler(
                driver, time, log.context, () -> mayWrite, report -> reports.put(report.group(), report));
        driver.start(reconciler);
        map();
    }

    /** A full mesh, in which the port to a device has that device's name. */
    private void map(DevicePort... down) {
        Map<DevicePort, DevicePort> peers = new HashMap<>();
        IntStream.range(0, 25)
                .forEach(i -> peers.put(
                        new DevicePort("" + (1 + i / 5), "" + (1 + i % 5)),
                        new DevicePort("" + (1 + i % 5), "" + (1 + i / 5))));
        cut = Set.of(down);
        reconciler.map(new LinkMap(peers, cut));
    }

    private void cut(String a, String b) {
        map(new DevicePort(a, b), new DevicePort(b, a));
    }

    private void accept(int from, int to, String links, String members) {
        Map<String, Optional<Plan>> plans = new LinkedHashMap<>();
        IntStream.range(from, to)
                .forEach(i -> plans.put(
                        "g" + i, Optional.of(plan("g" + i, "232.1.1." + i, tree("1", "10.0.0.1", links, members)))));
        reconciler.accept(plans);
        reconciler.start();
        time.settle();
    }

    private long installed() {
        return reconciler.installations().count(State.INSTALLED);
    }

    @Test
    void groupsShareEachWriteAndARestartWritesNothing() {
        accept(0, 50, "1>2 2>4", "4:50");
        assertThat(installed()).isEqualTo(50);
        assertThat(driver.written()).containsExactlyInAnyOrder("2", "4", "1").endsWith("1");

        start();
        accept(0, 50, "1>2 2>4", "4:50");
        time.pass(Duration.ofMinutes(2));
        assertThat(installed()).isEqualTo(50);
        assertThat(driver.writes).hasSize(3);
    }

    @Test
    void whatNoPlanWantsGoesAfterTheGraceTime() {
        accept(0, 2, "1>2 2>4", "4:50");
        start();
        accept(0, 1, "1>3 3>4", "4:50");

        time.pass(Reconciler.GRACE.minusMillis(1));
        assertThat(driver.entries).hasSize(7);
        time.passMillis(1);
        assertThat(driver.entries.keySet()).extracting(EntryKey::device).containsExactlyInAnyOrder("1", "3", "4");
    }

    @Test
    void aRefusalIsReportedOnceForItsGroupAndTriedAgain() {
        driver.refuses = entry ->
                entry.device().equals("4") && entry.channel().group().text().endsWith(".1");
        accept(0, 3, "1>2 2>4", "4:50");
        time.pass(Duration.ofSeconds(20));

        assertThat(reports.get("g1"))
                .isEqualTo(new Installation("g1", 7, State.FAILED, null, "\"4\" refuses a flow: no room"));
        assertThat(installed()).isEqualTo(2);
        assertThat(log.warnings).hasSize(1);

        driver.refuses = entry -> false;
        time.pass(Duration.ofSeconds(30));
        assertThat(installed()).isEqualTo(3);
    }

    @Test
    void aWriteThatNeverEndsShowsHoldsUpNoOtherGroupAndIsGivenUp() {
        accept(0, 1, "1>2", "2:50");
        driver.slowWrites.put("2", new CompletableFuture<>());
        accept(0, 1, "1>2", "2:50 2:51");
        accept(1, 2, "1>3", "3:50");
        assertThat(reports.get("g0").state()).isEqualTo(State.PENDING);
        assertThat(reports.get("g1").state()).isEqualTo(State.INSTALLED);

        time.pass(ScriptedDriver.ABILITIES.lateAfter());
        assertThat(reports.get("g0").reason()).isEqualTo("\"2\" is slow to confirm a write");

        driver.slowWrites.clear();
        time.pass(ScriptedDriver.ABILITIES.lostAfter().plusSeconds(1));
        assertThat(installed()).isEqualTo(2);
        assertThat(log.warnings).containsExactly("cannot write to \"2\": it has not answered for 10 seconds");
        assertThat(log.faults("write")).isEqualTo(1);
    }

    @Test
    void aCutMemberDoesNotWaitForTheEndOfAWriteToAnotherBranch() {
        accept(0, 1, "1>2 1>3", "2:50 3:51");
        CompletableFuture<Void> gate = new CompletableFuture<>();
        driver.slowWrites.put("2", gate);
        accept(0, 1, "1>2 1>3", "2:50 2:52 3:51");
        time.pass(Duration.ofSeconds(1));

        map(new DevicePort("3", "1"));
        accept(0, 1, "1>2 1>4 4>3", "2:50 2:52 3:51");
        assertThat(driver.entries.values())
                .anyMatch(entry -> entry.key().isPlain() && entry.branches().containsAll(List.of("2", "4")));

        gate.complete(null);
        time.pass(Reconciler.GRACE);
        assertThat(installed()).isEqualTo(1);
        assertThat(driver.entries).hasSize(4);
    }

    /** A switch goes silent under a write, or is silent already when the controller starts. Then a link is cut. */
    @ParameterizedTest
    @CsvSource({
        "3, 1>2 2>3, 3:50 3:51, 1>2 2>3, 3:50, 1, 2, 1>5 5>2 2>3, 3:50",
        "1, 1>2 2>3 3>4, 4:50, 1>2 2>3 3>4, 4:50 1:51, 3, 4, 1>2 2>3 3>5 5>4, 4:50 1:51",
        "3, 1>2 2>3 3>4, 4:50, 1>2 2>3 3>4, 4:50 3:51, 1, 2, 1>5 5>4 4>3, 4:50 3:51"
    })
    void aCutMemberDoesNotWaitForASilentSwitchThatNeedsNoChange(ArgumentsAccessor row) {
        for (boolean restarts : List.of(false, true)) {
            driver.silent.clear();
            driver.entries.clear();
            start();
            accept(0, 1, row.getString(1), row.getString(2));
            driver.silent.add(row.getString(0));
            if (restarts) {
                start();
            }
            accept(0, 1, row.getString(3), row.getString(4));
            time.pass(Duration.ofSeconds(1));
            cut(row.getString(5), row.getString(6));
            accept(0, 1, row.getString(7), row.getString(8));
            String viewer = row.getString(8).substring(0, 4);
            assertThat(driver.copies(cut)).as("restarts: " + restarts).containsOnlyOnce(viewer);
            time.pass(Duration.ofMinutes(1));
            assertThat(driver.copies(cut)).containsOnlyOnce(viewer);
        }
    }

    @Test
    void aMoveThatAFullTableRefusesHoldsUpNoRepairThere() {
        accept(0, 1, "1>2 2>3 2>4", "3:50 4:51");
        driver.refuses = entry -> entry.device().equals("2") && !driver.entries.containsKey(entry.key());
        accept(0, 1, "1>2 2>5 5>3 2>4", "3:50 4:51");
        time.pass(Duration.ofSeconds(40));
        cut("2", "4");
        accept(0, 1, "1>2 2>5 5>3 5>4", "3:50 4:51");
        assertThat(driver.copies(cut)).containsExactlyInAnyOrder("3:50", "4:51");
    }

    @Test
    void aMoveIsNotCommittedOntoASwitchThatHasGoneAwaySinceItConfirmed() {
        accept(0, 1, "1>2 2>5", "5:50");
        CompletableFuture<Void> gate = new CompletableFuture<>();
        driver.slowWrites.put("5", gate);
        accept(0, 1, "1>3 3>5", "5:50");
        reconciler.disconnected("3");
        driver.entries.keySet().removeIf(key -> key.device().equals("3"));
        gate.complete(null);
        time.pass(Duration.ofSeconds(10));
        assertThat(driver.copies(cut)).containsExactly("5:50");
        assertThat(reports.get("g0").reason()).isEqualTo("\"3\" is not connected");
    }

    @Test
    void anOldSourceWhoseSwitchIsSilentStopsDoublingTheStream() {
        accept(0, 1, "1>5", "5:50");
        driver.silent.add("1");
        reconciler.accept(Map.of("g0", Optional.of(plan("g0", "232.1.1.0", tree("2", "10.0.0.2", "2>5", "5:50")))));
        time.pass(Duration.ofSeconds(3));
        assertThat(driver.copies(cut)).containsExactly("5:50");
    }

    @Test
    void aSwitchThatAlwaysHasJoinsWaitingStillGetsToDeleteAnOldVersion() {
        accept(0, 1, "1>2 2>5", "5:50");
        accept(0, 1, "1>3 3>5", "5:50");
        accept(0, 1, "1>4 4>5", "5:50");
        for (int group = 1; group < 60; group++) {
            CompletableFuture<Void> last = driver.slowWrites.put("5", new CompletableFuture<>());
            accept(group, group + 1, "1>5", "5:50");
            if (last != null) {
                last.complete(null);
            }
            time.passMillis(100);
        }
        assertThat(reports.get("g0").state()).isEqualTo(State.INSTALLED);
    }

    @Test
    void movesGoAFewAtATimeBehindJoinsAndAreBuiltForTheNewestPlanOnly() {
        accept(0, 100, "1>2 2>5", "5:50");
        driver.writes.clear();
        CompletableFuture<Void> gate = new CompletableFuture<>();
        driver.slowWrites.put("3", gate);
        accept(0, 100, "1>3 3>5", "5:50");
        assertThat(driver.writes)
                .allSatisfy(write -> assertThat(write.changes()).hasSize(4));

        accept(100, 101, "1>2 2>5", "5:50");
        assertThat(reports.get("g100").state()).isEqualTo(State.INSTALLED);

        accept(4, 100, "1>4 4>5", "5:50");
        gate.complete(null);
        time.pass(Duration.ofSeconds(10));
        assertThat(installed()).isEqualTo(101);
        assertThat(driver.written()).containsOnlyOnce("3");
    }

    @Test
    void aTreeThatMovesAllTheTimeHasTwoVersionsAtMostAndGetsToItsLastPlan() {
        for (int move = 0; move < 100; move++) {
            accept(0, 1, "1>%d %<d>5".formatted(2 + move % 3), "5:50");
            time.passMillis(300);
            assertThat(driver.entries.keySet().stream()
                            .filter(key -> !key.isPlain())
                            .map(EntryKey::label)
                            .distinct())
                    .hasSizeLessThanOrEqualTo(2);
        }
        time.pass(Reconciler.GRACE.multipliedBy(2));
        assertThat(installed()).isEqualTo(1);
        assertThat(driver.entries.keySet()).extracting(EntryKey::device).containsExactlyInAnyOrder("1", "2", "5");
    }

    @Test
    void aRebootedDeviceGetsItsEntriesBack() {
        accept(0, 1, "1>2 2>4", "4:50");
        Map<EntryKey, ForwardingEntry> before = Map.copyOf(driver.entries);

        reconciler.disconnected("2");
        driver.entries.keySet().removeIf(key -> key.device().equals("2"));
        reconciler.connected(List.of("2"));
        time.settle();

        assertThat(driver.entries).isEqualTo(before);
        assertThat(driver.writes).hasSize(4);
    }

    @Test
    void aDeviceThatReturnsUnreadableLeavesItsGroupsPending() {
        accept(0, 1, "1>2", "2:50");
        driver.slowReads.put("2", CompletableFuture.failedFuture(new DeviceException("no")));
        reconciler.connected(List.of("2"));
        time.settle();

        assertThat(reports.get("g0").reason()).isEqualTo("\"2\" cannot be read: no");
    }

    @Test
    void auditsAreSpreadOutAndMendWhatWasChangedByHand() {
        accept(0, 1, "1>2 2>4", "4:50");
        Map<EntryKey, ForwardingEntry> before = Map.copyOf(driver.entries);
        driver.entries.clear();
        Set<String> audited = new HashSet<>();
        for (int second = 0; second < Devices.BETWEEN_AUDITS.toSeconds(); second++) {
            driver.reads.clear();
            time.pass(Duration.ofSeconds(1));
            assertThat(driver.reads).hasSizeLessThanOrEqualTo(1);
            audited.addAll(driver.reads);
        }
        assertThat(audited).hasSize(5);
        assertThat(driver.entries).isEqualTo(before);
    }

    @Test
    void aJoinDoesNotWaitForAnAuditAndIsNotUndoneByIt() {
        accept(0, 1, "1>2", "2:50");
        CompletableFuture<Void> gate = new CompletableFuture<>();
        driver.slowReads.put("2", gate);
        driver.reads.clear();
        while (!driver.reads.contains("2")) {
            time.pass(Duration.ofSeconds(1));
        }
        accept(1, 2, "1>2", "2:50");
        assertThat(installed()).isEqualTo(2);

        int writes = driver.writes.size();
        gate.complete(null);
        time.settle();
        assertThat(driver.writes).hasSize(writes);
    }

    @Test
    void aDriverWithoutVlansFailsTheGroupThatNeedsOne() {
        accept(0, 1, "1>2", "2:50.35");
        assertThat(reports.get("g0").state()).isEqualTo(State.FAILED);
        assertThat(reports.get("g0").reason()).contains("VLAN 35");
    }

    @Test
    void anExceptionFailsItsOwnGroupOnly() {
        accept(0, 1, "1>2", "2:trap");
        accept(1, 2, "1>2", "2:50");

        assertThat(reports.get("g0").state()).isEqualTo(State.FAILED);
        assertThat(reports.get("g0").reason()).contains("a bug");
        assertThat(reports.get("g1").state()).isEqualTo(State.INSTALLED);
        assertThat(log.faults("group")).isPositive();
    }

    @Test
    void nothingIsWrittenWhileTheLeaseIsInDoubt() {
        accept(0, 1, "1>2", "2:50");
        driver.writes.clear();
        mayWrite = false;
        accept(1, 2, "1>2", "2:50");
        time.pass(Duration.ofMinutes(1));
        assertThat(driver.writes).isEmpty();

        mayWrite = true;
        time.pass(Duration.ofSeconds(1));
        assertThat(installed()).isEqualTo(2);
    }

    @Test
    void aGroupWhoseLinkFailsAndThatGetsNoNewPlanStopsBeingInstalled() {
        accept(0, 1, "1>2", "2:50");
        map(new DevicePort("1", "2"), new DevicePort("2", "1"));
        time.pass(Duration.ofSeconds(1));
        assertThat(reports.get("g0").reason()).isEqualTo("the link at port 2 of 1 is down");

        map();
        time.settle();
        assertThat(installed()).isEqualTo(1);
    }
}
