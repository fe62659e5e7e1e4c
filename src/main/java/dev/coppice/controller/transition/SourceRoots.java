package dev.coppice.controller.transition;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.Input;
import dev.coppice.event.Source;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortNames;
import dev.coppice.net.VlanPort;
import java.util.Optional;

/** The entries at which sources' packets enter the network. */
public final class SourceRoots {
    private SourceRoots() {}

    /** Empty if the source lacks what an entry needs. {@code ports} spells the ports of nodes. */
    public static Optional<EntryKey> of(Source source, IpAddress group, String device, PortNames ports) {
        IpAddress sender = source.address() == null
                ? null
                : IpAddress.parse(source.address()).orElse(null);
        boolean isSound =
                sender == null ? source.address() == null : !sender.isMulticast() && sender.isV6() == group.isV6();
        return ports.trySpell(source.node(), source.port())
                .filter(port -> isSound && group.isMulticast())
                .map(port -> new EntryKey(
                        device, new Channel(sender, group), new Input.Plain(port, VlanPort.idOf(source.vlan()))));
    }

    /** Whether some packets match both, so that one root could take them from the other. */
    static boolean takesFrom(EntryKey one, EntryKey other) {
        IpAddress a = one.channel().source();
        IpAddress b = other.channel().source();
        return one.arrival().equals(other.arrival())
                && (a == null || b == null || a.equals(b))
                && (one.vlan() == VlanPort.NO_VLAN || other.vlan() == VlanPort.NO_VLAN || one.vlan() == other.vlan());
    }
}
