package dev.coppice.controller.device;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * One flow to add, replace or delete. In a versioned tree, a replacement keeps the flow's {@link Flow#key key}.
 *
 * @param before what the device has; null to add
 * @param after what it is to have; null to delete
 * @param treeNumber the id to prefer, for a target that needs an OpenFlow group beside the flow; 0 for no preference
 */
public record FlowChange(@Nullable Flow before, @Nullable Flow after, int treeNumber) {
    public FlowChange(@Nullable Flow before, @Nullable Flow after) {
        this(before, after, 0);
    }

    /** The flow that is written, or else the one that is deleted. */
    public Flow flow() {
        return requireNonNull(after == null ? before : after);
    }
}
