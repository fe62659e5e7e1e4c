package dev.coppice.export.formats;

import dev.coppice.export.rules.Channel;
import dev.coppice.export.rules.PortNames;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;

/** Lines for {@code ovs-ofctl bundle}, which carries a file out in order, and all of it or none. */
public record BundleLines(String cookie) {
    public static final int HIGHEST_GROUP = Integer.MAX_VALUE;
    public static final PortNames NUMBERS = PortNames.numbered(1, 0xFEFF);

    private static final int PRIORITY = 40_000;

    /** Every flow of a network has one cookie, by which it is known as Coppice's own. */
    public static BundleLines of(String network) {
        long hash =
                UUID.nameUUIDFromBytes(network.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits();
        return new BundleLines("0xc0bb%012x".formatted(hash & 0xFFFF_FFFF_FFFFL));
    }

    /** A bucket uses only its last output, so each port needs its own. */
    String group(String verb, long id, List<String> outs) {
        return "group %s group_id=%s,type=all%s\n"
                .formatted(
                        verb,
                        id,
                        outs.stream()
                                .map(port -> ",bucket=actions=output:" + port)
                                .collect(Collectors.joining()));
    }

    /** Groups have no cookie, so this one carries it in a note, by which it is known even if its flow has been deleted. */
    public String markedGroup(String verb, long id, List<String> outs) {
        return group(verb, id, outs).replaceFirst("actions=", "actions=" + mark() + ",");
    }

    public String mark() {
        return "note:" + cookie.substring(2).replaceAll("..(?=.)", "$0.");
    }

    /** With {@code check_overlap}, the bundle fails if another flow of this priority matches some of the same packets. */
    public String addFlow(Channel channel, String in, long group) {
        return "flow add cookie=%s,table=0,priority=%s,check_overlap,%s,in_port=%s,actions=group:%s\n"
                .formatted(cookie, PRIORITY, match(channel), in, group);
    }

    /** Selects the flows that {@link #addFlow} might replace. */
    public String filter(Channel channel, String in) {
        return "table=0,%s,in_port=%s".formatted(match(channel), in);
    }

    public boolean isOwn(String dumpedFlow) {
        return dumpedFlow.strip().startsWith("cookie=" + cookie + ",");
    }

    public boolean isRival(String dumpedFlow) {
        return dumpedFlow.contains(" priority=" + PRIORITY + ",") && !isOwn(dumpedFlow);
    }

    /** The network's own flow for a channel, whatever its incoming port. */
    public String deleteFlow(Channel channel) {
        return "flow delete cookie=%s/-1,table=0,%s\n".formatted(cookie, match(channel));
    }

    public String deleteGroup(long id) {
        return "group delete group_id=" + id + "\n";
    }

    // Without the protocol, the addresses would be ignored and the flow would match everything.
    private static String match(Channel channel) {
        return (channel.group().isV6() ? "ipv6,ipv6_src=%s,ipv6_dst=%s" : "ip,nw_src=%s,nw_dst=%s")
                .formatted(channel.source(), channel.group());
    }
}
