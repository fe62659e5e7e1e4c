package dev.coppice.planner.repair.improve;

import dev.coppice.event.Rearrange;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.TreeDraft;

/**
 * How much work each phase of an improvement may take, in arcs scanned. Work, unlike time, is the same in every run.
 *
 * @param moves for each of the forest moves, the vertex switch and the choice of optional members
 * @param sweeps whether the Steiner moves are tried everywhere, and not only around the change
 */
public record SearchBudgets(long polish, long moves, long shaking, int shakesPerMember, boolean sweeps) {
    public static final long POLISH = 4_000_000;
    /** Each member that an event displaces earns the search a little more. */
    private static final long PER_DISPLACED = 1_000;

    private static final long PER_CUT_OFF = 3_000;
    private static final long MOST_WHILE_FREE = 150_000;

    static final SearchBudgets DEEP = new SearchBudgets(4 * POLISH, 4_000_000, 8_000_000, 40, true);

    public static SearchBudgets inHaste(GroupDraft draft, int displaced) {
        long work = 200 + 100L * displaced;
        return new SearchBudgets(
                draft.constraints().rearrange() == Rearrange.BALANCED ? work : POLISH, work, 0, 0, false);
    }

    public static SearchBudgets forEvent(GroupDraft draft, int displaced, int cutOff) {
        // Members that are cut off move for free, as they will not again for long, so that is the time to search.
        long whileFree = draft.constraints().memberPrice() > 0 ? Math.min(MOST_WHILE_FREE, PER_CUT_OFF * cutOff) : 0;
        long extra = Math.min(DEEP.moves(), PER_DISPLACED * displaced);
        long vertices = 0;
        for (TreeDraft treeDraft : draft.treeDrafts()) {
            vertices += treeDraft.tree().size();
        }
        // A shake takes work in the size of the tree.
        long thorough = Math.min(300_000, (draft.isClassic() ? 20_000 : 80_000) + 400 * vertices);
        return switch (draft.constraints().rearrange()) {
            case NEVER -> new SearchBudgets(POLISH, 10_000 + extra, 0, 0, false);
            case BALANCED ->
                new SearchBudgets(
                        POLISH, 10_000 + extra, whileFree + (draft.isClassic() ? 0 : 15_000), 2, whileFree > 0);
            case ALWAYS -> new SearchBudgets(POLISH, 100_000 + extra, thorough, 10, true);
        };
    }
}
