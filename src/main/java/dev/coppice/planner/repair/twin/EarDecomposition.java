package dev.coppice.planner.repair.twin;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.planner.repair.cost.Fallback;
import dev.coppice.planner.repair.draft.Grafting;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.TreeDraft;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Blocks;
import dev.coppice.solver.graph.DisjointPaths;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Keeps the promise of a pair with one source each: a viewer's two paths share only what alone cuts it off. The paths of
 * the viewers that are already apart give a first {@link Orientation}, and stay as they are. Each other viewer is added
 * by an ear: the cheapest two separate paths from it to what is oriented (Médard, Finn, Barry and Gallager). Within a
 * block such an ear always exists, and one of its two directions always fits.
 */
final class EarDecomposition {
    private final Pair pair;
    private final Graph graph;
    private final Blocks blocks;
    private final int[] roots;
    private final ArcWeights[] offered;
    private final Orientation orientation;
    private final DisjointPaths paths;

    private EarDecomposition(Pair pair) {
        this.pair = pair;
        graph = pair.topology().graph();
        blocks = pair.blocks();
        roots = new int[] {pair.draft(0).tree(0).root(), pair.draft(1).tree(0).root()};
        offered = new ArcWeights[] {
            pair.draft(0).treeDraft(0).weights(Fallback.SHUNNED),
            pair.draft(1).treeDraft(0).weights(Fallback.SHUNNED)
        };
        orientation = new Orientation(graph, blocks, roots[0], roots[1]);
        paths = new DisjointPaths(graph);
    }

    /** Returns whether it changed anything. If a limit stands in its way, it changes nothing. */
    static boolean separate(Pair pair, long[] overlaps) {
        if (pair.draft(0).treeCount() != 1 || pair.draft(1).treeCount() != 1) {
            return false;
        }
        int[] viewers = IntStream.range(0, overlaps.length)
                .filter(viewer -> isPromised(pair, viewer))
                .toArray();
        if (Arrays.stream(viewers).noneMatch(viewer -> Overlap.includesNodeOrLink(overlaps[viewer]))) {
            return false;
        }
        Pair.Checkpoint before = pair.checkpoint();
        EarDecomposition ears = new EarDecomposition(pair);
        IntList loose = new IntList();
        for (int viewer : viewers) {
            if (Overlap.includesNodeOrLink(overlaps[viewer]) || !ears.orientation.tryAdd(wayThrough(pair, viewer))) {
                loose.add(viewer);
            }
        }
        boolean sound = ears.reroute(loose.toArray());
        if (!sound) {
            pair.rollBack(before);
        }
        return sound;
    }

    private static boolean isPromised(Pair pair, int viewer) {
        return pair.isServedTwice(viewer)
                && pair.hasOnePlace(viewer)
                && !wayThrough(pair, viewer).anyMatch(arc -> pair.blocks().blockOfEdge(Graph.edgeOf(arc)) == NONE);
    }

    /** From the first source to a viewer, and on against the other copy to the second source. */
    private static IntList wayThrough(Pair pair, int viewer) {
        IntList way = new IntList();
        for (int side = 0; side < 2; side++) {
            way.reverse();
            Tree tree = pair.treeOf(side, viewer);
            for (int vertex = pair.vertexOf(side, viewer); vertex != tree.root(); vertex = tree.parent(vertex)) {
                way.add(side == 0 ? tree.parentArc(vertex) : Graph.reverse(tree.parentArc(vertex)));
            }
        }
        return way;
    }

    private boolean reroute(int[] viewers) {
        int[] vertices =
                Arrays.stream(viewers).map(viewer -> pair.vertexOf(0, viewer)).toArray();
        for (int viewer : viewers) {
            pair.draft(0).remove(viewer);
            pair.draft(1).remove(pair.memberOf(1, viewer));
        }
        return IntStream.range(0, viewers.length)
                .allMatch(i ->
                        cover(vertices[i]) && place(0, viewers[i], vertices[i]) && place(1, viewers[i], vertices[i]));
    }

    /** Blocks are independent of each other, so each on the way up gets an ear of its own. */
    private boolean cover(int target) {
        for (int vertex = target; vertex != NONE; vertex = blocks.cutAbove(vertex)) {
            boolean isOnlySource = vertex == roots[0] && vertex == roots[1];
            if (!isOnlySource && !orientation.covers(vertex) && !addEar(vertex)) {
                return false;
            }
        }
        return true;
    }

    private boolean addEar(int vertex) {
        int cut = blocks.cutAbove(vertex);
        int block = blocks.blockOf(vertex);
        IntPredicate isEnd = end -> end == cut || isSource(end) || orientation.covers(end);
        ArcWeights weights = arc -> blocks.blockOfEdge(Graph.edgeOf(arc)) == block ? eitherWay(arc) : POSITIVE_INFINITY;
        List<int[]> halves = isSource(vertex)
                ? List.of(new int[0], paths.one(vertex, isEnd, weights))
                : paths.two(vertex, isEnd, cut, weights);
        if (halves.isEmpty() || halves.get(1).length == 0) {
            return false;
        }
        int first = price(halves.get(0), halves.get(1)) <= price(halves.get(1), halves.get(0)) ? 0 : 1;
        return orientation.tryAdd(ear(halves.get(first), halves.get(1 - first)))
                || orientation.tryAdd(ear(halves.get(1 - first), halves.get(first)));
    }

    private boolean isSource(int vertex) {
        return vertex == roots[0] || vertex == roots[1];
    }

    /** Both halves are paths away from the ear's viewer. */
    private static IntList ear(int[] firstCopy, int[] secondCopy) {
        IntList ear = IntList.of(Arrays.stream(firstCopy).map(Graph::reverse).toArray());
        ear.reverse();
        Arrays.stream(secondCopy).forEach(ear::add);
        return ear;
    }

    private double price(int[] firstCopy, int[] secondCopy) {
        return Arrays.stream(firstCopy)
                        .mapToDouble(arc -> weight(0, Graph.reverse(arc)))
                        .sum()
                + Arrays.stream(secondCopy)
                        .mapToDouble(arc -> weight(1, Graph.reverse(arc)))
                        .sum();
    }

    /** It is not yet known which copy will come over an arc towards the viewer, so it must be open to both. */
    private double eitherWay(int arc) {
        double first = weight(0, Graph.reverse(arc));
        double second = weight(1, Graph.reverse(arc));
        return Math.max(first, second) == POSITIVE_INFINITY ? POSITIVE_INFINITY : Math.min(first, second);
    }

    /** A published arc is free, so that a viewer keeps one of its paths where it can. */
    private double weight(int side, int arc) {
        TreeDraft treeDraft = pair.draft(side).treeDraft(0);
        double weight = offered[side].of(arc);
        return treeDraft.tree().holds(arc) || (treeDraft.isPublished(arc) && weight < POSITIVE_INFINITY)
                ? 0
                : Math.max(0, weight);
    }

    private boolean place(int side, int viewer, int vertex) {
        GroupDraft draft = pair.draft(side);
        return new Grafting(draft)
                .placeFrom(
                        draft.workspace().clearPaths(0).without(arc -> !orientation.allows(side, arc)),
                        pair.memberOf(side, viewer),
                        0,
                        new int[] {vertex},
                        arc -> orientation.allows(side, arc) ? weight(side, arc) : POSITIVE_INFINITY);
    }
}
