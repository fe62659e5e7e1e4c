package dev.coppice.plan;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tree of one source in use.
 *
 * @param source the node at which the stream enters
 * @param address the source's address
 * @param port the port at which the stream enters
 * @param load the demand of its members
 * @param underloaded whether the load is below the source's {@code minLoad}
 * @param maxDelayMs the delay to its farthest member
 * @param links parents before children
 * @param vlan the only VLAN that the stream is taken from
 */
@JsonPropertyOrder({"source", "address", "port", "vlan"})
public record SourceTree(
        String source,
        @Nullable String address,
        @Nullable String port,
        double load,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean underloaded,
        double maxDelayMs,
        List<Hop> links,
        List<Served> members,
        @Nullable Integer vlan) {
    public SourceTree {
        links = List.copyOf(links);
        members = List.copyOf(members);
    }

    public SourceTree(
            String source,
            @Nullable String address,
            @Nullable String port,
            double load,
            boolean underloaded,
            double maxDelayMs,
            List<Hop> links,
            List<Served> members) {
        this(source, address, port, load, underloaded, maxDelayMs, links, members, null);
    }
}
