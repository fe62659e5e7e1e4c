package dev.coppice.controller;

import static dev.coppice.export.SamplePlans.plan;
import static dev.coppice.export.SamplePlans.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.MemoryTarget;
import dev.coppice.controller.device.TargetException;
import dev.coppice.controller.reconcile.Installation;
import dev.coppice.controller.reconcile.Installation.State;
import dev.coppice.controller.reconcile.Installations;
import dev.coppice.controller.reconcile.Reconciler;
import dev.coppice.controller.reconcile.VersionedTransition;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SteeringTest implements Installations.Listener {
    private static final List<String> DEVICES = List.of("1", "2", "3", "4");

    private final MemoryTarget target = new MemoryTarget();
    private final Map<String, Installation> reports = new ConcurrentHashMap<>();
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final List<Throwable> failures = new CopyOnWriteArrayList<>();
    private Steering steering = start();

    private Steering start() {
        Steering started = new Steering(target, VersionedTransition::new, this, failures::add);
        started.connected(DEVICES);
        return started;
    }

    @AfterEach
    void stop() {
        steering.close();
        assertThat(failures).isEmpty();
    }

    @Override
    public void changed(Installation installation) {
        reports.put(installation.group(), installation);
    }

    @Override
    public void warning(String message) {
        warnings.add(message);
    }

    private void accept(int from, int to, String links, String members) {
        reports.clear();
        steering.accept(IntStream.range(from, to)
                .boxed()
                .collect(Collectors.toMap(
                        i -> "g" + i,
                        i -> Optional.of(plan("g" + i, "232.1.1." + i, tree("1", "10.0.0.1", links, members))))));
        steering.pause(false);
    }

    private void until(Callable<Boolean> condition) {
        await().pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(60))
                .until(condition);
    }

    @Test
    void allGroupsShareEachWriteAndARestartWritesNothing() {
        accept(0, 200, "1>2 2>4", "4:50");
        until(() -> steering.groups(State.INSTALLED) == 200);
        assertThat(target.writes).containsExactlyInAnyOrder("2", "4", "1").endsWith("1");

        steering.close();
        steering = start();
        accept(0, 200, "1>2 2>4", "4:50");
        until(() -> steering.groups(State.INSTALLED) == 200);
        assertThat(target.writes).hasSize(3);
    }

    @Test
    void whatNoPlanWantsGoesAfterTheGraceTime() {
        accept(0, 2, "1>2 2>4", "4:50");
        until(() -> steering.groups(State.INSTALLED) == 2);
        steering.close();
        steering = start();
        long started = System.nanoTime();
        accept(0, 1, "1>3 3>4", "4:50");

        until(() -> target.flows.size() == 3);
        assertThat(Duration.ofNanos(System.nanoTime() - started)).isGreaterThan(Reconciler.GRACE);
        assertThat(target.flows.values()).extracting(Flow::device).containsExactlyInAnyOrder("1", "3", "4");
    }

    @Test
    void aRefusalIsReportedForItsGroupAndTriedAgain() {
        target.refuses = flow ->
                flow.device().equals("4") && flow.channel().group().text().endsWith(".1");
        accept(0, 3, "1>2 2>4", "4:50");
        until(() -> reports.size() == 3);
        assertThat(reports.get("g1"))
                .isEqualTo(new Installation("g1", 7, State.FAILED, null, "\"4\" refuses a flow: no room"));
        assertThat(steering.groups(State.INSTALLED)).isEqualTo(2);

        target.refuses = flow -> false;
        until(() -> steering.groups(State.INSTALLED) == 3);
    }

    @Test
    void aDeviceThatHangsHoldsUpOnlyItsOwnGroupsAndIsReadAgain() {
        CompletableFuture<Void> gate = new CompletableFuture<>();
        target.gates = Map.of("2", gate);
        accept(0, 1, "1>2", "2:50");
        until(() -> target.writes.contains("2"));
        accept(1, 2, "1>3", "3:50");
        until(() -> reports.containsKey("g1"));
        assertThat(reports).containsOnlyKeys("g1");

        target.gates = Map.of();
        gate.completeExceptionally(new TargetException("no answer"));
        until(() -> steering.groups(State.INSTALLED) == 2);
        assertThat(warnings).containsExactly("cannot write to \"2\": no answer");
        assertThat(target.writes).containsOnlyOnce("2");
    }

    @Test
    void aRebootedDeviceGetsItsFlowsBack() {
        accept(0, 1, "1>2 2>4", "4:50");
        until(() -> steering.groups(State.INSTALLED) == 1);
        Map<Flow.Key, Flow> before = Map.copyOf(target.flows);

        steering.disconnected("2");
        target.flows.keySet().removeIf(key -> key.device().equals("2"));
        steering.connected(List.of("2"));

        until(() -> target.flows.equals(before));
        assertThat(target.writes).hasSize(4);
    }
}
