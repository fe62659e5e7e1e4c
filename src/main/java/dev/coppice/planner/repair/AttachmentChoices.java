package dev.coppice.planner.repair;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.gmst.move.Choices;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;

/** A draft as the vertex switch sees it: each member is a cluster of its attachments. */
final class AttachmentChoices implements Choices {

    private final GroupDraft draft;
    private final NearbyMembers surroundings;
    private final Grafting grafting;
    private final Budget budget;

    AttachmentChoices(GroupDraft draft, NearbyMembers surroundings, Budget budget) {
        this.draft = draft;
        this.surroundings = surroundings;
        this.grafting = new Grafting(draft);
        this.budget = budget;
    }

    @Override
    public int clusterCount() {
        return draft.roster.size();
    }

    @Override
    public int candidateCount(int item) {
        return draft.isPlaced(item) && !draft.isPinned(item) ? draft.roster.candidates(item).length : 0;
    }

    @Override
    public int chosen(int item) {
        int[] candidates = draft.roster.candidates(item);
        for (int i = 0; i < candidates.length; i++) {
            if (candidates[i] == draft.vertexOf(item)) {
                return i;
            }
        }
        return NONE;
    }

    /** The old attachment often holds the tree in a detour, so the switch is judged after the Steiner moves. */
    @Override
    public boolean trySwitch(int item, int candidate) {
        GroupDraft.Checkpoint before = draft.checkpoint();
        int tree = draft.treeOf(item);
        int[] target = {draft.roster.candidates(item)[candidate]};
        draft.remove(item);
        boolean placed = grafting.placeAt(item, tree, target, draft.terms.ceiling());
        if (placed) {
            SteinerDescent.changes(draft, before, budget);
        }
        return draft.keepIfBetter(before, placed);
    }

    @Override
    public void listAffected(int item, IntList items) {
        surroundings.listNeighbours(item, items);
    }
}
