package dev.coppice.planner.repair.draft;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.planner.repair.cost.Fallback;
import dev.coppice.solver.forest.move.Forest;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.tree.KeyPaths;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/** A draft as the forest moves see it: a member's price is that of its graft. */
public final class LiveForest implements Forest {

    /** Up to this many trees all count as near. */
    private static final int FEW_TREES = 4;

    private record Quote(long revision, double price) {}

    private final GroupDraft draft;
    private final NearbyMembers nearby;
    private final Grafting grafting;

    private final boolean honoursPins;
    private final Map<Long, Quote> quotes = new HashMap<>();
    private final Deque<GroupDraft.Checkpoint> trials = new ArrayDeque<>();

    private LiveForest(GroupDraft draft, NearbyMembers nearby, Fallback fallback, boolean honoursPins) {
        this.draft = draft;
        this.nearby = nearby;
        this.grafting = new Grafting(draft, fallback);
        this.honoursPins = honoursPins;
    }

    /** To serve one member, any other may be moved. */
    public static LiveForest forAdmission(GroupDraft draft, NearbyMembers nearby, Fallback fallback) {
        return new LiveForest(draft, nearby, fallback, false);
    }

    public static LiveForest forSaving(GroupDraft draft, NearbyMembers nearby) {
        return new LiveForest(draft, nearby, Fallback.NONE, true);
    }

    @Override
    public int memberBound() {
        return draft.members().size();
    }

    @Override
    public int treeCount() {
        return draft.treeCount();
    }

    @Override
    public int minTreesInUse() {
        return 1;
    }

    @Override
    public int maxTreesInUse() {
        return Math.min(treeCount(), draft.constraints().maxTrees());
    }

    @Override
    public int treeOf(int member) {
        return draft.treeOf(member);
    }

    @Override
    public double weight(int member) {
        return draft.members().demand(member);
    }

    @Override
    public int size(int tree) {
        return draft.treeDraft(tree).memberCount();
    }

    @Override
    public double load(int tree) {
        return draft.treeDraft(tree).load();
    }

    @Override
    public double minLoad(int tree) {
        return draft.treeDraft(tree).minLoad();
    }

    @Override
    public double maxLoad(int tree) {
        return draft.treeDraft(tree).maxLoad();
    }

    @Override
    public double cost() {
        return draft.score().cost();
    }

    @Override
    public void listMembers(int tree, IntList members) {
        IntList downwards = new IntList();
        draft.listMembersBelow(tree, draft.tree(tree).root(), downwards);
        while (!downwards.isEmpty()) {
            members.add(downwards.pop());
        }
    }

    @Override
    public void listBranch(int member, IntList members) {
        draft.listMembersBelow(treeOf(member), draft.vertexOf(member), members);
        int place = 0;
        while (members.get(place) != member) {
            place++;
        }
        members.set(place, members.get(0));
        members.set(0, member);
    }

    @Override
    public void listNearMembers(int member, IntList members) {
        nearby.listNeighbours(member, members);
    }

    @Override
    public void listNearTrees(int member, IntList trees) {
        for (int tree = 0; tree < treeCount(); tree++) {
            if (treeCount() <= FEW_TREES || draft.treeDraft(tree).shortfall() > 0 || passesNear(tree, member)) {
                trees.add(tree);
            }
        }
    }

    @Override
    public double saving(int member) {
        Tree tree = draft.tree(treeOf(member));
        int vertex = draft.vertexOf(member);
        return tree.childCount(vertex) == 0 && tree.terminalCount(vertex) == 1 ? priceAbove(member) : 0;
    }

    @Override
    public double price(int member, int tree) {
        if (honoursPins && draft.isPinned(member)) {
            return POSITIVE_INFINITY;
        }
        long key = (long) member * treeCount() + tree;
        long revision = draft.treeDraft(tree).revision();
        Quote quote = quotes.get(key);
        if (quote == null || quote.revision() != revision) {
            quote = new Quote(revision, grafting.price(member, tree, POSITIVE_INFINITY));
            quotes.put(key, quote);
        }
        draft.budget().spend(1);
        return quote.price();
    }

    /** The links inside the branch are taken to be laid again as they were, each at the price of two changes. */
    @Override
    public double branchChange(int member, int tree) {
        IntList members = new IntList();
        listBranch(member, members);
        for (int i = 0; i < members.size(); i++) {
            if ((honoursPins && draft.isPinned(members.get(i)))
                    || !draft.members().accepts(members.get(i), tree)) {
                return POSITIVE_INFINITY;
            }
        }
        return price(member, tree)
                - priceAbove(member)
                + 2 * draft.constraints().changePrice() * (members.size() - 1);
    }

    @Override
    public void remove(int member) {
        draft.remove(member);
    }

    @Override
    public boolean place(int member, int tree) {
        GroupDraft.Checkpoint before = draft.undoPoint();
        boolean placed = grafting.place(member, tree, POSITIVE_INFINITY);
        if (placed && honoursPins && !draft.guards().holdSince(before)) {
            draft.rollBack(before);
            return false;
        }
        return placed;
    }

    @Override
    public void begin() {
        trials.push(draft.undoPoint());
    }

    @Override
    public void commit() {
        trials.pop();
    }

    @Override
    public void rollBack() {
        draft.rollBack(trials.pop());
    }

    private boolean passesNear(int tree, int member) {
        for (int vertex : nearby.vertices(member)) {
            if (draft.tree(tree).contains(vertex)) {
                return true;
            }
        }
        return false;
    }

    private double priceAbove(int member) {
        TreeDraft treeDraft = draft.treeDraft(treeOf(member));
        int vertex = draft.vertexOf(member);
        return vertex == treeDraft.tree().root()
                ? 0
                : KeyPaths.weightAbove(treeDraft.tree(), vertex, treeDraft.prices());
    }
}
