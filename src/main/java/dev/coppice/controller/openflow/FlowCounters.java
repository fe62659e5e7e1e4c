package dev.coppice.controller.openflow;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.projectfloodlight.openflow.protocol.OFVersion;

/** Works around the library, which cannot read the counters in OpenFlow 1.5's lists of flows. Nothing here needs them. */
final class FlowCounters {
    private static final int MULTIPART_REPLY = 19;
    private static final int FLOW_DESC = 1;
    private static final int REPLY_HEADER = 16;
    private static final int ENTRY_HEADER = 24;

    /** An empty set of counters: 4 bytes of header, and padding. */
    private static final long NO_COUNTERS = 0x0000_0004_0000_0000L;

    private FlowCounters() {}

    /** The message without its counters, if it is such a list; else the message itself. */
    static ByteBuf without(ByteBuf message) {
        if (message.getByte(0) != OFVersion.OF_15.getWireVersion()
                || message.getByte(1) != MULTIPART_REPLY
                || message.getShort(Long.BYTES) != FLOW_DESC) {
            return message;
        }
        ByteBuf stripped = Unpooled.buffer().writeBytes(message, REPLY_HEADER);
        while (message.isReadable()) {
            ByteBuf entry = message.readSlice(message.getUnsignedShort(message.readerIndex()));
            int start = stripped.writerIndex();
            stripped.writeBytes(entry, ENTRY_HEADER).writeBytes(entry, paddedLength(entry));
            entry.skipBytes(paddedLength(entry));
            stripped.writeLong(NO_COUNTERS).writeBytes(entry);
            stripped.setShort(start, stripped.writerIndex() - start);
        }
        return stripped.setShort(2, stripped.readableBytes());
    }

    /** Of the match or the counters that come next. */
    private static int paddedLength(ByteBuf entry) {
        return (entry.getUnsignedShort(entry.readerIndex() + 2) + 7) & ~7;
    }
}
