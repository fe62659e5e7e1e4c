package dev.coppice.controller.packet;

import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import java.util.List;

/**
 * One record of a host's IGMP or MLD report, as lightweight IGMPv3 (RFC 5790) reads it: a list of sources to exclude counts
 * as a join of any source.
 *
 * @param joined the channels that the host wants
 * @param left the channels that it no longer wants
 * @param leavesTheRest whether it wants nothing of the group but what it joins here
 * @param isV1 whether it is IGMPv1, whose hosts take up to 10 s to answer any query
 */
public record HostReport(IpAddress group, List<Channel> joined, List<Channel> left, boolean leavesTheRest, boolean isV1)
        implements GroupMessage {
    HostReport(IpAddress group, List<Channel> joined, List<Channel> left, boolean leavesTheRest) {
        this(group, joined, left, leavesTheRest, false);
    }

    static HostReport joinInV1(IpAddress group) {
        return new HostReport(group, List.of(new Channel(null, group)), List.of(), false, true);
    }

    static HostReport joinAnySource(IpAddress group) {
        return new HostReport(group, List.of(new Channel(null, group)), List.of(), false);
    }

    static HostReport leave(IpAddress group) {
        return new HostReport(group, List.of(), List.of(), true);
    }
}
