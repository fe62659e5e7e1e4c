package dev.coppice.event;

import org.jspecify.annotations.Nullable;

/**
 * A place at which a member can be served.
 *
 * @param vlan the tag that its copies carry
 */
public record Attachment(
        @Id String node,
        @Id @Nullable String port,
        @Vlan @Nullable Integer vlan) {
    public Attachment(String node, @Nullable String port) {
        this(node, port, null);
    }
}
