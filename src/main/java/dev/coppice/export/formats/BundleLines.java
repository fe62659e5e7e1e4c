package dev.coppice.export.formats;

import dev.coppice.export.rules.Cookies;
import dev.coppice.net.Channel;
import dev.coppice.net.PortNames;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Lines for {@code ovs-ofctl bundle}, which carries a file out in order, and all of it or none. */
public record BundleLines(Cookies cookies) {
    public static final int HIGHEST_GROUP = Integer.MAX_VALUE;
    public static final PortNames NUMBERS = PortNames.numbered(1, 0xFEFF);

    public static BundleLines of(String network) {
        return new BundleLines(Cookies.of(network));
    }

    /** A bucket uses only its last output, so each copy needs its own. */
    String group(String verb, long id, List<String> buckets) {
        return "group %s group_id=%s,type=all%s\n"
                .formatted(
                        verb,
                        id,
                        buckets.stream()
                                .map(actions -> ",bucket=actions=" + actions)
                                .collect(Collectors.joining()));
    }

    /** Groups have no cookie, so this one carries it in a note, by which it is known even if its flow has been deleted. */
    public String markedGroup(String verb, long id, List<String> outs) {
        return group(verb, id, outs.stream().map(port -> "output:" + port).toList())
                .replaceFirst("actions=", "actions=" + mark() + ",");
    }

    public String mark() {
        return "note:"
                + HexFormat.ofDelimiter(".")
                        .formatHex(ByteBuffer.allocate(Long.BYTES)
                                .putLong(cookies.sourceSpecific())
                                .array());
    }

    public String addFlow(Channel channel, String in, long group) {
        return addFlow(channel, in, null, group);
    }

    /**
     * With {@code check_overlap}, the bundle fails if another flow of this priority matches some of the same packets.
     *
     * @param vlan the only one to take packets from; they lose its tag
     */
    String addFlow(Channel channel, String in, @Nullable Integer vlan, long group) {
        String actions = vlan == null ? "actions=" : "dl_vlan=" + vlan + ",actions=pop_vlan,";
        return "flow add cookie=%s,table=0,priority=%s,check_overlap,%s,in_port=%s,%sgroup:%s\n"
                .formatted(cookie(channel), channel.priority(), match(channel), in, actions, group);
    }

    /** The network's own flow for a channel, whatever its incoming port. */
    public String deleteFlow(Channel channel) {
        return "flow delete cookie=%s/-1,table=0,%s\n".formatted(cookie(channel), match(channel));
    }

    public String deleteGroup(long id) {
        return "group delete group_id=" + id + "\n";
    }

    private String cookie(Channel channel) {
        return "0x" + Long.toHexString(cookies.of(channel));
    }

    // Without the protocol, the addresses would be ignored and the flow would match everything.
    private static String match(Channel channel) {
        String field = channel.group().isV6() ? ",ipv6" : ",nw";
        return (channel.group().isV6() ? "ipv6" : "ip")
                + (channel.source() == null ? "" : field + "_src=" + channel.source())
                + field + "_dst=" + channel.group();
    }
}
