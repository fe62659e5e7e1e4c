package dev.coppice.controller.packet;

import static dev.coppice.controller.packet.MalformedPacketException.require;

import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Reads IGMPv1 (RFC 1112), IGMPv2 (RFC 2236), IGMPv3 (RFC 3376), MLDv1 (RFC 2710) and MLDv2 (RFC 3810) from a host that is not trusted. */
public final class ReportParser {
    static final int IGMP_QUERY = 0x11;

    private static final int IGMP_V1_REPORT = 0x12;
    private static final int IGMP_V2_REPORT = 0x16;
    private static final int IGMP_LEAVE = 0x17;
    private static final int IGMP_V3_REPORT = 0x22;

    private static final int MODE_IS_INCLUDE = 1;
    private static final int MODE_IS_EXCLUDE = 2;
    private static final int CHANGE_TO_INCLUDE = 3;
    private static final int CHANGE_TO_EXCLUDE = 4;
    private static final int ALLOW_NEW_SOURCES = 5;
    private static final int BLOCK_OLD_SOURCES = 6;

    private ReportParser() {}

    /** An untagged frame's records about groups that are routed, or another querier's query. A flaw anywhere voids them all. */
    public static List<GroupMessage> parse(byte[] frame) throws MalformedPacketException {
        try {
            List<GroupMessage> reports = switch (Wire.etherType(frame)) {
                case Wire.IPV4 -> igmp(frame);
                case Wire.IPV6 -> mld(frame);
                default -> throw new MalformedPacketException("not an IP packet");
            };
            return reports.stream()
                    .filter(message -> !(message instanceof HostReport report
                            && report.group().isLinkLocal()))
                    .toList();
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new MalformedPacketException("cut short");
        }
    }

    private static List<GroupMessage> igmp(byte[] frame) throws MalformedPacketException {
        ByteBuffer ip = ByteBuffer.wrap(frame).slice(Wire.ETHERNET_HEADER, frame.length - Wire.ETHERNET_HEADER);
        int header = 4 * (ip.get(0) & 0x0F);
        int length = Short.toUnsignedInt(ip.getShort(2)) - header;
        require((ip.get(0) & 0xF0) == 0x40 && header >= 20 && length >= 8, "a wrong IPv4 header");
        ByteBuffer message = ip.slice(header, length);
        require((ip.getShort(6) & 0x3FFF) == 0, "a fragment");
        require(ip.get(8) == 1 && ip.get(9) == Wire.IGMP, "not IGMP from this link");
        require(
                Wire.checksum(frame, Wire.ETHERNET_HEADER, header) == 0
                        && Wire.checksum(frame, Wire.ETHERNET_HEADER + header, length) == 0,
                "a wrong checksum");
        return switch (Byte.toUnsignedInt(message.get(0))) {
            case IGMP_QUERY -> query(ip.position(12), 4, igmpVersion(message));
            case IGMP_V1_REPORT -> List.of(HostReport.joinInV1(address(message.position(4), 4, true)));
            case IGMP_V2_REPORT -> List.of(HostReport.joinAnySource(address(message.position(4), 4, true)));
            case IGMP_LEAVE -> List.of(HostReport.leave(address(message.position(4), 4, true)));
            case IGMP_V3_REPORT -> records(message, 4);
            default -> List.of();
        };
    }

    private static List<GroupMessage> mld(byte[] frame) throws MalformedPacketException {
        ByteBuffer ip = ByteBuffer.wrap(frame).slice(Wire.ETHERNET_HEADER, frame.length - Wire.ETHERNET_HEADER);
        require((ip.get(0) & 0xF0) == 0x60 && ip.get(6) == Wire.HOP_BY_HOP, "a wrong IPv6 header");
        int options = 8 * (1 + Byte.toUnsignedInt(ip.get(Wire.IPV6_HEADER + 1)));
        int length = Short.toUnsignedInt(ip.getShort(4)) - options;
        require(length >= 8, "cut short");
        ByteBuffer message = ip.slice(Wire.IPV6_HEADER + options, length);
        // A host reports from the unspecified address until it has a link-local one.
        boolean local = (ip.getShort(8) & 0xFFC0) == 0xFE80 || (ip.getLong(8) == 0 && ip.getLong(16) == 0);
        require(local && ip.get(7) == 1 && ip.get(Wire.IPV6_HEADER) == Wire.ICMPV6, "not MLD from this link");
        require(
                Wire.icmpV6Checksum(frame, Wire.ETHERNET_HEADER + Wire.IPV6_HEADER + options, length) == 0,
                "a wrong checksum");
        return switch (Byte.toUnsignedInt(message.get(0))) {
            case Wire.MLD_QUERY -> query(ip.position(8), 16, length < 28 ? QueryVersion.MLD_V1 : QueryVersion.MLD_V2);
            case Wire.MLD_V1_REPORT -> List.of(HostReport.joinAnySource(address(message.position(8), 16, true)));
            case Wire.MLD_DONE -> List.of(HostReport.leave(address(message.position(8), 16, true)));
            case Wire.MLD_V2_REPORT -> records(message, 16);
            default -> List.of();
        };
    }

    private static List<GroupMessage> records(ByteBuffer message, int addressBytes) throws MalformedPacketException {
        List<GroupMessage> reports = new ArrayList<>();
        for (int left = Short.toUnsignedInt(message.position(6).getShort()); left > 0; left--) {
            int type = message.get();
            int auxiliaryBytes = 4 * Byte.toUnsignedInt(message.get());
            int sources = Short.toUnsignedInt(message.getShort());
            IpAddress group = address(message, addressBytes, true);
            List<Channel> channels = new ArrayList<>();
            while (channels.size() < sources) {
                channels.add(new Channel(address(message, addressBytes, false), group));
            }
            message.get(new byte[auxiliaryBytes]);
            switch (type) {
                case MODE_IS_INCLUDE, ALLOW_NEW_SOURCES ->
                    reports.add(new HostReport(group, channels, List.of(), false));
                case CHANGE_TO_INCLUDE -> reports.add(new HostReport(group, channels, List.of(), true));
                case MODE_IS_EXCLUDE, CHANGE_TO_EXCLUDE -> reports.add(HostReport.joinAnySource(group));
                case BLOCK_OLD_SOURCES -> reports.add(new HostReport(group, List.of(), channels, false));
                default -> {
                    // The RFCs ask that other types be passed over.
                }
            }
        }
        return reports;
    }

    private static IpAddress address(ByteBuffer message, int size, boolean multicast) throws MalformedPacketException {
        byte[] bytes = new byte[size];
        message.get(bytes);
        IpAddress address = IpAddress.of(bytes);
        require(address.isMulticast() == multicast && address.isV6() == (size == 16), "an address of the wrong kind");
        return address;
    }

    /** By RFC 3376, section 7.1. */
    private static QueryVersion igmpVersion(ByteBuffer query) {
        if (query.limit() >= 12) {
            return QueryVersion.IGMP_V3;
        }
        return query.get(1) == 0 ? QueryVersion.IGMP_V1 : QueryVersion.IGMP_V2;
    }

    /** A proxy's queries, and our own from another port, stand for no querier. */
    private static List<GroupMessage> query(ByteBuffer source, int size, QueryVersion version)
            throws MalformedPacketException {
        return List.of(Queries.NO_SOURCE, Queries.IGMP_SOURCE, Queries.MLD_SOURCE)
                        .contains(address(source, size, false))
                ? List.of()
                : List.of(new GroupMessage.OtherQuerier(version));
    }
}
