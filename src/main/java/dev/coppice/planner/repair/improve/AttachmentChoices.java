package dev.coppice.planner.repair.improve;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.planner.repair.draft.Grafting;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.NearbyMembers;
import dev.coppice.planner.repair.draft.SteinerDescent;
import dev.coppice.solver.gmst.move.Choices;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;

/** A draft as the vertex switch sees it: a member's candidates are its attachments. */
final class AttachmentChoices implements Choices {

    private final GroupDraft draft;
    private final NearbyMembers nearby;
    private final Grafting grafting;
    private final Budget budget;

    AttachmentChoices(GroupDraft draft, NearbyMembers nearby, Budget budget) {
        this.draft = draft;
        this.nearby = nearby;
        this.grafting = new Grafting(draft);
        this.budget = budget;
    }

    @Override
    public int memberCount() {
        return draft.members().size();
    }

    @Override
    public int candidateCount(int member) {
        return draft.isPlaced(member) && !draft.isPinned(member)
                ? draft.members().candidates(member).length
                : 0;
    }

    @Override
    public int chosen(int member) {
        int[] candidates = draft.members().candidates(member);
        for (int i = 0; i < candidates.length; i++) {
            if (candidates[i] == draft.vertexOf(member)) {
                return i;
            }
        }
        return NONE;
    }

    /** The old attachment often holds the tree in a detour, so the switch is judged after the Steiner moves. */
    @Override
    public boolean trySwitch(int member, int candidate) {
        GroupDraft.Checkpoint before = draft.checkpoint();
        int tree = draft.treeOf(member);
        int[] target = {draft.members().candidates(member)[candidate]};
        draft.remove(member);
        boolean placed = grafting.placeAt(member, tree, target, POSITIVE_INFINITY);
        if (placed) {
            SteinerDescent.changes(draft, before, budget);
        }
        return draft.keepIfBetter(before, placed);
    }

    @Override
    public void listAffected(int member, IntList members) {
        nearby.listNeighbours(member, members);
    }
}
