package dev.coppice.controller.device;

import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortNames;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A flow of a versioned tree in OpenFlow's terms. The label rides in the destination MAC address, where it costs no MTU,
 * and members' ports get the group's own address back. One list of actions does it all, so each flow is one atomic write.
 *
 * @param matched the destination MAC address that the flow matches, beside its port and its channel
 * @param outputsBefore the ports that get the packet as it came
 * @param rewritten the address that is then set; null if nothing follows
 * @param outputsAfter the ports that get it after that
 */
public record MacRewrite(
        long matched, List<String> outputsBefore, @Nullable Long rewritten, List<String> outputsAfter) {
    /** Multicast and locally administered. */
    private static final long LABEL_PREFIX = 0x03C0L << Integer.SIZE;

    private static final long IPV4_PREFIX = 0x01_00_5E_00_00_00L;
    private static final long IPV6_PREFIX = 0x33_33_00_00_00_00L;

    public static MacRewrite of(Flow flow) {
        long plain = macOf(flow.channel().group());
        long labelled = LABEL_PREFIX | Integer.toUnsignedLong(flow.label());
        return flow.ingress()
                ? of(plain, flow.deliveries(), labelled, flow.branches())
                : of(labelled, flow.branches(), plain, flow.deliveries());
    }

    private static MacRewrite of(long matched, Set<String> before, long rewritten, Set<String> after) {
        return new MacRewrite(matched, sorted(before), after.isEmpty() ? null : rewritten, sorted(after));
    }

    /** The flow that a device holds. One whose actions somebody has changed comes back as dropping, and so is rewritten. */
    public Flow toFlow(String device, Channel channel, String inPort) {
        Set<String> before = Set.copyOf(outputsBefore);
        Set<String> after = Set.copyOf(outputsAfter);
        Flow flow = matched >>> Integer.SIZE == LABEL_PREFIX >>> Integer.SIZE
                ? new Flow(device, channel, inPort, false, (int) matched, before, after)
                : new Flow(
                        device,
                        channel,
                        inPort,
                        true,
                        rewritten == null ? Flow.NO_LABEL : rewritten.intValue(),
                        after,
                        before);
        return Objects.equals(of(flow).rewritten, rewritten) ? flow : flow.withOutputs(Set.of(), Set.of());
    }

    /** The MAC address of a multicast group, by RFC 1112 and RFC 2464. */
    public static long macOf(IpAddress group) {
        byte[] bytes = group.bytes();
        long low = Integer.toUnsignedLong(ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES));
        return group.isV6() ? IPV6_PREFIX | low : IPV4_PREFIX | (low & 0x7F_FFFF);
    }

    private static List<String> sorted(Set<String> ports) {
        return ports.stream().sorted(PortNames.ORDER).toList();
    }
}
