package dev.coppice.planner.repair.improve;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.SteinerDescent;
import dev.coppice.planner.repair.draft.TreeDraft;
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
        int[] places = new int[draft.members().size()];
        Arrays.setAll(places, member -> draft.treeOf(member) == index ? draft.vertexOf(member) : NONE);
        return tryMembers(draft, index, edges, places, budget);
    }

    /** The tree serves each member at its place, if it has one. Those members must be in no other tree. */
    static boolean tryMembers(GroupDraft draft, int index, BitSet edges, int[] places, Budget budget) {
        TreeDraft treeDraft = draft.treeDraft(index);
        GroupDraft.Checkpoint before = draft.checkpoint();
        Arrays.stream(draft.select(member -> draft.treeOf(member) == index)).forEach(draft::remove);
        ArcWeights weights = arc -> (edges.get(Graph.edgeOf(arc)) && treeDraft.isOpen(arc))
                ? treeDraft.prices().of(arc)
                : POSITIVE_INFINITY;
        int[] members = draft.select(member -> places[member] != NONE);
        boolean sound = draft.growTo(index, members, member -> places[member], weights) == members.length
                && treeDraft.hasRoom(0)
                && draft.isOnTime(index);
        if (sound) {
            SteinerDescent.changes(draft, before, budget);
        }
        return draft.keepIfBetter(
                before,
                sound
                        && treeDraft
                                .rule()
                                .permits(treeDraft.tree(), treeDraft.tree().changeSince(before.mark(index))));
    }
}
