package dev.coppice.planner.repair.twin;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.planner.repair.draft.Grafting;
import dev.coppice.planner.repair.draft.NearbyMembers;
import dev.coppice.planner.repair.draft.SteinerDescent;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Tolerance;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * An iterated local search on both copies at once, for what neither can gain while the other stands still. A shake takes
 * a few neighbouring viewers out of one side or both, and grafts them again in a random order; the Steiner moves follow.
 */
final class PairSearch {
    private static final int WORK_PER_SHAKE = 64;
    private static final int SHAKES_PER_VIEWER = 60;
    private static final int MOST_UPROOTED = 8;
    /** How much worse a shake may at first leave the pair, in mean costs of a viewer. */
    private static final double HEAT = 0.3;

    private record Copy(int side, int viewer) {}

    private final Pair pair;
    private final TwinGuard guard;
    private final SplittableRandom random;
    private final NearbyMembers nearby;

    PairSearch(Pair pair, TwinGuard guard, SplittableRandom random) {
        this.pair = pair;
        this.guard = guard;
        this.random = random;
        nearby = new NearbyMembers(pair.draft(0));
    }

    /** Ends at the best state that it met. */
    void run(int[] viewers, Budget budget) {
        Pair.Checkpoint best = pair.checkpoint();
        double least = pair.cost();
        double heat = HEAT * least / pair.viewerBound();
        for (int shakes = SHAKES_PER_VIEWER * viewers.length; shakes > 0 && !budget.isSpent(); shakes--) {
            Pair.Checkpoint before = pair.checkpoint();
            double limit = pair.cost() + heat * (1 - budget.fractionSpent()) * random.nextExponential();
            if (!shake(viewers[random.nextInt(viewers.length)], before, budget) || pair.cost() > limit) {
                pair.rollBack(before);
            } else if (Tolerance.isCheaper(pair.cost(), least)) {
                best = pair.checkpoint();
                least = pair.cost();
            }
            budget.spend(WORK_PER_SHAKE);
        }
        pair.rollBack(best);
    }

    private boolean shake(int centre, Pair.Checkpoint before, Budget budget) {
        List<Copy> uprooted = choose(centre);
        uprooted.forEach(copy -> pair.draft(copy.side()).remove(pair.memberOf(copy.side(), copy.viewer())));
        if (random.nextBoolean()) {
            polish(before, budget);
        }
        boolean sound = uprooted.stream()
                        .allMatch(copy -> new Grafting(pair.draft(copy.side()))
                                .placeCheapest(
                                        pair.memberOf(copy.side(), copy.viewer()), tree -> true, POSITIVE_INFINITY))
                && pair.guardsHoldSince(before);
        if (sound) {
            polish(before, budget);
        }
        return sound;
    }

    /** One side of some neighbours, and at times the other too where that may move, in a random order. */
    private List<Copy> choose(int centre) {
        IntList near = IntList.of(centre);
        nearby.listNearest(centre, random.nextInt(MOST_UPROOTED), near);
        int lead = random.nextInt(2);
        boolean both = random.nextBoolean();
        List<Copy> copies = new ArrayList<>();
        for (int viewer : near.toArray()) {
            for (int side = 0; side < 2 && pair.isServedTwice(viewer); side++) {
                boolean locked = pair.draft(side).isPinned(pair.memberOf(side, viewer))
                        || (!guard.isFree(viewer) && pair.hasNewPath(1 - side, viewer));
                if (!locked && (side == lead || (both && (guard.isFree(viewer) || pair.hasNewPath(side, viewer))))) {
                    copies.add(new Copy(side, viewer));
                    Collections.swap(copies, copies.size() - 1, random.nextInt(copies.size()));
                }
            }
        }
        return copies;
    }

    private void polish(Pair.Checkpoint before, Budget budget) {
        for (int side = 0; side < 2; side++) {
            SteinerDescent.changes(pair.draft(side), before.of(side), budget);
        }
    }
}
