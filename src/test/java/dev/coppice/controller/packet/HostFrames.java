package dev.coppice.controller.packet;

import static java.util.Objects.requireNonNull;

import dev.coppice.net.IpAddress;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** What hosts send, built from the RFCs' layouts. */
public final class HostFrames {
    public static final int IS_INCLUDE = 1;
    public static final int TO_INCLUDE = 3;
    public static final int TO_EXCLUDE = 4;
    public static final int ALLOW = 5;
    public static final int BLOCK = 6;

    private static final int IGMP_START = Wire.ETHERNET_HEADER + 20;
    private static final int MLD_START = Wire.ETHERNET_HEADER + Wire.IPV6_HEADER + 8;

    private HostFrames() {}

    /** An IGMPv3 or MLDv2 report with one record. */
    public static byte[] report(int type, String group, String... sources) {
        byte[] address = bytes(group);
        ByteBuffer message = ByteBuffer.allocate(12 + address.length * (1 + sources.length));
        message.put((byte) (address.length == 4 ? 0x22 : 143))
                .putShort(6, (short) 1)
                .position(8);
        message.put((byte) type).put((byte) 0).putShort((short) sources.length).put(address);
        Stream.of(sources).map(HostFrames::bytes).forEach(message::put);
        return wrap(message.array(), address.length == 4);
    }

    /** An IGMPv2 or MLDv1 message. */
    public static byte[] old(boolean joins, String group) {
        byte[] address = bytes(group);
        boolean v4 = address.length == 4;
        ByteBuffer message = ByteBuffer.allocate(v4 ? 8 : 24);
        message.put((byte) ((v4 ? 0x16 : 131) + (joins ? 0 : 1))).put(v4 ? 4 : 8, address);
        return wrap(message.array(), v4);
    }

    /** An IGMPv1 report. */
    public static byte[] oldest(String group) {
        return wrap(ByteBuffer.allocate(8).put((byte) 0x12).put(4, bytes(group)).array(), true);
    }

    /** A router's general query, in IGMPv2. */
    public static byte[] query() {
        return wrap(ByteBuffer.allocate(8).put((byte) 0x11).put((byte) 100).array(), true);
    }

    /** With a priority of 4, and the VLAN 0 for that alone. */
    public static byte[] tagged(byte[] frame, int vlan) {
        return ByteBuffer.allocate(frame.length + 4)
                .put(frame, 0, 12)
                .putInt(0x8100_8000 | vlan)
                .put(frame, 12, frame.length - 12)
                .array();
    }

    /** Puts the checksums right again, so that a damaged frame gets past them. */
    static byte[] sealed(byte[] frame) {
        ByteBuffer fields = ByteBuffer.wrap(frame);
        int start = frame.length > Wire.ETHERNET_HEADER && frame[Wire.ETHERNET_HEADER] == 0x46
                ? IGMP_START + 4
                : IGMP_START;
        if (Wire.etherType(frame) == Wire.IPV4 && frame.length >= start + 4) {
            fields.putShort(24, (short) 0)
                    .putShort(24, Wire.checksum(frame, Wire.ETHERNET_HEADER, start - Wire.ETHERNET_HEADER));
            fields.putShort(start + 2, (short) 0)
                    .putShort(start + 2, Wire.checksum(frame, start, frame.length - start));
        } else if (Wire.etherType(frame) == Wire.IPV6 && frame.length >= MLD_START + 4) {
            fields.putShort(MLD_START + 2, (short) 0)
                    .putShort(MLD_START + 2, Wire.icmpV6Checksum(frame, MLD_START, frame.length - MLD_START));
        }
        return frame;
    }

    /** Reads a frame as the controller does, both as it is and with right checksums. Only a refusal may stop it. */
    public static int recordsIn(byte[] frame) {
        int records = 0;
        for (byte[] variant : List.of(frame, sealed(frame.clone()))) {
            try {
                byte[] untagged = Wire.untagged(variant);

                records += (int) StreamPacket.channelOf(untagged).stream().count();
                records += Wire.isProbe(untagged)
                        ? (int) LldpProbe.token(untagged).stream().count()
                        : ReportParser.parse(untagged).size();
            } catch (MalformedPacketException refused) {
                requireNonNull(refused.getMessage());
            }
        }
        return records;
    }

    private static byte[] wrap(byte[] message, boolean v4) {
        ByteBuffer frame = ByteBuffer.allocate((v4 ? IGMP_START : MLD_START) + message.length);
        frame.put(HexFormat.of().parseHex(v4 ? "01005e000016020000000007" : "333300000016020000000007"));
        if (v4) {
            frame.putInt(Wire.IPV4 << 16 | 0x4500)
                    .putShort((short) (20 + message.length))
                    .putInt(0)
                    .putInt(0x0102_0000);
            frame.put(bytes("10.0.0.7")).put(bytes("224.0.0.22"));
        } else {
            frame.putShort((short) Wire.IPV6)
                    .putInt(0x6000_0000)
                    .putShort((short) (8 + message.length))
                    .putShort((short) 1);
            frame.put(bytes("fe80::7")).put(bytes("ff02::16")).putLong(0x3A00_0502_0000_0100L);
        }
        return sealed(frame.put(message).array());
    }

    private static byte[] bytes(String address) {
        return IpAddress.parse(address).orElseThrow().bytes();
    }
}
