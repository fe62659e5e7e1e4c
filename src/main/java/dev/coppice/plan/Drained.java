package dev.coppice.plan;

import java.util.List;

/**
 * What a plan still uses of all that is drained, because some member has no other way.
 *
 * @param nodes those that pass the stream on; a tree's own source is not listed
 */
public record Drained(List<String> links, List<String> nodes) {
    public Drained {
        links = List.copyOf(links);
        nodes = List.copyOf(nodes);
    }
}
