package dev.coppice.planner.repair;

import dev.coppice.planner.state.Member;
import dev.coppice.planner.state.RepairRequest;
import dev.coppice.solver.forest.move.Exchange;
import dev.coppice.solver.forest.move.SwingingForest;
import dev.coppice.solver.forest.move.TreeRemoval;
import dev.coppice.solver.forest.move.TreeSplitting;
import dev.coppice.solver.gmst.move.VertexSwitch;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.MoveTally;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Makes a sound draft cheaper under its group's rule, starting where it has just changed. It unserves no required member. */
final class Improvement {
    private static final int LARGEST_TREE_TO_DRAIN = 16;

    private final GroupDraft draft;
    private final NearbyMembers surroundings;
    private final SplittableRandom random;
    private final MoveTally tally;

    Improvement(GroupDraft draft, NearbyMembers surroundings, SplittableRandom random, MoveTally tally) {
        this.draft = draft;
        this.surroundings = surroundings;
        this.random = random;
        this.tally = tally;
    }

    /** Improves around the changes since a checkpoint, and around the given items. */
    void run(GroupDraft.Checkpoint since, RepairRequest backlog, IntList displaced, SearchBudgets effort) {
        Budget polish = draft.budget.atMost(effort.polish());
        SteinerDescent.changes(draft, since, polish);
        SteinerDescent.afterTopology(draft, backlog, polish);
        if (effort.sweeps() || backlog.allSuspect()) {
            SteinerDescent.everywhere(draft, polish);
        }

        if (draft.isClassic() && effort.shaking() == 0) {
            return;
        }
        int[] items = byUrgency(displaced, backlog);
        if (draft.roster.anyOptional()) {
            phase("optional-members", effort.moves(), budget -> new OptionalMembers(draft).review(items, budget));
        }
        if (draft.feeds.length > 1) {
            phase("forest-exchange", effort.moves(), budget -> exchange(items, budget));
            phase("tree-splitting", effort.moves(), budget -> TreeSplitting.improve(forest(), budget));
            phase("tree-removal", effort.moves(), this::closeTrees);
        }
        if (draft.roster.anyMultiHomed()) {
            phase("vertex-switch", effort.moves(), budget -> switchAttachments(items, budget));
        }
        if (effort.shaking() > 0) {
            IteratedLocalSearch shaking = new IteratedLocalSearch(draft, surroundings, random);
            phase("shake", effort.shaking(), budget -> shaking.run(items, effort.shakesPerMember(), budget));
        }
        if (draft.roster.anyOptional()) {
            new OptionalMembers(draft).takeInPassersBy();
        }
    }

    /** The full method for forests, which is too slow for an event. */
    void swing(long work) {
        SwingingForest search = new SwingingForest(forest(), Exchange.Reach.BRANCHES);
        phase("swinging-forest", work, search::improve);
    }

    private void phase(String name, long work, Consumer<Budget> search) {
        GroupDraft.Checkpoint before = draft.checkpoint();
        search.accept(draft.budget.atMost(work));
        if (tally.counter(name).count(draft.changedSince(before))) {
            SteinerDescent.changes(draft, before, draft.budget.atMost(work));
        }
    }

    private LiveForest forest() {
        return LiveForest.forSaving(draft, surroundings);
    }

    private void exchange(int[] items, Budget budget) {
        new Exchange(forest(), Exchange.Reach.BRANCHES).descendFrom(IntList.of(items), budget);
    }

    private void closeTrees(Budget budget) {
        for (int tree = 0; tree < draft.feeds.length; tree++) {
            TreeDraft feed = draft.feeds[tree];
            if (feed.size > 0 && (feed.size <= LARGEST_TREE_TO_DRAIN || feed.shortfall() > 0)) {
                TreeRemoval.improve(forest(), tree, budget);
            }
        }
    }

    private void switchAttachments(int[] items, Budget budget) {
        VertexSwitch.descend(new AttachmentChoices(draft, surroundings, budget), IntList.of(items), budget);
    }

    /** All items that can be served: the displaced, those near the event, and the rest from a random place on. */
    private int[] byUrgency(IntList displaced, RepairRequest backlog) {
        IntList order = IntList.of(displaced.toArray());
        IntStream moved =
                Arrays.stream(displaced.toArray()).flatMap(item -> Arrays.stream(draft.roster.candidates(item)));
        IntStream left = backlog.departed().stream().mapToInt(Member::vertex);
        surroundings.listItemsAround(IntStream.concat(moved, left).toArray(), order);
        int count = draft.roster.size();
        for (int i = 0, first = random.nextInt(count + 1); i < count; i++) {
            order.add((first + i) % count);
        }
        BitSet listed = new BitSet(count);
        IntList items = new IntList();
        for (int i = 0; i < order.size(); i++) {
            if (!listed.get(order.get(i)) && draft.roster.candidates(order.get(i)).length > 0) {
                listed.set(order.get(i));
                items.add(order.get(i));
            }
        }
        return items.toArray();
    }
}
