package dev.coppice.controller.packet;

import java.nio.ByteBuffer;

/** What the packet formats share. */
public final class Wire {
    public static final int IPV4 = 0x0800;
    public static final int IPV6 = 0x86DD;
    public static final int LLDP = 0x88CC;
    public static final int IGMP = 2;
    public static final int ICMPV6 = 58;
    public static final int MLD_V1_REPORT = 131;
    public static final int MLD_DONE = 132;
    public static final int MLD_V2_REPORT = 143;

    static final int ETHERNET_HEADER = 14;
    static final int IPV6_HEADER = 40;

    private static final int SHORTEST_FRAME = 60;

    /** Locally administered. */
    private static final long OWN_MAC = 0x02_C0_BB_00_00_01L;

    private Wire() {}

    /** The frame's EtherType, or 0 if it is too short to have one. */
    public static int etherType(byte[] frame) {
        return frame.length < ETHERNET_HEADER
                ? 0
                : Short.toUnsignedInt(ByteBuffer.wrap(frame).getShort(ETHERNET_HEADER - 2));
    }

    /** A frame with its header filled in. */
    static byte[] frame(long destination, int etherType, int payloadBytes) {
        ByteBuffer frame = ByteBuffer.allocate(Math.max(SHORTEST_FRAME, ETHERNET_HEADER + payloadBytes));
        for (long mac : new long[] {destination, OWN_MAC}) {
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
