package dev.coppice.controller.discovery;

import dev.coppice.controller.packet.LldpProbe;
import dev.coppice.controller.packet.MalformedPacketException;
import dev.coppice.controller.packet.Wire;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortTable;
import dev.coppice.net.VlanPort;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Reports the switches, and the links that probes find between them. */
final class ProbedTopology implements SwitchObserver {
    private final LinkDiscovery links;
    private final SwitchPresence presence;
    private final Map<String, PortTable> tables = new HashMap<>();
    private final Drops drops;
    private Consumer<ObservedTopology> listener = topology -> {};
    private boolean changed;

    ProbedTopology(LinkDiscovery links, SwitchPresence presence, Drops drops) {
        this.links = links;
        this.presence = presence;

        this.drops = drops;
    }

    void reportTo(Consumer<ObservedTopology> newListener) {
        listener = newListener;
    }

    void expect(Map<DevicePort, DevicePort> peers) {
        links.expect(peers);
    }

    @Override
    public void connected(String device, boolean returnsProbes) {
        presence.connected(device);
        links.connected(device, returnsProbes);
        changed = true;
    }

    @Override
    public void disconnected(String device) {
        presence.disconnected(device);
        changed = true;
    }

    @Override
    public void ports(String device, PortTable table) {
        changed |= !table.equals(tables.put(device, table));
    }

    @Override
    public void portUp(DevicePort port, double speedMbps) {
        links.portUp(port, speedMbps > 0 ? speedMbps : null);
        changed = true;
    }

    @Override
    public void portDown(DevicePort port) {
        links.portDown(port);
        changed = true;
    }

    @Override
    public void received(VlanPort port, byte[] frame) throws MalformedPacketException {
        // The trees' packets are untagged, so a way that adds a tag is no link.
        if (Wire.isProbe(frame) && port.vlan() == VlanPort.NO_VLAN) {
            LldpProbe.token(frame)
                    .filter(token -> !links.heard(port.devicePort(), token))
                    .ifPresent(token -> drops.count(Drops.Cause.PROBE));
        }
    }

    @Override
    public void tick(Set<String> answered) {
        links.tick(answered);
        changed |= presence.review();
    }

    @Override
    public void flush() {
        changed |= links.takeChange();
        if (changed) {
            changed = false;
            Set<String> connected = presence.connected();
            listener.accept(new ObservedTopology(
                    connected, presence.unmanaged(), links.found(), presence.isDead(), links.isCut(connected), tables));
        }
    }
}
