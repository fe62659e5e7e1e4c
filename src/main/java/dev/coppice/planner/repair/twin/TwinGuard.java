package dev.coppice.planner.repair.twin;

import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.MemberGuard;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.IntList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Keeps the two copies of each viewer apart while one side is edited. Once it is armed, no viewer's paths may share more
 * than they did then, and none that still had one of its published paths may lose that too.
 */
final class TwinGuard {
    private static final long ANY = Long.MAX_VALUE;

    private final Pair pair;
    private final Overlap overlap;
    private final long[] tolerated;
    private final BitSet free = new BitSet();

    TwinGuard(Pair pair, Overlap overlap) {
        this.pair = pair;
        this.overlap = overlap;
        tolerated = new long[pair.viewerBound()];
        disarm();
        pair.draft(0).guards().add(new OnSide(0));
        pair.draft(1).guards().add(new OnSide(1));
    }

    /** Takes the overlap of each viewer as it is now. */
    void arm(long[] overlaps) {
        for (int viewer = 0; viewer < tolerated.length; viewer++) {
            boolean served = pair.isServedTwice(viewer);
            tolerated[viewer] = served ? overlaps[viewer] : ANY;
            free.set(viewer, served && (pair.isNew(viewer) || pair.hasTwoNewPaths(viewer)));
        }
    }

    boolean isFree(int viewer) {
        return free.get(viewer);
    }

    /** From now on it only steers. */
    void disarm() {
        Arrays.fill(tolerated, ANY);
        free.set(0, tolerated.length);
    }

    private final class OnSide implements MemberGuard {
        private final int side;

        OnSide(int side) {
            this.side = side;
        }

        @Override
        public boolean holdsFor(int member) {
            int viewer = pair.viewerOf(side, member);
            return !pair.isServedTwice(viewer)
                    || ((free.get(viewer) || !pair.hasTwoNewPaths(viewer))
                            && (tolerated[viewer] == ANY || overlap.needless(viewer) <= tolerated[viewer]));
        }

        @Override
        public ArcWeights steer(int tree, IntList members, ArcWeights weights) {
            TwinWeighting surcharge = TwinWeighting.of(pair, side, members);
            GroupDraft draft = pair.draft(side);
            return surcharge == null
                    ? weights
                    : weights.plus(surcharge.withWaysFromRoot(
                            draft.tree(tree), draft.workspace().clearPaths(tree)));
        }
    }
}
