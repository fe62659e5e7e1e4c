package dev.coppice.planner.repair.draft;

import dev.coppice.planner.state.RepairRequest;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.move.FocusedDescent;
import java.util.Arrays;

/** Runs the Steiner moves on a draft's trees. Members stay where they are. */
public final class SteinerDescent {
    private SteinerDescent() {}

    /** Around what has changed since a checkpoint. */
    public static void changes(GroupDraft draft, GroupDraft.Checkpoint since, Budget budget) {
        FocusedDescent search = draft.workspace().descent();
        for (int tree = 0; tree < draft.treeCount(); tree++) {
            TreeDraft treeDraft = draft.treeDraft(tree);
            if (treeDraft.tree().mark() > since.mark(tree)) {
                search.focusOnChange(treeDraft.tree(), since.mark(tree), treeDraft.rule());
                search.run(treeDraft.tree(), treeDraft.rule(), budget);
            }
        }
    }

    /** Where links have become dearer or are shunned, or others have become cheaper. */
    public static void afterTopology(GroupDraft draft, RepairRequest request, Budget budget) {
        FocusedDescent search = draft.workspace().descent();
        for (TreeDraft treeDraft : draft.treeDrafts()) {
            request.suspects().forEach(vertex -> search.focus().addAround(treeDraft.tree(), vertex));
            Topology topology = draft.constraints().topology();
            if (topology.hasShunnedLinks()) {
                Arrays.stream(treeDraft.tree().arcs())
                        .filter(topology::isShunned)
                        .forEach(arc -> search.focus()
                                .addAround(treeDraft.tree(), topology.graph().head(arc)));
            }
            search.run(treeDraft.tree(), treeDraft.rule(), budget);
        }
    }

    public static void everywhere(GroupDraft draft, Budget budget) {
        for (TreeDraft treeDraft : draft.treeDrafts()) {
            draft.workspace().descent().descend(treeDraft.tree(), treeDraft.rule(), budget);
        }
    }
}
