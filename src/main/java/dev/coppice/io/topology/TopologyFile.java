package dev.coppice.io.topology;

import dev.coppice.io.text.Wording;

/**
 * A topology, and how it was read.
 *
 * @param format such as "GML"
 * @param costBasis what the costs are, in words
 */
public record TopologyFile(ImportedTopology topology, String format, String costBasis) {
    /** For example "GML with 11 nodes and 14 links; the cost is the distance between the ends, in km". */
    public String summary() {
        return "%s with %s and %s; the cost is %s"
                .formatted(
                        format,
                        Wording.count(topology.nodes().size(), "node"),
                        Wording.count(topology.links().size(), "link"),
                        costBasis);
    }
}
