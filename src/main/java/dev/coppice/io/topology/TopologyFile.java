package dev.coppice.io.topology;

import dev.coppice.io.topology.raw.ElementState;
import dev.coppice.text.Wording;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A topology, and how it was read.
 *
 * @param format such as "GML"
 * @param costBasis what the costs are, in words
 */
public record TopologyFile(ImportedTopology topology, String format, String costBasis) {
    /** For example "GML with 11 nodes and 14 links; the cost is the distance between the ends, in km". */
    public String summary() {
        return "%s with %s and %s%s; the cost is %s"
                .formatted(
                        format,
                        Wording.count(topology.nodes().size(), "node"),
                        Wording.count(topology.links().size(), "link"),
                        outOfUse(),
                        costBasis);
    }

    private String outOfUse() {
        List<ElementState> states = Stream.of(topology.nodeStates(), topology.linkStates())
                .flatMap(byId -> byId.values().stream())
                .toList();
        long down = states.stream()
                .filter(state -> Objects.equals(state.up(), false))
                .count();
        long drained = states.stream()
                .filter(state -> Objects.equals(state.drained(), true))
                .count();
        return down + drained == 0 ? "" : " (" + down + " down, " + drained + " drained)";
    }
}
