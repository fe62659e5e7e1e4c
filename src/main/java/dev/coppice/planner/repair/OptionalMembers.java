package dev.coppice.planner.repair;

import dev.coppice.planner.state.Member;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import java.util.Arrays;
import java.util.Comparator;

/** Decides which optional members to serve. The price of a change, paid both ways, keeps them from flapping. */
final class OptionalMembers {
    private final GroupDraft draft;
    private final MemberIndex roster;
    private final Grafting grafting;
    private final IntList here = new IntList();

    OptionalMembers(GroupDraft draft) {
        this.draft = draft;
        this.roster = draft.roster;
        this.grafting = new Grafting(draft);
    }

    /** Looks at the items in the given order while the budget lasts, and at each newcomer in any case. */
    void review(int[] items, Budget budget) {
        letGo();
        for (int item : items) {
            Member member = roster.member(item);
            if (isDeclined(item) && (!budget.isSpent() || member.unserved() == null)) {
                takeIn(item);
            }
        }
        takeInTogether(items, budget);
    }

    /** Cuts off each branch that costs more than its prizes. */
    void letGo() {
        for (int index = 0; index < draft.feeds.length; index++) {
            int tree = index;
            TreeDraft feed = draft.feeds[tree];
            GroupDraft.Checkpoint before = draft.checkpoint();
            if (draft.space.strongPruning.prune(feed.tree, vertex -> prizeAt(tree, vertex), feed.prices())) {
                draft.dropCutOff(tree);
                draft.keepIfBetter(before, true);
            }
            draft.budget.spend(feed.tree.size());
        }
    }

    /** Serves those at whose nodes a tree passes anyway. */
    void takeInPassersBy() {
        for (int item : draft.items(this::isDeclined)) {
            for (int tree = 0; tree < draft.feeds.length; tree++) {
                TreeDraft feed = draft.feeds[tree];
                boolean welcome = feed.addedShortfall(roster.demand(item)) <= 0;
                for (int vertex : roster.candidates(item)) {
                    if (welcome && feed.tree.contains(vertex) && !draft.isPlaced(item) && draft.mayTake(tree, item)) {
                        draft.seat(item, tree, vertex);
                    }
                }
            }
        }
    }

    private boolean isDeclined(int item) {
        return roster.isOptional(item) && !draft.isPlaced(item) && roster.candidates(item).length > 0;
    }

    private void takeIn(int item) {
        GroupDraft.Checkpoint before = draft.checkpoint();
        // A tree that is short of load wants the member at any price.
        double limit = before.score().shortfall() > 0 ? draft.terms.ceiling() : limit(roster.prize(item));
        if (draft.keepIfBetter(before, grafting.placeCheapest(item, tree -> true, limit))) {
            return;
        }
        for (int tree = 0; tree < draft.feeds.length && !draft.isPlaced(item); tree++) {
            if (!draft.feeds[tree].hasRoom(roster.demand(item))) {
                draft.keepIfBetter(before, outbid(item, tree) && grafting.place(item, tree, limit));
            }
        }
    }

    /** Makes room in a full tree at the expense of smaller prizes. */
    private boolean outbid(int item, int tree) {
        int[] rivals = draft.items(other ->
                draft.treeOf(other) == tree && roster.prize(other) < roster.prize(item) && !draft.isPinned(other));
        draft.budget.spend(roster.size());
        Arrays.stream(rivals)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> roster.prize(other) / roster.demand(other)))
                .takeWhile(other -> !draft.feeds[tree].hasRoom(roster.demand(item)))
                .forEachOrdered(draft::remove);
        return draft.mayTake(tree, item);
    }

    /** Members that share a branch may pay for it together. So all are connected, and strong pruning picks. */
    private void takeInTogether(int[] items, Budget budget) {
        int[] declined = Arrays.stream(items).filter(this::isDeclined).toArray();
        double limit = limit(Arrays.stream(declined).mapToDouble(roster::prize).sum());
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

    private double limit(double prizes) {
        return Math.min(prizes, draft.terms.ceiling());
    }

    private double prizeAt(int tree, int vertex) {
        here.clear();
        draft.listItemsAt(tree, vertex, here);
        double prize = 0;
        for (int i = 0; i < here.size(); i++) {
            prize += draft.isPinned(here.get(i)) ? Double.POSITIVE_INFINITY : roster.prize(here.get(i));
        }
        return prize;
    }
}
