package dev.coppice.plan;

import org.jspecify.annotations.Nullable;

/**
 * A member, with the attachment at which it gets the stream, and the tag that its copies carry.
 *
 * @param sourceAddress the one that it has asked for, so that no other source's copy on its port will do
 */
public record Served(
        String member,
        String node,
        @Nullable String port,
        @Nullable Integer vlan,
        @Nullable String sourceAddress) {
    public Served(String member, String node, @Nullable String port, @Nullable Integer vlan) {
        this(member, node, port, vlan, null);
    }

    public Served(String member, String node, @Nullable String port) {
        this(member, node, port, null);
    }
}
