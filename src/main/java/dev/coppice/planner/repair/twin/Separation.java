package dev.coppice.planner.repair.twin;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.event.Rearrange;
import dev.coppice.planner.repair.cost.Fallback;
import dev.coppice.planner.repair.draft.Grafting;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Gives viewers whose two paths overlap new ones, whatever that costs and whatever the {@code rearrange} rule. For each
 * it tries to graft one copy anew, or both, and keeps the best trial that harms no other viewer. Those that are left go
 * to the {@link EarDecomposition}, which cannot fail where no limit binds.
 */
final class Separation {
    /** Past this, the ear decomposition is the quicker way. */
    private static final long WORK = 3_000_000;

    /**
     * One way to reroute a viewer.
     *
     * @param side the copy that is grafted anew, or grafted first
     * @param tree which of that side's trees
     * @param takesOver whether the path may take over branches, and so move other members
     */
    private record Option(int side, int tree, boolean both, boolean takesOver) {}

    /** What a trial leaves, most important first. Less is better. */
    private record Outcome(long overlap, long movedTwice, long pinnedMoved, double cost) {
        static final Comparator<Outcome> ORDER = Comparator.comparingLong(Outcome::overlap)
                .thenComparingLong(Outcome::movedTwice)
                .thenComparingLong(Outcome::pinnedMoved)
                .thenComparingDouble(Outcome::cost);
    }

    private final Pair pair;
    private final Overlap overlap;
    private final long[] overlaps;

    Separation(Pair pair, Overlap overlap) {
        this.pair = pair;
        this.overlap = overlap;
        overlaps = new long[pair.viewerBound()];
    }

    /** By viewer, as the last run left them. */
    long[] overlaps() {
        return overlaps;
    }

    /**
     * Parts what it can.
     *
     * @param hopeful the viewers for whom something has changed since they were last tried
     */
    void run(IntPredicate hopeful) {
        measureAll();
        Budget budget = pair.draft(0).budget().atMost(WORK);
        regraft(hopeful, budget);
        if (Arrays.stream(overlaps).anyMatch(Overlap::includesNodeOrLink)
                && EarDecomposition.separate(pair, overlaps)) {
            measureAll();
            regraft(viewer -> true, budget);
        }
    }

    /** The copy that is grafted first takes the best way, so for a newcomer each is tried in that role. */
    void reconsider(int viewer) {
        improve(viewer, List.of(new Option(1, pair.draft(1).treeOf(pair.memberOf(1, viewer)), true, false)));
    }

    private void measureAll() {
        Arrays.setAll(overlaps, viewer -> pair.isServedTwice(viewer) ? overlap.needless(viewer) : 0);
    }

    private void regraft(IntPredicate hopeful, Budget budget) {
        for (int viewer = 0; viewer < overlaps.length && !budget.isSpent(); viewer++) {
            if (overlaps[viewer] > 0 && hopeful.test(viewer)) {
                improve(viewer, options());
            }
        }
    }

    private List<Option> options() {
        List<Option> options = new ArrayList<>();
        for (int side = 0; side < 2; side++) {
            for (int tree = 0; tree < pair.draft(side).treeCount(); tree++) {
                options.add(new Option(side, tree, false, false));
                options.add(new Option(side, tree, false, true));
                options.add(new Option(side, tree, true, false));
                options.add(new Option(side, tree, true, true));
            }
        }
        return options;
    }

    private void improve(int viewer, List<Option> options) {
        Pair.Checkpoint before = pair.checkpoint();
        Option best = null;
        // Only a newcomer is rerouted for cost alone.
        Outcome least =
                new Outcome(overlaps[viewer], 0, 0, pair.isNew(viewer) ? pair.cost() : Double.NEGATIVE_INFINITY);
        for (Option option : options) {
            Outcome outcome = apply(viewer, option) ? judge(viewer, before) : null;
            if (outcome != null && Outcome.ORDER.compare(outcome, least) < 0) {
                best = option;
                least = outcome;
            }
            pair.rollBack(before);
        }
        if (best == null) {
            return;
        }
        apply(viewer, best);
        pair.reroutedSince(before).stream().forEach(other -> overlaps[other] = overlap.needless(other));
    }

    private @Nullable Outcome judge(int viewer, Pair.Checkpoint before) {
        BitSet rerouted = pair.reroutedSince(before);
        if (!pair.guardsHoldSince(before)
                || rerouted.stream().anyMatch(other -> other != viewer && overlap.needless(other) > overlaps[other])) {
            return null;
        }
        return new Outcome(
                overlap.needless(viewer),
                rerouted.stream().filter(pair::hasTwoNewPaths).count(),
                pinnedMoved(0, before) + pinnedMoved(1, before),
                pair.cost());
    }

    private long pinnedMoved(int side, Pair.Checkpoint before) {
        GroupDraft draft = pair.draft(side);
        return draft.constraints().rearrange() != Rearrange.NEVER
                ? 0
                : Arrays.stream(draft.guards().reroutedSince(before.of(side)).toArray())
                        .distinct()
                        .filter(member ->
                                draft.isPinned(member) && draft.moved().hasNewPath(member))
                        .count();
    }

    private boolean apply(int viewer, Option option) {
        int other = 1 - option.side();
        int otherTree = pair.draft(other).treeOf(pair.memberOf(other, viewer));
        pair.draft(option.side()).remove(pair.memberOf(option.side(), viewer));
        if (option.both()) {
            pair.draft(other).remove(pair.memberOf(other, viewer));
        }
        return graft(viewer, option.side(), option.tree(), option.takesOver())
                && (!option.both() || graft(viewer, other, otherTree, option.takesOver()));
    }

    private boolean graft(int viewer, int side, int index, boolean takesOver) {
        GroupDraft draft = pair.draft(side);
        int member = pair.memberOf(side, viewer);
        Grafting grafting = new Grafting(draft, Fallback.DRAINED);
        TwinWeighting surcharge = takesOver ? TwinWeighting.of(pair, side, IntList.of(member)) : null;
        if (!draft.mayTake(index, member) || surcharge == null) {
            return draft.mayTake(index, member) && grafting.place(member, index, POSITIVE_INFINITY);
        }
        Tree tree = draft.tree(index);
        Topology topology = pair.topology();
        ArcWeights offered = draft.treeDraft(index).weights(Fallback.DRAINED);
        IntPredicate drained = arc -> topology.isDrained(arc, tree.root());
        return grafting.placeFrom(
                draft.workspace().clearPaths(index).without(drained.or(arc -> surcharge.of(arc) > 0)),
                member,
                index,
                draft.members().candidates(member),
                arc -> (tree.holds(arc) && !drained.test(arc) ? 0 : offered.of(arc)) + surcharge.of(arc));
    }
}
