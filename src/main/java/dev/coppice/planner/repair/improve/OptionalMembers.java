package dev.coppice.planner.repair.improve;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.planner.repair.cost.Fallback;
import dev.coppice.planner.repair.draft.Grafting;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.MemberIndex;
import dev.coppice.planner.repair.draft.SteinerDescent;
import dev.coppice.planner.repair.draft.TreeDraft;
import dev.coppice.planner.state.Member;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import java.util.Arrays;
import java.util.Comparator;

/** Decides which optional members to serve. The price of a change, paid both ways, keeps them from flapping. */
final class OptionalMembers {
    private final GroupDraft draft;
    private final MemberIndex memberIndex;
    private final Grafting grafting;
    private final IntList here = new IntList();

    OptionalMembers(GroupDraft draft) {
        this.draft = draft;
        this.memberIndex = draft.members();
        this.grafting = new Grafting(draft);
    }

    /** Looks at the members in the given order while the budget lasts, and at each newcomer in any case. */
    void review(int[] members, Budget budget) {
        letGo();
        for (int member : members) {
            Member stored = memberIndex.get(member);
            if (isDeclined(member) && (!budget.isSpent() || stored.unserved() == null)) {
                takeIn(member);
            }
        }
        takeInTogether(members, budget);
    }

    /** Serves each declined member that is worth a path of its own, and lets nobody go. */
    void takeInSingly() {
        for (int member : draft.select(this::isDeclined)) {
            GroupDraft.Checkpoint before = draft.checkpoint();
            draft.keepIfBetter(before, grafting.placeCheapest(member, tree -> true, memberIndex.prize(member)));
        }
    }

    /** Cuts off each branch that costs more than its prizes. */
    void letGo() {
        for (int index = 0; index < draft.treeCount(); index++) {
            int tree = index;
            TreeDraft treeDraft = draft.treeDraft(tree);
            GroupDraft.Checkpoint before = draft.checkpoint();
            if (draft.workspace()
                    .strongPruning()
                    .prune(treeDraft.tree(), vertex -> prizeAt(tree, vertex), treeDraft.prices())) {
                draft.dropCutOff(tree);
                draft.keepIfBetter(before, true);
            }
            draft.budget().spend(treeDraft.tree().size());
        }
    }

    /** Serves those at whose nodes a tree passes anyway. */
    void takeInPassersBy() {
        for (int member : draft.select(this::isDeclined)) {
            for (int tree = 0; tree < draft.treeCount(); tree++) {
                TreeDraft treeDraft = draft.treeDraft(tree);
                boolean welcome = treeDraft.addedShortfall(memberIndex.demand(member)) <= 0;
                for (int vertex : memberIndex.candidates(member)) {
                    if (welcome
                            && treeDraft.tree().contains(vertex)
                            && !draft.isPlaced(member)
                            && draft.mayTake(tree, member)) {
                        draft.seat(member, tree, vertex);
                        if (!draft.guards().holdFor(member)) {
                            draft.remove(member);
                        }
                    }
                }
            }
        }
    }

    private boolean isDeclined(int member) {
        return memberIndex.isOptional(member) && !draft.isPlaced(member) && memberIndex.candidates(member).length > 0;
    }

    private void takeIn(int member) {
        GroupDraft.Checkpoint before = draft.checkpoint();
        // A tree that is short of load wants the member at any price.
        double limit = before.score().shortfall() > 0 ? POSITIVE_INFINITY : memberIndex.prize(member);
        if (draft.keepIfBetter(before, grafting.placeCheapest(member, tree -> true, limit))) {
            return;
        }
        // What only deters a search must not cost a member its service.
        if ((draft.constraints().offers(Fallback.SHUNNED) || !draft.guards().isEmpty())
                && draft.keepIfBetter(
                        before,
                        new Grafting(draft, Fallback.SHUNNED).placeCheapest(member, tree -> true, POSITIVE_INFINITY))) {
            return;
        }
        for (int tree = 0; tree < draft.treeCount() && !draft.isPlaced(member); tree++) {
            if (!draft.treeDraft(tree).hasRoom(memberIndex.demand(member))) {
                draft.keepIfBetter(before, outbid(member, tree) && grafting.place(member, tree, limit));
            }
        }
    }

    /** Makes room in a full tree at the expense of smaller prizes. */
    private boolean outbid(int member, int tree) {
        int[] rivals = draft.select(other -> draft.treeOf(other) == tree
                && memberIndex.prize(other) < memberIndex.prize(member)
                && !draft.isPinned(other));
        draft.budget().spend(memberIndex.size());
        Arrays.stream(rivals)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> memberIndex.prize(other) / memberIndex.demand(other)))
                .takeWhile(other -> !draft.treeDraft(tree).hasRoom(memberIndex.demand(member)))
                .forEachOrdered(draft::remove);
        return draft.mayTake(tree, member);
    }

    /** Members that share a branch may pay for it together. So all are connected, and strong pruning picks. */
    private void takeInTogether(int[] members, Budget budget) {
        int[] declined = Arrays.stream(members).filter(this::isDeclined).toArray();
        double limit = Arrays.stream(declined).mapToDouble(memberIndex::prize).sum();
        GroupDraft.Checkpoint before = draft.checkpoint();
        for (int i = 0; i < declined.length && !budget.isSpent(); i++) {
            grafting.placeCheapest(declined[i], tree -> true, limit);
        }
        if (draft.changedSince(before)) {
            letGo();
            SteinerDescent.changes(draft, before, budget);
            draft.keepIfBetter(before, true);
        }
    }

    private double prizeAt(int tree, int vertex) {
        here.clear();
        draft.listMembersAt(tree, vertex, here);
        double prize = 0;
        for (int i = 0; i < here.size(); i++) {
            prize += draft.isPinned(here.get(i)) ? Double.POSITIVE_INFINITY : memberIndex.prize(here.get(i));
        }
        return prize;
    }
}
