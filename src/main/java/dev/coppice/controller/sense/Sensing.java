package dev.coppice.controller.sense;

import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.source.LinkMap;
import dev.coppice.controller.source.MembershipSource;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.controller.source.TopologySource;
import dev.coppice.event.Action;
import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Turns what any number of sources see into events. Links have a thread of their own, so that no failure waits behind
 * joins. Any thread may call it. Give it a description before any source, or it takes every link for new.
 */
public final class Sensing {
    /**
     * What the topology is matched and changed by.
     *
     * @param ports spells the ports of devices
     * @param addsLinks whether a cable that the network lacks becomes a link
     * @param ownDrains the nodes that a control has drained, which it keeps up to date
     */
    public record Policy(PortNames ports, boolean addsLinks, Set<String> ownDrains) {}

    private final Scheduler topologyThread;
    private final Scheduler membershipThread;
    private final ControlContext context;
    private final TopologySync topology;
    private final MembershipSync members;
    private final HostPorts hosts = new HostPorts();
    private final Map<TopologySource, ObservedTopology> newest = new ConcurrentHashMap<>();
    private final AtomicBoolean observationPlanned = new AtomicBoolean();

    /** These two belong to the links' thread. */
    private final List<TopologySource> topologySources = new ArrayList<>();

    private LinkMap links = LinkMap.UNKNOWN;

    /** {@code onLinks} is told whenever links come, go, fail or return. */
    public Sensing(
            Policy policy,
            Consumer<Action> events,
            Consumer<LinkMap> onLinks,
            ControlContext context,
            Scheduler topologyThread,
            Scheduler membershipThread) {
        this.context = context;
        this.topologyThread = topologyThread;
        this.membershipThread = membershipThread;
        topology = new TopologySync(
                policy,
                (node, port) -> !hosts.has(node, port),
                events,
                onLinks.andThen(this::expect),
                topologyThread::nanoTime);
        members = new MembershipSync(events, context, membershipThread::nanoTime);
    }

    public void add(TopologySource source) {
        topologyThread.execute(() -> {
            topologySources.add(source);
            source.expect(links.peers());
        });
        source.start(observation -> {
            newest.put(source, observation);
            if (observationPlanned.compareAndSet(false, true)) {
                topologyThread.execute(() -> {
                    observationPlanned.set(false);
                    newest.values().stream().reduce(ObservedTopology::and).ifPresent(topology::observed);
                });
            }
        });
    }

    public void add(MembershipSource source) {
        source.start(new MembershipSource.Listener() {
            @Override
            public void subscription(DevicePort port, Channel channel, boolean joined) {
                membershipThread.execute(() -> members.subscription(port, channel, joined));
            }

            @Override
            public void surveyed(String device) {
                membershipThread.execute(() -> members.surveyed(device));
            }
        });
    }

    /** Takes the service's view, and sends whatever it lacks. */
    public void described(NetworkDescription network, DeviceNames names) {
        hosts.described(network.groups());
        topologyThread.execute(() -> topology.described(network, names));
        membershipThread.execute(() -> members.described(network.groups(), names));
    }

    /** {@code describeAgain} is run if the plans show that a group's definition has changed. */
    public void planned(Map<String, Optional<Plan>> plans, Runnable describeAgain) {
        plans.forEach((group, plan) -> hosts.planned(group, plan.orElse(null)));
        membershipThread.execute(() -> plans.forEach((group, plan) -> context.isolate(group, () -> {
            if (members.planned(group, plan.orElse(null))) {
                describeAgain.run();
            }
        })));
    }

    private void expect(LinkMap newLinks) {
        links = newLinks;
        topologySources.forEach(source -> source.expect(newLinks.peers()));
    }
}
