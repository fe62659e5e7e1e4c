package dev.coppice.planner.repair.improve;

import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.LiveForest;
import dev.coppice.planner.repair.draft.NearbyMembers;
import dev.coppice.planner.repair.draft.SteinerDescent;
import dev.coppice.planner.repair.draft.TreeDraft;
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

/**
 * Makes a sound draft cheaper under its group's rule, starting where it has just changed. It unserves no required
 * member.
 */
public final class Improvement {
    private static final int LARGEST_TREE_TO_DRAIN = 16;

    private final GroupDraft draft;
    private final NearbyMembers nearby;
    private final SplittableRandom random;
    private final MoveTally tally;

    public Improvement(GroupDraft draft, NearbyMembers nearby, SplittableRandom random, MoveTally tally) {
        this.draft = draft;
        this.nearby = nearby;
        this.random = random;
        this.tally = tally;
    }

    /** Improves around the changes since a checkpoint, and around the given members. */
    public void run(GroupDraft.Checkpoint since, RepairRequest request, IntList displaced, SearchBudgets budgets) {
        Budget polish = draft.budget().atMost(budgets.polish());
        SteinerDescent.changes(draft, since, polish);
        SteinerDescent.afterTopology(draft, request, polish);
        if (budgets.sweeps() || request.allSuspect()) {
            SteinerDescent.everywhere(draft, polish);
        }

        if (draft.isClassic() && budgets.shaking() == 0) {
            return;
        }
        int[] members = byUrgency(displaced, request);
        if (draft.members().anyOptional()) {
            phase("optional-members", budgets.moves(), budget -> new OptionalMembers(draft).review(members, budget));
        }
        if (draft.treeCount() > 1) {
            phase("forest-exchange", budgets.moves(), budget -> exchange(members, budget));
            phase("tree-splitting", budgets.moves(), budget -> TreeSplitting.improve(forest(), budget));
            phase("tree-removal", budgets.moves(), this::closeTrees);
        }
        if (draft.members().anyMultiHomed()) {
            phase("vertex-switch", budgets.moves(), budget -> switchAttachments(members, budget));
        }
        if (budgets.shaking() > 0) {
            IteratedLocalSearch search = new IteratedLocalSearch(draft, nearby, random);
            phase("shake", budgets.shaking(), budget -> search.run(members, budgets.shakesPerMember(), budget));
        }
        if (draft.members().anyOptional()) {
            new OptionalMembers(draft).takeInPassersBy();
        }
    }

    /** Gives room to the optional members that wait for it. That frees no bandwidth, so it wakes no other group. */
    public void takeInOptionalMembers() {
        if (draft.members().anyOptional()) {
            new OptionalMembers(draft).takeInSingly();
        }
    }

    /** The full method for forests, which is too slow for an event. */
    void swing(long work) {
        SwingingForest search = new SwingingForest(forest(), Exchange.Neighbourhood.BRANCHES);
        phase("swinging-forest", work, search::improve);
    }

    private void phase(String name, long work, Consumer<Budget> search) {
        GroupDraft.Checkpoint before = draft.checkpoint();
        search.accept(draft.budget().atMost(work));
        if (tally.counter(name).count(draft.changedSince(before))) {
            SteinerDescent.changes(draft, before, draft.budget().atMost(work));
        }
    }

    private LiveForest forest() {
        return LiveForest.forSaving(draft, nearby);
    }

    private void exchange(int[] members, Budget budget) {
        new Exchange(forest(), Exchange.Neighbourhood.BRANCHES).descendFrom(IntList.of(members), budget);
    }

    private void closeTrees(Budget budget) {
        for (int tree = 0; tree < draft.treeCount(); tree++) {
            TreeDraft treeDraft = draft.treeDraft(tree);
            if (treeDraft.memberCount() > 0
                    && (treeDraft.memberCount() <= LARGEST_TREE_TO_DRAIN || treeDraft.shortfall() > 0)) {
                TreeRemoval.improve(forest(), tree, budget);
            }
        }
    }

    private void switchAttachments(int[] members, Budget budget) {
        VertexSwitch.descend(new AttachmentChoices(draft, nearby, budget), IntList.of(members), budget);
    }

    /** All members that can be served: the displaced, those near the event, and the rest from a random place on. */
    private int[] byUrgency(IntList displaced, RepairRequest request) {
        IntList order = IntList.of(displaced.toArray());
        IntStream moved = Arrays.stream(displaced.toArray())
                .flatMap(member -> Arrays.stream(draft.members().candidates(member)));
        IntStream left = request.departed().stream().mapToInt(Member::vertex);
        nearby.listMembersAround(IntStream.concat(moved, left).toArray(), order);
        int count = draft.members().size();
        for (int i = 0, first = random.nextInt(count + 1); i < count; i++) {
            order.add((first + i) % count);
        }
        BitSet listed = new BitSet(count);
        IntList members = new IntList();
        for (int i = 0; i < order.size(); i++) {
            if (!listed.get(order.get(i)) && draft.members().candidates(order.get(i)).length > 0) {
                listed.set(order.get(i));
                members.add(order.get(i));
            }
        }
        return members.toArray();
    }
}
