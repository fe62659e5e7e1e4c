package dev.coppice.event;

import org.jspecify.annotations.Nullable;

/**
 * A head-end that can feed a group's stream into the network.
 *
 * @param maxLoad the most demand that its tree may carry; a hard limit
 * @param minLoad the demand that its tree should carry, if it has one
 * @param vlan the only VLAN that the stream is taken from
 */
public record Source(
        @Id String node,
        @Id @Nullable String address,
        @Id @Nullable String port,
        @Amount @Nullable Double maxLoad,
        @Amount @Nullable Double minLoad,
        @Vlan @Nullable Integer vlan) {
    public Source(
            String node,
            @Nullable String address,
            @Nullable String port,
            @Nullable Double maxLoad,
            @Nullable Double minLoad) {
        this(node, address, port, maxLoad, minLoad, null);
    }

    public Source(String node) {
        this(node, null, null, null, null);
    }
}
