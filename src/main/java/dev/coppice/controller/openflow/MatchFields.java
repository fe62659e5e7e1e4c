package dev.coppice.controller.openflow;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.Input;
import dev.coppice.controller.flow.MacRewrite;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import dev.coppice.net.IpPrefix;
import dev.coppice.net.VlanPort;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.projectfloodlight.openflow.types.OFPort;

/**
 * The fields of a match that entries use. It is read by hand, since the library gives up on vendors' fields, such as those
 * of a packet from a tunnel.
 */
final class MatchFields {
    static final int BASIC_CLASS = 0x8000;

    private static final int IN_PORT = 0;
    private static final int ETH_DST = 3;
    private static final int VLAN_VID = 6;
    private static final int IPV4_SRC = 11;
    private static final int IPV4_DST = 12;
    private static final int IPV6_SRC = 26;
    private static final int IPV6_DST = 27;

    private @Nullable String inPort;
    private long mac;
    private int vlan = VlanPort.NO_VLAN;
    private EntryFlow.Variant variant = EntryFlow.Variant.MAIN;
    private @Nullable IpAddress source;
    private @Nullable IpAddress group;
    private @Nullable IpPrefix destinations;

    /** Reads the match that comes next, with its padding. */
    MatchFields(ByteBuf message) {
        for (ByteBuf fields = nextList(message); fields.isReadable(); ) {
            int header = fields.readInt();
            ByteBuf value = fields.readSlice(header & 0xFF);
            if (header >>> Short.SIZE == BASIC_CLASS) {
                read(header >>> 9 & 0x7F, (header & 0x100) != 0, value);
            }
        }
    }

    /** Reads past the match or the counters that come next, and gives their fields. */
    static ByteBuf nextList(ByteBuf message) {
        int length = message.getUnsignedShort(message.readerIndex() + 2);
        return message.readSlice((length + 7) & ~7).slice(4, length - 4);
    }

    Optional<String> inPort() {
        return Optional.ofNullable(inPort);
    }

    Optional<IpPrefix> destinations() {
        return Optional.ofNullable(destinations);
    }

    /** The flow of an entry that has these fields, if one can. */
    Optional<EntryFlow> asFlow(String device) {
        if (inPort == null || group == null) {
            return Optional.empty();
        }
        Input input = MacRewrite.isLabel(mac) ? new Input.Labelled(inPort, (int) mac) : new Input.Plain(inPort, vlan);
        return Optional.of(new EntryFlow(new EntryKey(device, new Channel(source, group), input), variant));
    }

    private void read(int field, boolean isMasked, ByteBuf value) {
        switch (field) {
            case IN_PORT -> inPort = PortNumbers.name(OFPort.of(value.readInt()));
            case ETH_DST -> mac = (long) value.readUnsignedShort() << Integer.SIZE | value.readUnsignedInt();
            case IPV4_SRC, IPV6_SRC -> source = isMasked ? null : IpAddress.of(ByteBufUtil.getBytes(value));
            case IPV4_DST, IPV6_DST -> {
                int size = field == IPV4_DST ? 4 : 16;
                IpAddress first = IpAddress.of(ByteBufUtil.getBytes(value.readSlice(size)));
                group = isMasked ? null : first;
                destinations = new IpPrefix(
                        first,
                        isMasked ? BitSet.valueOf(ByteBufUtil.getBytes(value)).cardinality() : size * Byte.SIZE);
            }
            case VLAN_VID -> {
                vlan = value.readUnsignedShort() & 0x0FFF;
                if (vlan == VlanPort.NO_VLAN) {
                    variant = isMasked ? EntryFlow.Variant.TAGGED : EntryFlow.Variant.PRIORITY_TAGGED;
                }
            }
            default -> {
                // No entry is told from another by it.
            }
        }
    }
}
