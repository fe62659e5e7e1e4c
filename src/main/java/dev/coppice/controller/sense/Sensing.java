package dev.coppice.controller.sense;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.device.ControlLoop;
import dev.coppice.controller.device.ObservedTopology;
import dev.coppice.controller.device.Target;
import dev.coppice.event.Action;
import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import dev.coppice.plan.Plan;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The half that turns what a target sees into events, on a thread of its own. Any thread may call it. */
public final class Sensing implements AutoCloseable {
    private final ControlLoop loop;
    private final TopologySync topology;
    private final MembershipSync members;
    private final AtomicReference<@Nullable ObservedTopology> newest = new AtomicReference<>();

    /** Give it a description before any observation, or it takes every link for new. */
    public Sensing(Target target, boolean addsLinks, Consumer<Action> events, Consumer<Throwable> onFailure) {
        loop = new ControlLoop("sensing", onFailure);
        members = new MembershipSync(events, System::nanoTime);
        topology = new TopologySync(
                target, addsLinks, (node, port) -> !members.hasHost(node, port), events, System::nanoTime);
    }

    /** Takes the service's view, and sends whatever it lacks. */
    public void described(NetworkDescription network, DeviceNames names) {
        loop.execute(() -> {
            members.described(network.groups(), names);
            topology.described(network, names);
        });
    }

    /** {@code describeAgain} is run if the plans show that a group's definition has changed. */
    public void planned(Map<String, Optional<Plan>> plans, Runnable describeAgain) {
        loop.execute(() -> plans.forEach((group, plan) -> {
            if (members.planned(group, plan.orElse(null))) {
                describeAgain.run();
            }
        }));
    }

    public void observed(ObservedTopology observation) {
        if (newest.getAndSet(observation) == null) {
            loop.execute(() -> topology.observed(requireNonNull(newest.getAndSet(null))));
        }
    }

    public void subscription(DevicePort port, Channel channel, boolean joined) {
        loop.execute(() -> members.subscription(port, channel, joined));
    }

    public void surveyed(String device) {
        loop.execute(() -> members.surveyed(device));
    }

    @Override
    public void close() {
        loop.close();
    }
}
