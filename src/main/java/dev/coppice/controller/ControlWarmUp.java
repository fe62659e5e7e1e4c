package dev.coppice.controller;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.controller.driver.Abilities;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.reconcile.Installations;
import dev.coppice.controller.reconcile.Reconciler;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.runtime.ControlLoop;
import dev.coppice.controller.source.LinkMap;
import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.export.PlanJson;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Plan;
import dev.coppice.status.Installation;
import dev.coppice.text.Json;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Rehearses joins, repairs and moves on a made-up network, with nothing sent anywhere. Real repairs are rare, so without
 * this the first of them would wait for classes to load, and hundreds more would be interpreted.
 */
final class ControlWarmUp implements ForwardingDriver, Installations.Listener, ControlLog {
    static final int GROUPS = 100;

    private static final String NETWORK = "warm-up";
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final LinkMap WHOLE = new LinkMap(
            Map.of(
                    new DevicePort("b", "1"), new DevicePort("a", "1"),
                    new DevicePort("c", "1"), new DevicePort("a", "2"),
                    new DevicePort("d", "1"), new DevicePort("b", "2"),
                    new DevicePort("d", "2"), new DevicePort("c", "2")),
            Set.of());
    private static final LinkMap CUT = new LinkMap(WHOLE.peers(), Set.of(new DevicePort("d", "1")));
    private static final String PLAN = """
            {"network":"warm-up","group":"g%d","version":%d,"status":"complete","address":"232.0.0.%1$d","cause":{"type":"link.down"},
             "trees":[{"source":"a","address":"192.0.2.1","port":"9","members":[{"member":"d:9","node":"d","port":"9"}],
               "links":[{"link":"x","from":"a","to":"%3$s","fromPort":"%4$d","toPort":"1"},
                        {"link":"y","from":"%3$s","to":"d","fromPort":"2","toPort":"%4$d"}]}]}""";

    private final Consumer<EntryChange> rehearsal;
    private final Set<String> wereRead = new HashSet<>();
    private final BlockingQueue<Installation> installed = new LinkedBlockingQueue<>();

    private ControlWarmUp(Consumer<EntryChange> rehearsal) {
        this.rehearsal = rehearsal;
    }

    /** Hands every change to {@code rehearsal}, and returns how many plans were carried out. */
    static int run(Consumer<EntryChange> rehearsal, Consumer<Throwable> onFailure) {
        ControlWarmUp devices = new ControlWarmUp(rehearsal);
        int done = 0;
        try (ControlLoop thread = new ControlLoop("warm-up", onFailure)) {
            ControlContext context = new ControlContext(NETWORK, new SimpleMeterRegistry(), devices, onFailure);
            Reconciler reconciler = new Reconciler(devices, thread, context, () -> true, devices);
            devices.start(reconciler);
            reconciler.start();
            for (int version = 0; version < 3 * GROUPS; version++) {
                boolean cut = version % 3 == 1;
                Stream.of(
                                new LinkDown("x"),
                                new LinkUp("x"),
                                new MemberJoin("g", "d:9", "d"),
                                new MemberLeave("g", "d:9"))
                        .forEach(action -> EventJson.write(new Event(NETWORK, action)));
                Plan plan = PlanJson.read(
                        Json.MAPPER.readTree(PLAN.formatted(version / 3, version, cut ? "c" : "b", cut ? 2 : 1)
                                .getBytes(UTF_8)));
                reconciler.accept(Map.of(plan.group(), Optional.of(plan)));
                reconciler.map(cut ? CUT : WHOLE);
                done += devices.awaitInstalled(plan) ? 1 : 0;
            }
        } catch (IOException e) {
            onFailure.accept(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return done;
    }

    private boolean awaitInstalled(Plan plan) throws InterruptedException {
        Installation report;
        do {
            report = installed.poll(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } while (report != null && report.version() != plan.version());
        return report != null;
    }

    @Override
    public Abilities abilities() {
        return new Abilities(Abilities.TransitionKind.VERSIONED, Set.of(), true, 1, PATIENCE, PATIENCE);
    }

    @Override
    public void start(Listener listener) {
        listener.connected(List.of("a", "b", "c", "d"));
    }

    @Override
    public PortNames ports() {
        return PortNames.numbered(1, 9);
    }

    /** No audit's answer comes, since these devices remember nothing. */
    @Override
    public CompletableFuture<List<ForwardingEntry>> read(String device) {
        return wereRead.add(device) ? CompletableFuture.completedFuture(List.of()) : new CompletableFuture<>();
    }

    @Override
    public CompletableFuture<Map<EntryChange, String>> write(String device, List<EntryChange> changes) {
        changes.forEach(rehearsal);
        return CompletableFuture.completedFuture(Map.of());
    }

    @Override
    public void changed(Installation installation) {
        if (installation.state() == Installation.State.INSTALLED) {
            installed.add(installation);
        }
    }

    @Override
    public void info(String message) {}

    @Override
    public void warning(String message) {}
}
