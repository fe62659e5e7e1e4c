package dev.coppice.controller.packet;

import dev.coppice.net.DevicePort;
import dev.coppice.net.IpAddress;
import dev.coppice.net.MacAddresses;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The IGMP and MLD queries of one port. */
public record Queries(DevicePort from, Duration maxResponse, Duration interval) {
    /** The longest time that both protocols write as a plain number. */
    public static final Duration LONGEST_RESPONSE = Duration.ofMillis(12_700);

    /** It belongs to nobody (RFC 5737), and lies above all private addresses, so that a real querier wins the election. */
    static final IpAddress IGMP_SOURCE = address("203.0.113.254");

    /** What a proxy uses (RFC 4541), and a host's reverse-path filter lets pass. */
    static final IpAddress NO_SOURCE = address("0.0.0.0");

    /** Hosts ignore an MLD query that has no link-local source. This one too loses an election. */
    static final IpAddress MLD_SOURCE = address("fe80::ffff:ffff:ffff:c0bb");

    private static final IpAddress ALL_HOSTS = address("224.0.0.1");
    private static final IpAddress ALL_NODES = address("ff02::1");
    private static final byte ROBUSTNESS = 2;
    private static final int IPV4_ROUTER_ALERT = 0x9404_0000;
    private static final long ICMPV6_AFTER_ROUTER_ALERT = 0x3A00_0502_0000_0100L;

    /**
     * The frames that ask for one group, or with null for all. IGMP takes two: some hosts and snooping switches ignore a
     * query from 0.0.0.0, and some hosts any other.
     */
    public List<byte[]> of(QueryVersion version, @Nullable IpAddress group) {
        return version.isV6()
                ? List.of(mld(version, group))
                : List.of(igmp(IGMP_SOURCE, version, group), igmp(NO_SOURCE, version, group));
    }

    private byte[] igmp(IpAddress source, QueryVersion version, @Nullable IpAddress group) {
        IpAddress to = group == null ? ALL_HOSTS : group;
        int header = 24;
        int length = version == QueryVersion.IGMP_V3 ? 12 : 8;
        int start = Wire.ETHERNET_HEADER + header;
        byte[] bytes = Wire.frame(from, MacAddresses.ofGroup(to), Wire.IPV4, header + length);
        ByteBuffer frame = Wire.payload(bytes);
        frame.putShort((short) 0x46C0).putShort((short) (header + length)).putInt(0);
        frame.put((byte) 1).put((byte) Wire.IGMP).putShort((short) 0);
        frame.put(source.bytes()).put(to.bytes()).putInt(IPV4_ROUTER_ALERT);
        frame.put((byte) ReportParser.IGMP_QUERY)
                .put((byte) (version == QueryVersion.IGMP_V1 ? 0 : Math.max(1, maxResponse.toMillis() / 100)))
                .putShort((short) 0)
                .put(group == null ? new byte[4] : group.bytes());
        if (version == QueryVersion.IGMP_V3) {
            frame.put(ROBUSTNESS).put((byte) interval.toSeconds());
        }
        frame.putShort(Wire.ETHERNET_HEADER + 10, Wire.checksum(bytes, Wire.ETHERNET_HEADER, header));
        frame.putShort(start + 2, Wire.checksum(bytes, start, length));
        return bytes;
    }

    private byte[] mld(QueryVersion version, @Nullable IpAddress group) {
        IpAddress to = group == null ? ALL_NODES : group;
        int length = version == QueryVersion.MLD_V2 ? 28 : 24;
        int start = Wire.ETHERNET_HEADER + Wire.IPV6_HEADER + Long.BYTES;
        byte[] bytes = Wire.frame(from, MacAddresses.ofGroup(to), Wire.IPV6, Wire.IPV6_HEADER + Long.BYTES + length);
        ByteBuffer frame = Wire.payload(bytes);
        frame.putInt(0x6000_0000)
                .putShort((short) (Long.BYTES + length))
                .put((byte) 0)
                .put((byte) 1);
        frame.put(MLD_SOURCE.bytes()).put(to.bytes()).putLong(ICMPV6_AFTER_ROUTER_ALERT);
        frame.put((byte) Wire.MLD_QUERY).put((byte) 0).putShort((short) 0);
        frame.putShort((short) maxResponse.toMillis()).putShort((short) 0);
        frame.put(group == null ? new byte[16] : group.bytes());
        if (version == QueryVersion.MLD_V2) {
            frame.put(ROBUSTNESS).put((byte) interval.toSeconds());
        }
        frame.putShort(start + 2, Wire.icmpV6Checksum(bytes, start, length));
        return bytes;
    }

    private static IpAddress address(String text) {
        return IpAddress.parse(text).orElseThrow();
    }
}
