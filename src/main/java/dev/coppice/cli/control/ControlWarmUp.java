package dev.coppice.cli.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.controller.Steering;
import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import dev.coppice.controller.device.Target;
import dev.coppice.controller.device.TargetListener;
import dev.coppice.controller.reconcile.Installation;
import dev.coppice.controller.reconcile.Installations;
import dev.coppice.controller.reconcile.VersionedTransition;
import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.export.PlanJson;
import dev.coppice.text.Json;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Rehearses failures and moves on a made-up network, with nothing sent anywhere. Real ones are rare, so without this the
 * first of them would wait for classes to load, and hundreds more would be interpreted.
 */
final class ControlWarmUp implements Target, Installations.Listener {
    private static final String NETWORK = "warm-up";
    private static final int ROUNDS = 300;
    private static final List<String> DEVICES = List.of("a", "b", "c", "d");
    private static final String PLAN = """
            {"network":"warm-up","group":"g","version":%d,"status":"complete","address":"232.0.0.1","cause":{"type":"link.down"},
             "trees":[{"source":"a","address":"192.0.2.1","port":"9","members":[{"member":"d:9","node":"d","port":"9"}],
                       "links":[{"link":"x","from":"a","to":"%s","fromPort":"%d","toPort":"1"},
                                {"link":"y","from":"%2$s","to":"d","fromPort":"2","toPort":"%3$d"}]}]}""";

    private final BlockingQueue<Installation> reports = new LinkedBlockingQueue<>();

    private ControlWarmUp() {}

    /** Returns how many moves were confirmed. */
    static int run(Consumer<Throwable> onFailure) {
        ControlWarmUp devices = new ControlWarmUp();
        int confirmed = 0;
        try (Steering steering = new Steering(devices, VersionedTransition::new, devices, onFailure)) {
            steering.connected(DEVICES);
            steering.pause(false);
            for (int round = 0; round < ROUNDS; round++) {
                Stream.of(
                                new LinkDown("x"),
                                new LinkUp("x"),
                                new MemberJoin("g", "d:9", "d"),
                                new MemberLeave("g", "d:9"))
                        .forEach(action -> EventJson.write(new Event(NETWORK, action)));
                byte[] plan = PLAN.formatted(round, DEVICES.get(1 + round % 2), 1 + round % 2)
                        .getBytes(UTF_8);
                steering.accept(Map.of("g", Optional.of(PlanJson.read(Json.MAPPER.readTree(plan)))));
                confirmed += devices.reports.poll(1, TimeUnit.SECONDS) == null ? 0 : 1;
            }
        } catch (IOException e) {
            onFailure.accept(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return confirmed;
    }

    @Override
    public void start(TargetListener listener) {}

    @Override
    public String port(String device, String port) {
        return port;
    }

    @Override
    public CompletableFuture<List<Flow>> read(String device) {
        return CompletableFuture.completedFuture(List.of());
    }

    @Override
    public CompletableFuture<Map<FlowChange, String>> write(String device, List<FlowChange> changes) {
        return CompletableFuture.completedFuture(Map.of());
    }

    @Override
    public void changed(Installation installation) {
        if (installation.state() == Installation.State.INSTALLED) {
            reports.add(installation);
        }
    }

    @Override
    public void warning(String message) {}

    @Override
    public void close() {}
}
