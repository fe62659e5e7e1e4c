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
    public boolean join(Subscription subscription) {
        HostLimits limits = shared.limits();
        if (channels >= limits.channels() || !joins.take()) {
            shared.drops().count(Drops.Cause.LIMIT);
            shared.drops()
                    .warn(
                            id,
                            "asks for more than %d channels, or %d new ones a second; the rest are refused"
                                    .formatted(limits.channels(), limits.joinsPerSecond()));
            shared.listener().overLimit(subscription);
            return false;
        }
        channels++;
        shared.listener().subscription(subscription, true);
        return true;
    }

    @Override
    public void leave(Subscription subscription) {
        channels--;
        shared.listener().subscription(subscription, false);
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
