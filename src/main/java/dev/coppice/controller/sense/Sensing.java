package dev.coppice.controller.sense;

import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.source.LinkMap;
import dev.coppice.controller.source.MembershipSource;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.controller.source.Subscription;
import dev.coppice.controller.source.TopologySource;
import dev.coppice.event.Action;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import dev.coppice.net.PortTable;
import dev.coppice.plan.Plan;
import dev.coppice.status.Unmatched;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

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

    /** No call may block. */
    public interface Listener {
        void send(Action event);

        /** Links have come, gone, failed or returned. */
        void mapped(LinkMap links);

        /** What all sources see together. */
        void observed(ObservedTopology topology);

        /** The last description is out of date. */
        void describeAgain();
    }

    private final Listener listener;
    private final ControlContext context;
    private final Scheduler topologyThread;
    private final Scheduler membershipThread;
    private final TopologySync topology;
    private final MembershipSync members;
    private final HostPorts hosts;
    private final Map<TopologySource, ObservedTopology> newest = new ConcurrentHashMap<>();
    private final AtomicBoolean observationPlanned = new AtomicBoolean();

    // These belong to the thread of their kind.
    private final List<TopologySource> topologySources = new ArrayList<>();
    private final List<MembershipSource> membershipSources = new ArrayList<>();
    private LinkMap links = LinkMap.UNKNOWN;
    private Map<String, PortTable> ports = Map.of();

    public Sensing(
            Policy policy,
            Listener listener,
            ControlContext context,
            Scheduler topologyThread,
            Scheduler membershipThread) {
        this.listener = listener;
        this.context = context;
        this.topologyThread = topologyThread;
        this.membershipThread = membershipThread;
        hosts = new HostPorts(policy.ports());
        members = new MembershipSync(policy.ports(), listener::send, context, membershipThread::nanoTime);
        topology = new TopologySync(
                policy, hosts::has, listener::send, new Links(), topologyThread::nanoTime, context.log());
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
                    newest.values().stream().reduce(ObservedTopology::and).ifPresent(merged -> {
                        topology.observed(merged);
                        listener.observed(merged);
                        if (!merged.ports().equals(ports)) {
                            ports = merged.ports();
                            membershipThread.execute(members::portsChanged);
                        }
                    });
                });
            }
        });
    }

    public void add(MembershipSource source) {
        membershipThread.execute(() -> {
            membershipSources.add(source);
            members.tellVlans(source);
        });
        source.start(new MembershipSource.Listener() {
            @Override
            public void subscription(Subscription subscription, boolean joined) {
                membershipThread.execute(() -> members.subscription(subscription, joined));
            }

            @Override
            public void overLimit(Subscription subscription) {
                membershipThread.execute(() -> members.overLimit(subscription));
            }

            @Override
            public void surveyed(String device) {
                membershipThread.execute(() -> members.surveyed(device));
            }
        });
    }

    /** Takes the service's view as of the time that it was asked for, and sends whatever it lacks. */
    public void described(NetworkDescription network, DeviceNames names, long askedNanos) {
        hosts.described(network.groups(), names);
        topologyThread.execute(() -> topology.described(network, names, askedNanos));
        membershipThread.execute(() -> {
            members.described(network.groups(), network.ports(), names);
            membershipSources.forEach(members::tellVlans);
        });
    }

    public void planned(Map<String, Optional<Plan>> plans) {
        plans.forEach((group, plan) -> hosts.planned(group, plan.orElse(null)));
        membershipThread.execute(() -> plans.forEach((group, plan) -> context.isolate(group, () -> {
            if (members.planned(group, plan.orElse(null))) {
                listener.describeAgain();
            }
        })));
    }

    public List<Unmatched.UnmetJoin> unmetJoins() {
        return members.unmetJoins();
    }

    public List<Unmatched.UnusedCable> unusedCables() {
        return topology.unusedCables();
    }

    private final class Links implements TopologySync.Listener {
        @Override
        public void mapped(LinkMap newLinks) {
            links = newLinks;
            listener.mapped(newLinks);
            topologySources.forEach(source -> source.expect(newLinks.peers()));
        }

        @Override
        public void linked(Set<DevicePort> ports) {
            membershipThread.execute(() -> members.linked(ports));
        }

        @Override
        public void needsDescription() {
            topologyThread.after(NewCables.POSTING, listener::describeAgain);
        }
    }
}
