package dev.coppice.controller.driver;

import static java.util.Objects.requireNonNull;

import dev.coppice.net.IpAddress;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One entry to add, replace or delete. In a versioned tree, a replacement keeps the entry's key.
 *
 * @param before what the device has; null to add
 * @param after what it is to have; null to delete
 * @param treeNumber the id to prefer, for a driver that needs an OpenFlow group beside the flow; 0 for no preference
 */
public record EntryChange(
        @Nullable ForwardingEntry before, @Nullable ForwardingEntry after, int treeNumber) {
    public EntryChange(@Nullable ForwardingEntry before, @Nullable ForwardingEntry after) {
        this(before, after, 0);
    }

    /** The entry that is written, or else the one that is deleted. */
    public ForwardingEntry entry() {
        return requireNonNull(after == null ? before : after);
    }

    public IpAddress address() {
        return entry().key().address();
    }

    /** Whether it puts a root's packets on another version of their tree. */
    public boolean switchesOver() {
        return before != null
                && after != null
                && before.label() != after.label()
                && before.label() != ForwardingEntry.NO_LABEL
                && after.label() != ForwardingEntry.NO_LABEL;
    }

    /** The change to what the device surely does, whether or not it has made this one. */
    public EntryChange certainPart() {
        if (before == null || after == null || !before.key().equals(after.key())) {
            return new EntryChange(before == null ? after : before, null);
        }
        Set<Output> common = new HashSet<>(before.outputs());
        common.retainAll(after.outputs());
        return new EntryChange(before, new ForwardingEntry(before.key(), common));
    }

    /** Whether it adds an entry that no label makes ours alone, so that somebody else may have one with the same match. */
    public boolean addsPlainEntry() {
        return before == null && entry().key().isPlain();
    }
}
