package dev.coppice.planner.repair;

import dev.coppice.planner.state.RepairRequest;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.move.FocusedDescent;

/** Runs the Steiner moves on a draft's trees. Members stay where they are. */
final class SteinerDescent {
    private SteinerDescent() {}

    /** Around what has changed since a checkpoint. */
    static void changes(GroupDraft draft, GroupDraft.Checkpoint since, Budget budget) {
        FocusedDescent search = draft.space.localSearch;
        for (int tree = 0; tree < draft.feeds.length; tree++) {
            TreeDraft feed = draft.feeds[tree];
            if (feed.tree.mark() > since.mark(tree)) {
                search.focusOnChange(feed.tree, since.mark(tree), feed.tariff);
                search.run(feed.tree, feed.tariff, budget);
            }
        }
    }

    /** Where links have become dearer, or others cheaper. */
    static void afterTopology(GroupDraft draft, RepairRequest backlog, Budget budget) {
        FocusedDescent search = draft.space.localSearch;
        for (TreeDraft feed : draft.feeds) {
            backlog.suspects().forEach(vertex -> search.focus().addAround(feed.tree, vertex));
            search.run(feed.tree, feed.tariff, budget);
        }
    }

    static void everywhere(GroupDraft draft, Budget budget) {
        for (TreeDraft feed : draft.feeds) {
            draft.space.localSearch.descend(feed.tree, feed.tariff, budget);
        }
    }
}
