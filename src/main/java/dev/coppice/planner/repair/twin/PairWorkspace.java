package dev.coppice.planner.repair.twin;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.Blocks;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.Marks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What all pairs of a network use in turn: marks for comparing paths, and the blocks of the topology as it is now. */
public final class PairWorkspace {
    private static final int MOST_BLOCKS_KEPT = 64;

    private record View(List<Integer> sources, List<String> avoid, List<String> twinAvoid) {}

    /** The vertices, edges and risks of one or more paths. */
    record Footprint(Marks vertices, Marks edges, Set<String> risks) {
        void addEdge(int arc, Topology topology) {
            edges.add(Graph.edgeOf(arc));
            if (topology.hasRisks(arc)) {
                risks.addAll(topology.risks(arc));
            }
        }

        void clear() {
            vertices.clear();
            edges.clear();
            risks.clear();
        }
    }

    private final Topology topology;
    private final int vertexCapacity;
    private final int edgeCapacity;
    private final Footprint measured;
    private final Footprint avoided;
    private final Marks walked;
    private final Map<View, Blocks> blocks = new HashMap<>();
    private long epoch = -1;

    public PairWorkspace(Topology topology) {
        this.topology = topology;
        vertexCapacity = 2 * topology.graph().vertexCount();
        edgeCapacity = 2 * topology.graph().edgeCount();
        measured = new Footprint(new Marks(vertexCapacity), new Marks(edgeCapacity), new HashSet<>());
        avoided = new Footprint(new Marks(vertexCapacity), new Marks(edgeCapacity), new HashSet<>());
        walked = new Marks(vertexCapacity);
    }

    public boolean isOutgrown() {
        return topology.graph().vertexCount() > vertexCapacity
                || topology.graph().edgeCount() > edgeCapacity;
    }

    Footprint measured() {
        return measured;
    }

    Footprint avoided() {
        return avoided;
    }

    Marks walked() {
        return walked;
    }

    /** Over the links that either group may use, and without all that is drained. */
    Blocks blocks(GroupDraft first, GroupDraft second) {
        if (epoch != topology.epoch() || blocks.size() == MOST_BLOCKS_KEPT) {
            blocks.clear();
            epoch = topology.epoch();
        }
        List<Integer> sources = new ArrayList<>();
        first.treeDrafts().forEach(source -> sources.add(source.tree().root()));
        second.treeDrafts().forEach(source -> sources.add(source.tree().root()));
        View view = new View(
                sources,
                first.constraints().spec().avoid(),
                second.constraints().spec().avoid());
        Graph graph = topology.graph();
        return blocks.computeIfAbsent(
                view,
                key -> new Blocks(
                        graph, sources.stream().mapToInt(Integer::intValue).toArray(), edge -> {
                            int arc = Graph.forwardArc(edge);
                            return !topology.isDrained(arc, NONE)
                                    && !topology.isDrainedVertex(graph.head(arc))
                                    && !(first.constraints().avoids(arc)
                                            && second.constraints().avoids(arc));
                        }));
    }
}
