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

/** A draft as the forest moves see it: members are the items, and a member's price is that of its graft. */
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
    public int itemBound() {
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
    public int treeOf(int item) {
        return draft.treeOf(item);
    }

    @Override
    public double weight(int item) {
        return draft.members().demand(item);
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
    public void listItems(int tree, IntList items) {
        IntList downwards = new IntList();
        draft.listMembersBelow(tree, draft.tree(tree).root(), downwards);
        while (!downwards.isEmpty()) {
            items.add(downwards.pop());
        }
    }

    @Override
    public void listBranch(int item, IntList items) {
        draft.listMembersBelow(treeOf(item), draft.vertexOf(item), items);
        int place = 0;
        while (items.get(place) != item) {
            place++;
        }
        items.set(place, items.get(0));
        items.set(0, item);
    }

    @Override
    public void listNearItems(int item, IntList items) {
        nearby.listNeighbours(item, items);
    }

    @Override
    public void listNearTrees(int item, IntList trees) {
        for (int tree = 0; tree < treeCount(); tree++) {
            if (treeCount() <= FEW_TREES || draft.treeDraft(tree).shortfall() > 0 || passesNear(tree, item)) {
                trees.add(tree);
            }
        }
    }

    @Override
    public double saving(int item) {
        Tree tree = draft.tree(treeOf(item));
        int vertex = draft.vertexOf(item);
        return tree.childCount(vertex) == 0 && tree.terminalCount(vertex) == 1 ? priceAbove(item) : 0;
    }

    @Override
    public double price(int item, int tree) {
        if (honoursPins && draft.isPinned(item)) {
            return POSITIVE_INFINITY;
        }
        long key = (long) item * treeCount() + tree;
        long revision = draft.treeDraft(tree).revision();
        Quote quote = quotes.get(key);
        if (quote == null || quote.revision() != revision) {
            quote = new Quote(revision, grafting.price(item, tree, POSITIVE_INFINITY));
            quotes.put(key, quote);
        }
        draft.budget().spend(1);
        return quote.price();
    }

    /** The links inside the branch are taken to be laid again as they were, each at the price of two changes. */
    @Override
    public double branchChange(int item, int tree) {
        IntList items = new IntList();
        listBranch(item, items);
        for (int i = 0; i < items.size(); i++) {
            if (honoursPins && draft.isPinned(items.get(i))) {
                return POSITIVE_INFINITY;
            }
        }
        return price(item, tree) - priceAbove(item) + 2 * draft.constraints().changePrice() * (items.size() - 1);
    }

    @Override
    public void remove(int item) {
        draft.remove(item);
    }

    @Override
    public boolean place(int item, int tree) {
        return grafting.place(item, tree, POSITIVE_INFINITY);
    }

    @Override
    public void begin() {
        trials.push(draft.checkpoint());
    }

    @Override
    public void commit() {
        trials.pop();
    }

    @Override
    public void rollBack() {
        draft.rollBack(trials.pop());
    }

    private boolean passesNear(int tree, int item) {
        for (int vertex : nearby.vertices(item)) {
            if (draft.tree(tree).contains(vertex)) {
                return true;
            }
        }
        return false;
    }

    private double priceAbove(int item) {
        TreeDraft treeDraft = draft.treeDraft(treeOf(item));
        int vertex = draft.vertexOf(item);
        return vertex == treeDraft.tree().root()
                ? 0
                : KeyPaths.weightAbove(treeDraft.tree(), vertex, treeDraft.prices());
    }
}
