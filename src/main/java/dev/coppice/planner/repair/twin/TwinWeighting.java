package dev.coppice.planner.repair.twin;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Blocks;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.tree.ClearPaths;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Collections;
import org.jspecify.annotations.Nullable;

/** The surcharge that keeps a new path of some members off their paths in the twin. There is one at a time. */
final class TwinWeighting implements ArcWeights {
    // In deterrents: less than a drained arc, and more than a shunned one.
    private static final double FOR_RISK = 4;
    private static final double FOR_NODE_OR_LINK = 16;

    private final Pair pair;
    private final Topology topology;
    private final Graph graph;
    private final PairWorkspace.Footprint avoided;
    private final double deterrent;

    private TwinWeighting(Pair pair, int side) {
        this.pair = pair;
        topology = pair.topology();
        graph = topology.graph();
        avoided = pair.workspace().avoided();
        deterrent = pair.draft(side).constraints().deterrent();
    }

    /** Null if the twin serves none of these members of a side. */
    static @Nullable TwinWeighting of(Pair pair, int side, IntList members) {
        TwinWeighting weighting = new TwinWeighting(pair, side);
        weighting.avoided.clear();
        boolean any = false;
        for (int tree = 0; tree < pair.draft(1 - side).treeCount(); tree++) {
            pair.workspace().walked().clear();
            for (int i = 0; i < members.size(); i++) {
                int viewer = pair.viewerOf(side, members.get(i));
                if (pair.isServed(1 - side, viewer)
                        && pair.draft(1 - side).treeOf(pair.memberOf(1 - side, viewer)) == tree) {
                    weighting.avoid(
                            pair.treeOf(1 - side, viewer), pair.vertexOf(1 - side, viewer), pair.hasOnePlace(viewer));
                    any = true;
                }
            }
        }
        return any ? weighting : null;
    }

    @Override
    public double of(int arc) {
        if (avoided.vertices().contains(graph.head(arc)) || avoided.edges().contains(Graph.edgeOf(arc))) {
            return FOR_NODE_OR_LINK * deterrent;
        }
        return topology.hasRisks(arc) && !Collections.disjoint(avoided.risks(), topology.risks(arc))
                ? FOR_RISK * deterrent
                : 0;
    }

    /** For a search that stops where it meets the tree, and so must also be charged for the way from the root to there. */
    ArcWeights withWaysFromRoot(Tree tree, ClearPaths paths) {
        ClearPaths apart = paths.without(arc -> of(arc) > 0);
        return arc -> {
            if (tree.holds(arc) || tree.holds(Graph.reverse(arc))) {
                return 0;
            }
            int tail = graph.tail(arc);
            return of(arc) + (tree.contains(tail) && !apart.test(tail) ? FOR_NODE_OR_LINK * deterrent : 0);
        };
    }

    /** The path's own end is left out, and so are the cut vertices and bridges on the way to a viewer's only place. */
    private void avoid(Tree twin, int end, boolean onlyPlace) {
        Blocks blocks = pair.blocks();
        int unavoidable = end;
        for (int vertex = end; vertex != NONE; vertex = twin.parent(vertex)) {
            if (vertex == unavoidable) {
                unavoidable = onlyPlace ? blocks.cutAbove(vertex) : NONE;
            } else if (pair.isByNode()) {
                avoided.vertices().add(vertex);
            }
            int arc = twin.parentArc(vertex);
            if (arc == NONE || !pair.workspace().walked().add(vertex)) {
                return;
            }
            if (!onlyPlace || !blocks.isBridge(Graph.edgeOf(arc))) {
                avoided.addEdge(arc, topology);
            }
        }
    }
}
