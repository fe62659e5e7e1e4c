package dev.coppice.controller.packet;

import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import dev.coppice.net.MacAddresses;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** Tells the packets of streams from those that manage groups. */
public final class StreamPacket {
    private StreamPacket() {}

    /** Of an untagged frame, of which the headers are enough. Empty for anything but a host's packet to a routed group. */
    public static Optional<Channel> channelOf(byte[] frame) {
        int type = Wire.etherType(frame);
        int start = Wire.ETHERNET_HEADER;
        if (type == Wire.IPV4 && frame.length >= start + 20 && frame[start + 9] != Wire.IGMP) {
            return channel(frame, start + 12, 4);
        }
        boolean isV6 = type == Wire.IPV6 && frame.length >= start + Wire.IPV6_HEADER;
        return isV6 && frame[start + 6] != Wire.HOP_BY_HOP ? channel(frame, start + 8, 16) : Optional.empty();
    }

    private static Optional<Channel> channel(byte[] frame, int at, int size) {
        IpAddress source = IpAddress.of(Arrays.copyOfRange(frame, at, at + size));
        IpAddress group = IpAddress.of(Arrays.copyOfRange(frame, at + size, at + 2 * size));
        // With any other MAC address it has a label, and is the last of a tree that has just gone.
        boolean isPlain = ByteBuffer.wrap(frame).getLong(0) >>> Short.SIZE == MacAddresses.ofGroup(group);
        return group.isMulticast() && !group.isLinkLocal() && isPlain
                ? Optional.of(new Channel(source, group))
                : Optional.empty();
    }
}
