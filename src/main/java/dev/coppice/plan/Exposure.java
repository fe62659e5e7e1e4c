package dev.coppice.plan;

import java.util.List;

/** What a member's two paths share, so that one failure there would stop both copies of its stream. */
public record Exposure(String member, List<String> nodes, List<String> links, List<String> risks) {
    public Exposure {
        nodes = List.copyOf(nodes);
        links = List.copyOf(links);
        risks = List.copyOf(risks);
    }
}
