package dev.coppice.planner.repair.twin;

import dev.coppice.plan.Exposure;
import dev.coppice.planner.repair.draft.GroupDraft;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** What a repair does for a pair of twins, beyond what it does for each. From its creation on, each side's searches avoid the other. */
public final class Protection {
    /** With more newcomers than this, they are left to the search for savings. */
    private static final int MOST_TO_RECONSIDER = 16;

    private static final long WORK_PER_FREE = 5_000;
    private static final long MOST_WORK_FOR_FREE = 1_000_000;

    private final Pair pair;
    private final Overlap overlap;
    private final TwinGuard guard;
    private final Separation separation;
    private Pair.Checkpoint separated;

    public Protection(GroupDraft first, GroupDraft second, PairWorkspace workspace) {
        pair = new Pair(first, second, workspace);
        overlap = new Overlap(pair);
        guard = new TwinGuard(pair, overlap);
        separation = new Separation(pair, overlap);
        separated = pair.checkpoint();
    }

    /**
     * Parts the paths that overlap.
     *
     * @param everybody whether to try again for viewers whose paths are as they were when they were last tried
     */
    public void separate(boolean everybody) {
        guard.disarm();
        BitSet rerouted = pair.reroutedSince(separated);
        separation.run(viewer -> everybody || rerouted.get(viewer));
        int[] newcomers = rerouted.stream().filter(pair::isNew).toArray();
        if (newcomers.length <= MOST_TO_RECONSIDER) {
            Arrays.stream(newcomers).forEach(separation::reconsider);
        }
        separated = pair.checkpoint();
    }

    /** Runs a search for savings, just after {@link #separate}, that may undo none of it nor move both copies of a viewer. */
    public void keepDuring(Runnable search) {
        guard.arm(separation.overlaps());
        search.run();
        guard.disarm();
    }

    /**
     * Searches on both copies at once, during {@link #keepDuring}. It works hardest where there are viewers of whom both may
     * move, since the way in which the copies run round each other can be changed at no other time.
     *
     * @param work what it may spend around any viewer, beyond what those earn it
     */
    public void search(long work, SplittableRandom random) {
        int[] viewers = IntStream.range(0, pair.viewerBound())
                .filter(pair::isServedTwice)
                .toArray();
        int[] free = Arrays.stream(viewers).filter(guard::isFree).toArray();
        PairSearch search = new PairSearch(pair, guard, random);
        search.run(free, pair.draft(0).budget().atMost(Math.min(MOST_WORK_FOR_FREE, WORK_PER_FREE * free.length)));
        search.run(viewers, pair.draft(0).budget().atMost(work));
    }

    /** In the order of the members' ids. */
    public List<Exposure> exposures() {
        List<Exposure> exposures = new ArrayList<>();
        for (int viewer = 0; viewer < pair.viewerBound(); viewer++) {
            Exposure exposure = pair.isServedTwice(viewer) ? overlap.exposure(viewer) : null;
            if (exposure != null) {
                exposures.add(exposure);
            }
        }
        return exposures;
    }
}
