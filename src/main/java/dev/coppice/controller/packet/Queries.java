package dev.coppice.controller.packet;

import dev.coppice.net.IpAddress;
import dev.coppice.net.MacAddresses;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;

/** IGMPv3 and MLDv2 queries, which hosts of the older versions answer too. */
public final class Queries {
    /** The longest time that both protocols write as a plain number. */
    public static final Duration LONGEST_RESPONSE = Duration.ofMillis(12_700);

    private static final IpAddress ALL_HOSTS = IpAddress.parse("224.0.0.1").orElseThrow();
    private static final IpAddress ALL_NODES = IpAddress.parse("ff02::1").orElseThrow();

    /** Hosts ignore an MLD query that has no link-local source. IGMP allows 0.0.0.0, which no router takes for a rival. */
    private static final byte[] MLD_SOURCE =
            IpAddress.parse("fe80::c0bb:0:0:1").orElseThrow().bytes();

    private static final byte ROBUSTNESS = 2;
    private static final int IPV4_ROUTER_ALERT = 0x9404_0000;
    private static final long ICMPV6_AFTER_ROUTER_ALERT = 0x3A00_0502_0000_0100L;

    private Queries() {}

    /** The two frames that ask for all groups. */
    public static List<byte[]> general(Duration maxResponse, Duration interval) {
        return List.of(
                igmp(ALL_HOSTS, new byte[4], maxResponse, interval),
                mld(ALL_NODES, new byte[16], maxResponse, interval));
    }

    public static byte[] about(IpAddress group, Duration maxResponse, Duration interval) {
        return group.isV6()
                ? mld(group, group.bytes(), maxResponse, interval)
                : igmp(group, group.bytes(), maxResponse, interval);
    }

    private static byte[] igmp(IpAddress to, byte[] group, Duration maxResponse, Duration interval) {
        int header = 24;
        int length = 12;
        int start = Wire.ETHERNET_HEADER + header;
        byte[] bytes = Wire.frame(MacAddresses.ofGroup(to), Wire.IPV4, header + length);
        ByteBuffer frame = Wire.payload(bytes);
        frame.putShort((short) 0x46C0).putShort((short) (header + length)).putInt(0);
        frame.put((byte) 1)
                .put((byte) Wire.IGMP)
                .putShort((short) 0)
                .putInt(0)
                .put(to.bytes())
                .putInt(IPV4_ROUTER_ALERT);
        frame.put((byte) 0x11)
                .put((byte) Math.max(1, maxResponse.toMillis() / 100))
                .putShort((short) 0)
                .put(group);
        frame.put(ROBUSTNESS).put((byte) interval.toSeconds());
        frame.putShort(Wire.ETHERNET_HEADER + 10, Wire.checksum(bytes, Wire.ETHERNET_HEADER, header));
        frame.putShort(start + 2, Wire.checksum(bytes, start, length));
        return bytes;
    }

    private static byte[] mld(IpAddress to, byte[] group, Duration maxResponse, Duration interval) {
        int length = 28;
        int start = Wire.ETHERNET_HEADER + Wire.IPV6_HEADER + Long.BYTES;
        byte[] bytes = Wire.frame(MacAddresses.ofGroup(to), Wire.IPV6, Wire.IPV6_HEADER + Long.BYTES + length);
        ByteBuffer frame = Wire.payload(bytes);
        frame.putInt(0x6000_0000)
                .putShort((short) (Long.BYTES + length))
                .put((byte) 0)
                .put((byte) 1);
        frame.put(MLD_SOURCE).put(to.bytes()).putLong(ICMPV6_AFTER_ROUTER_ALERT);
        frame.put((byte) 130)
                .put((byte) 0)
                .putShort((short) 0)
                .putShort((short) maxResponse.toMillis())
                .putShort((short) 0);
        frame.put(group).put(ROBUSTNESS).put((byte) interval.toSeconds());
        frame.putShort(start + 2, Wire.icmpV6Checksum(bytes, start, length));
        return bytes;
    }
}
