package dev.coppice.controller.packet;

import dev.coppice.net.DevicePort;
import dev.coppice.net.VlanPort;
import java.nio.ByteBuffer;

/** What the packet formats share. */
public final class Wire {
    public static final int IPV4 = 0x0800;
    public static final int IPV6 = 0x86DD;
    public static final int LLDP = 0x88CC;

    /** IEEE 802's first EtherType for local use. No bridge keeps it to itself, as it does LLDP. */
    public static final int BRIDGED_PROBE = 0x88B5;

    public static final int IGMP = 2;
    public static final int ICMPV6 = 58;
    public static final int MLD_QUERY = 130;
    public static final int MLD_V1_REPORT = 131;
    public static final int MLD_DONE = 132;
    public static final int MLD_V2_REPORT = 143;

    static final int ETHERNET_HEADER = 14;
    static final int IPV6_HEADER = 40;
    static final int HOP_BY_HOP = 0;

    private static final int VLAN_TAG = 0x8100;
    private static final int TAG_BYTES = 4;
    private static final int SHORTEST_FRAME = 60;

    /** Locally administered. */
    private static final long OWN_MAC_PREFIX = 0x06C0L << Integer.SIZE;

    private Wire() {}

    /** The frame's EtherType, or 0 if it is too short to have one. */
    public static int etherType(byte[] frame) {
        return frame.length < ETHERNET_HEADER
                ? 0
                : Short.toUnsignedInt(ByteBuffer.wrap(frame).getShort(ETHERNET_HEADER - 2));
    }

    public static boolean isProbe(byte[] frame) {
        return etherType(frame) == LLDP || etherType(frame) == BRIDGED_PROBE;
    }

    /** That of the frame's 802.1Q tag. A tag with a priority alone counts as none. */
    public static int vlanOf(byte[] frame) {
        return isTagged(frame) ? ByteBuffer.wrap(frame).getShort(ETHERNET_HEADER) & 0x0FFF : VlanPort.NO_VLAN;
    }

    /** The frame without its tag, which is how the parsers take it. */
    public static byte[] untagged(byte[] frame) {
        int at = ETHERNET_HEADER - 2;
        return isTagged(frame)
                ? ByteBuffer.allocate(frame.length - TAG_BYTES)
                        .put(frame, 0, at)
                        .put(frame, at + TAG_BYTES, frame.length - at - TAG_BYTES)
                        .array()
                : frame;
    }

    public static byte[] inVlan(byte[] frame, int vlan) {
        int at = ETHERNET_HEADER - 2;
        return vlan == VlanPort.NO_VLAN
                ? frame
                : ByteBuffer.allocate(frame.length + TAG_BYTES)
                        .put(frame, 0, at)
                        .putInt(VLAN_TAG << Short.SIZE | vlan)
                        .put(frame, at, frame.length - at)
                        .array();
    }

    /** The MAC address that a whole frame comes from. */
    public static long sender(byte[] frame) {
        return ByteBuffer.wrap(frame).getLong(4) & 0xFFFF_FFFF_FFFFL;
    }

    private static boolean isTagged(byte[] frame) {
        return etherType(frame) == VLAN_TAG && frame.length >= ETHERNET_HEADER + TAG_BYTES;
    }

    /** A frame with its header filled in. Each port has an address of its own, or a bridge would see one jump about. */
    static byte[] frame(DevicePort from, long destination, int etherType, int payloadBytes) {
        long own = OWN_MAC_PREFIX
                | Integer.toUnsignedLong(
                        from.device().hashCode() * 65_599 + from.port().hashCode());
        ByteBuffer frame = ByteBuffer.allocate(Math.max(SHORTEST_FRAME, ETHERNET_HEADER + payloadBytes));
        for (long mac : new long[] {destination, own}) {
            frame.putShort((short) (mac >>> Integer.SIZE)).putInt((int) mac);
        }
        return frame.putShort((short) etherType).array();
    }

    /** Writes into the frame, from the start of its payload. */
    static ByteBuffer payload(byte[] frame) {
        return ByteBuffer.wrap(frame).position(ETHERNET_HEADER);
    }

    /** The Internet checksum of RFC 1071, which is 0 over data that holds its right checksum. */
    static short checksum(byte[] frame, int from, int length) {
        return fold(sum(frame, from, length));
    }

    /** The checksum of an ICMPv6 message, which takes in the addresses of the frame's IPv6 header. */
    static short icmpV6Checksum(byte[] frame, int from, int length) {
        return fold(sum(frame, ETHERNET_HEADER + 8, 32) + length + ICMPV6 + sum(frame, from, length));
    }

    private static long sum(byte[] bytes, int from, int length) {
        long sum = 0;
        for (int i = 0; i < length; i++) {
            sum += Byte.toUnsignedInt(bytes[from + i]) << (i % 2 == 0 ? Byte.SIZE : 0);
        }
        return sum;
    }

    private static short fold(long sum) {
        long folded = sum;
        while (folded > 0xFFFF) {
            folded = (folded & 0xFFFF) + (folded >>> Short.SIZE);
        }
        return (short) ~folded;
    }
}
