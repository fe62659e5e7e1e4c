package dev.coppice.plan;

import org.jspecify.annotations.Nullable;

/** A member, with the attachment at which it gets the stream, and the tag that its copies carry. */
public record Served(
        String member,
        String node,
        @Nullable String port,
        @Nullable Integer vlan) {
    public Served(String member, String node, @Nullable String port) {
        this(member, node, port, null);
    }
}
