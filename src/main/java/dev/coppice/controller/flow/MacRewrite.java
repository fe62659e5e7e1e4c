package dev.coppice.controller.flow;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.driver.Input;
import dev.coppice.net.Channel;
import dev.coppice.net.MacAddresses;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a versioned tree in OpenFlow's terms. The label rides in the destination MAC address, where it costs no MTU,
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

    public static long macOf(int label) {
        return LABEL_PREFIX | Integer.toUnsignedLong(label);
    }

    public static boolean isLabel(long mac) {
        return mac >>> Integer.SIZE == LABEL_PREFIX >>> Integer.SIZE;
    }

    public static MacRewrite of(ForwardingEntry entry) {
        long plain = MacAddresses.ofGroup(entry.channel().group());
        long labelled = macOf(entry.label());
        return entry.key().isPlain()
                ? of(plain, entry.deliveries(), labelled, entry.branches())
                : of(labelled, entry.branches(), plain, entry.deliveries());
    }

    private static MacRewrite of(long matched, List<String> before, long rewritten, List<String> after) {
        return new MacRewrite(matched, before, after.isEmpty() ? null : rewritten, after);
    }

    /** The entry that a flow stands for. One whose actions somebody has changed comes back as dropping, and so is rewritten. */
    public ForwardingEntry toEntry(String device, Channel channel, String inPort) {
        ForwardingEntry entry;
        if (isLabel(matched)) {
            EntryKey key = new EntryKey(device, channel, new Input.Labelled(inPort, (int) matched));
            entry = ForwardingEntry.of(key, key.label(), outputsBefore, outputsAfter);
        } else {
            EntryKey key = new EntryKey(device, channel, new Input.Plain(inPort));
            int label = rewritten == null ? ForwardingEntry.NO_LABEL : rewritten.intValue();
            entry = ForwardingEntry.of(key, label, outputsAfter, outputsBefore);
        }
        return Objects.equals(of(entry).rewritten, rewritten) ? entry : entry.dropping();
    }
}
