package dev.coppice.controller.openflow;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.Optional;
import org.projectfloodlight.openflow.protocol.OFVersion;

/** The first message of a connection. It is read by hand, since it may come in a version that no library knows yet. */
final class Hello {
    /** The newest first, since both ends must choose the highest that they share. */
    private static final List<OFVersion> VERSIONS = List.of(OFVersion.OF_15, OFVersion.OF_14, OFVersion.OF_13);

    private static final int HEADER = 8;
    private static final int VERSION_BITMAP = 1;

    private Hello() {}

    /** Ours, which offers all versions. */
    static ByteBuf offer() {
        return Unpooled.buffer()
                .writeByte(VERSIONS.get(0).getWireVersion())
                .writeByte(0)
                .writeShort(2 * HEADER)
                .writeInt(0)
                .writeShort(VERSION_BITMAP)
                .writeShort(HEADER)
                .writeInt(VERSIONS.stream()
                        .mapToInt(version -> 1 << version.getWireVersion())
                        .sum());
    }

    /** The version to speak with a switch that has sent this message, if there is one. */
    static Optional<OFVersion> choose(ByteBuf message) {
        if (message.getByte(1) != 0) {
            return Optional.empty();
        }
        boolean lists = message.readableBytes() >= 2 * HEADER && message.getShort(HEADER) == VERSION_BITMAP;
        return VERSIONS.stream()
                .filter(version -> lists
                        ? (message.getInt(HEADER + 4) & 1 << version.getWireVersion()) != 0
                        : message.getUnsignedByte(0) >= version.getWireVersion())
                .findFirst();
    }
}
