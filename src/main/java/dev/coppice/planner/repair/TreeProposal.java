package dev.coppice.planner.repair;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.Budget;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Judges a whole new set of links for one tree, from an engine or from a plug-in. The parts of the change that do not pay
 * under the group's rule are taken back first.
 */
final class TreeProposal {
    private TreeProposal() {}

    /** The tree keeps its members. */
    static boolean tryEdges(GroupDraft draft, int index, BitSet edges, Budget budget) {
        int[] places = new int[draft.roster.size()];
        Arrays.setAll(places, item -> draft.treeOf(item) == index ? draft.vertexOf(item) : NONE);
        return tryMembers(draft, index, edges, places, budget);
    }

    /** The tree serves each item at its place, if it has one. Those items must be in no other tree. */
    static boolean tryMembers(GroupDraft draft, int index, BitSet edges, int[] places, Budget budget) {
        TreeDraft feed = draft.feeds[index];
        GroupDraft.Checkpoint before = draft.checkpoint();
        Arrays.stream(draft.items(item -> draft.treeOf(item) == index)).forEach(draft::remove);
        ArcWeights weights = arc -> (edges.get(Graph.edgeOf(arc)) && feed.tariff.of(arc) < draft.terms.ceiling())
                ? feed.tariff.price(arc)
                : POSITIVE_INFINITY;
        int[] items = draft.items(item -> places[item] != NONE);
        boolean sound = draft.growTo(index, items, item -> places[item], weights) == items.length
                && feed.hasRoom(0)
                && feed.tariff.isOnTime(feed.tree);
        if (sound) {
            SteinerDescent.changes(draft, before, budget);
        }
        return draft.keepIfBetter(before, sound && feed.tariff.permits(feed.tree.changeSince(before.mark(index))));
    }
}
