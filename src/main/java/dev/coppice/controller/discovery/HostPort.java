package dev.coppice.controller.discovery;

import dev.coppice.controller.packet.GroupMessage;
import dev.coppice.controller.source.MembershipSource;
import dev.coppice.controller.source.Subscription;
import dev.coppice.net.DevicePort;
import dev.coppice.net.VlanPort;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The queriers of one port's VLANs, and the limits that they share. */
final class HostPort implements PortQuerier.Output {
    /** What all ports have in common. */
    record Shared(HostLimits limits, Discovery.Switches switches, MembershipSource.Listener listener, Drops drops) {}

    private final DevicePort id;
    private final Shared shared;
    private final TokenBucket joins;
    private final Map<Integer, PortQuerier> queriers = new HashMap<>();
    private Set<Integer> expected = Set.of();
    private int channels;
    private boolean hasRefusedInThisTick;

    HostPort(DevicePort id, Shared shared) {
        this.id = id;
        this.shared = shared;
        joins = new TokenBucket(shared.limits().channels(), shared.limits().joinsPerSecond());
    }

    /** It asks in these VLANs whether or not anybody listens there. */
    void expect(Set<Integer> vlans) {
        expected = vlans;
        vlans.forEach(this::querierOf);
    }

    void restart() {
        queriers.values().forEach(PortQuerier::restart);
    }

    void heard(int vlan, List<GroupMessage> messages, long host) {
        PortQuerier querier = querierOf(vlan);
        messages.forEach(message -> querier.heard(message, host));
        if (isUnneeded(vlan, querier)) {
            queriers.remove(vlan);
        }
    }

    void nextTick() {
        joins.nextTick();
        hasRefusedInThisTick = false;
        queriers.values().forEach(PortQuerier::nextTick);
        queriers.entrySet().removeIf(vlan -> isUnneeded(vlan.getKey(), vlan.getValue()));
    }

    void leaveAll() {
        queriers.values().forEach(PortQuerier::leaveAll);
    }

    @Override
    public void send(byte[] frame) {
        shared.switches().send(id, frame);
    }

    @Override
    public boolean admit(Subscription first) {
        HostLimits limits = shared.limits();
        if (channels >= limits.channels() || !joins.take()) {
            shared.drops().count(Drops.Cause.LIMIT);
            // One packet can hold hundreds of joins.
            if (!hasRefusedInThisTick) {
                hasRefusedInThisTick = true;
                shared.drops()
                        .warn(
                                id,
                                "asks for more than %d channels, or %d new ones a second; the rest are refused"
                                        .formatted(limits.channels(), limits.joinsPerSecond()));
                shared.listener().overLimit(first);
            }
            return false;
        }
        channels++;
        return true;
    }

    @Override
    public void release() {
        channels--;
    }

    @Override
    public void subscription(Subscription subscription, boolean joined) {
        shared.listener().subscription(subscription, joined);
    }

    private boolean isUnneeded(int vlan, PortQuerier querier) {
        return !querier.hasListeners() && !expected.contains(vlan);
    }

    private PortQuerier querierOf(int vlan) {
        return queriers.computeIfAbsent(
                vlan,
                key -> new PortQuerier(new VlanPort(id, vlan), shared.limits().queryInterval(), this));
    }
}
