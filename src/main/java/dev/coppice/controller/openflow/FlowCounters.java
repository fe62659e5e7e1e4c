package dev.coppice.controller.openflow;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.source.TrafficSource;
import dev.coppice.export.rules.Cookies;
import dev.coppice.net.IpPrefix;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.projectfloodlight.openflow.protocol.OFVersion;

/** The counters in a switch's list of flows. They are read by hand: that is quick, and the library fails on OpenFlow 1.5's. */
final class FlowCounters implements Requests.Reader {
    private static final int MULTIPART_REPLY = 19;
    private static final int FLOW_DESC = 1;
    private static final int REPLY_HEADER = 16;
    private static final int HEADER_15 = 24;
    private static final int PACKET_COUNT = 4;
    private static final int BYTE_COUNT = 5;

    /** An empty set of counters: 4 bytes of header, and padding. */
    private static final long NO_COUNTERS = 0x0000_0004_0000_0000L;

    private final String device;
    private final Cookies cookies;
    private final Map<EntryKey, TrafficSource.Count> counts = new HashMap<>();
    private boolean hasForeignDefault;
    private final Map<IpPrefix, Long> guardedPackets = new HashMap<>();

    FlowCounters(String device, Cookies cookies) {
        this.device = device;
        this.cookies = cookies;
    }

    /** The message without its counters, if it is a list of OpenFlow 1.5; else the message itself. */
    static ByteBuf without(ByteBuf message) {
        if (!is15(message) || message.getByte(1) != MULTIPART_REPLY || message.getShort(Long.BYTES) != FLOW_DESC) {
            return message;
        }
        ByteBuf stripped = Unpooled.buffer().writeBytes(message, REPLY_HEADER);
        while (message.isReadable()) {
            ByteBuf flow = nextFlow(message);
            int start = stripped.writerIndex();
            MatchFields.nextList(flow.skipBytes(HEADER_15));
            stripped.writeBytes(flow, 0, flow.readerIndex()).writeLong(NO_COUNTERS);
            MatchFields.nextList(flow);
            stripped.writeBytes(flow).setShort(start, stripped.writerIndex() - start);
        }
        return stripped.setShort(2, stripped.readableBytes());
    }

    List<TrafficSource.Count> counts() {
        return List.copyOf(counts.values());
    }

    /** What each guard has taken. */
    Map<IpPrefix, Long> guardedPackets() {
        return guardedPackets;
    }

    /** Whether somebody else has a flow of priority 0, which takes what nothing else does. */
    boolean hasForeignDefault() {
        return hasForeignDefault;
    }

    @Override
    public void read(ByteBuf part) {
        boolean is15 = is15(part);
        for (ByteBuf flows = part.skipBytes(REPLY_HEADER); flows.isReadable(); ) {
            ByteBuf flow = nextFlow(flows);
            long cookie = flow.getLong(is15 ? 16 : 24);
            int priority = flow.getUnsignedShort(is15 ? 6 : 12);
            hasForeignDefault |= priority == GuardFlows.LAST_PRIORITY && !Cookies.isGuard(cookie);
            boolean isGuard = cookie == cookies.guard() && priority == GuardFlows.GUARD_PRIORITY;
            if (isGuard || cookie == cookies.versioned()) {
                MatchFields match = new MatchFields(flow.skipBytes(is15 ? HEADER_15 : 48));
                ByteBuf counters = is15 ? MatchFields.nextList(flow) : flow;
                long packets = is15 ? counter(counters, PACKET_COUNT) : flow.getLong(32);
                match.destinations().filter(prefix -> isGuard).ifPresent(prefix -> guardedPackets.put(prefix, packets));
                add(match, packets, is15 ? counter(counters, BYTE_COUNT) : flow.getLong(40));
            }
        }
    }

    /** A switch gives all bits for a counter that it does not keep. */
    private void add(MatchFields match, long packets, long bytes) {
        match.asFlow(device).filter(flow -> packets >= 0).ifPresent(flow -> {
            long tagged = flow.key().isPlain() && flow.variant() == EntryFlow.Variant.TAGGED ? packets : 0;
            counts.merge(
                    flow.key(),
                    new TrafficSource.Count(flow.key(), packets, Math.max(0, bytes), tagged),
                    (a, b) -> new TrafficSource.Count(
                            a.key(),
                            a.packets() + b.packets(),
                            a.bytes() + b.bytes(),
                            a.taggedPackets() + b.taggedPackets()));
        });
    }

    private static long counter(ByteBuf counters, int wanted) {
        for (ByteBuf fields = counters.slice(); fields.isReadable(); ) {
            int header = fields.readInt();
            ByteBuf value = fields.readSlice(header & 0xFF);
            if (header >>> Short.SIZE == 0x8002 && (header >>> 9 & 0x7F) == wanted) {
                return value.readLong();
            }
        }
        return -1;
    }

    private static boolean is15(ByteBuf message) {
        return message.getByte(0) == OFVersion.OF_15.getWireVersion();
    }

    private static ByteBuf nextFlow(ByteBuf flows) {
        return flows.readSlice(flows.getUnsignedShort(flows.readerIndex()));
    }
}
