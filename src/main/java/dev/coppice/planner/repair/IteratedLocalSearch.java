package dev.coppice.planner.repair;

import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * An iterated local search for what no single move finds. A shake takes out a few members and grafts them again in a
 * random order, leads a tree through a random vertex, or makes a {@link Bypass}; the Steiner moves follow. Only grafts and
 * moves that respect the limits are used, so it serves every kind of group.
 */
final class IteratedLocalSearch {
    /**
     * How a kind of group is best shaken.
     *
     * @param heat how much worse a shake may at first leave the trees, in mean costs of a member
     */
    private record Recipe(double bypassShare, int mostUprooted, double heat) {}

    private static final Recipe CLASSIC = new Recipe(0.7, 10, 0);
    /** Limits wall good states off from each other, so the search must move more at once, and pass through worse. */
    private static final Recipe LIMITED = new Recipe(0.15, 20, 0.7);

    private static final double DETOUR_SHARE = 0.1;
    private static final int NEAREST_WAYPOINTS = 24;
    /** An optional member is grafted at up to this many times its prize, since others may come to share the path. */
    private static final double MOST_CREDIT = 3;

    private static final int WORK_PER_SHAKE = 64;

    private final GroupDraft draft;
    private final NearbyMembers surroundings;
    private final Grafting grafting;
    private final OptionalMembers customers;
    private final SplittableRandom random;
    private final Recipe recipe;

    IteratedLocalSearch(GroupDraft draft, NearbyMembers surroundings, SplittableRandom random) {
        this.draft = draft;
        this.surroundings = surroundings;
        this.grafting = new Grafting(draft);
        this.customers = new OptionalMembers(draft);
        this.random = random;
        recipe = draft.isClassic() ? CLASSIC : LIMITED;
    }

    /** Shakes around the items, and most often around the first. Ends at the best state that it met. */
    void run(int[] items, int shakesPerItem, Budget budget) {
        GroupDraft.Checkpoint best = draft.checkpoint();
        long shakes = (long) shakesPerItem * items.length;
        double heat = recipe.heat() * best.score().cost() / Math.max(1, items.length);
        for (long shake = 0; shake < shakes && !budget.isSpent(); shake++) {
            GroupDraft.Checkpoint before = draft.checkpoint();
            double left = 1 - Math.max(budget.fractionSpent(), (double) shake / shakes);
            boolean shaken = shake(items[(int) (items.length * random.nextDouble() * random.nextDouble())], budget);
            if (!shaken || !draft.score().beats(before.score().plusCost(heat * left * random.nextExponential()))) {
                draft.rollBack(before);
            } else if (draft.score().beats(best.score())) {
                best = draft.checkpoint();
            }
            budget.spend(WORK_PER_SHAKE);
        }
        draft.rollBack(best);
    }

    private boolean shake(int item, Budget budget) {
        GroupDraft.Checkpoint before = draft.checkpoint();
        double draw = draft.isPlaced(item) ? random.nextDouble() : 1;
        boolean shaken;
        if (draw < DETOUR_SHARE) {
            shaken = detour(item, budget);
        } else if (draw < DETOUR_SHARE + recipe.bypassShare()) {
            shaken = Bypass.shake(draft.feeds[draft.treeOf(item)], draft.space.localSearch, random, budget);
            SteinerDescent.changes(draft, before, budget);
        } else {
            shaken = replant(item, budget);
        }
        if (shaken && draft.roster.anyOptional()) {
            GroupDraft.Checkpoint unpruned = draft.checkpoint();
            customers.letGo();
            SteinerDescent.changes(draft, unpruned, budget);
        }
        return shaken;
    }

    private boolean detour(int item, Budget budget) {
        TreeDraft feed = draft.feeds[draft.treeOf(item)];
        int[] near = surroundings.vertices(item);
        int[] waypoint = {near[random.nextInt(Math.min(near.length, NEAREST_WAYPOINTS))]};
        GroupDraft.Checkpoint before = draft.checkpoint();
        if (feed.tree.contains(waypoint[0]) || !grafting.extend(feed, waypoint)) {
            return false;
        }
        feed.tree.require(waypoint[0]);
        SteinerDescent.changes(draft, before, budget);
        GroupDraft.Checkpoint held = draft.checkpoint();
        feed.tree.release(waypoint[0]);
        feed.tree.prune(waypoint[0]);
        SteinerDescent.changes(draft, held, budget);
        return true;
    }

    private boolean replant(int item, Budget budget) {
        GroupDraft.Checkpoint before = draft.checkpoint();
        int[] uprooted = uproot(item);
        int home = draft.treeOf(item);
        boolean elsewhere = draft.feeds.length > 1 && random.nextBoolean();
        for (int other : uprooted) {
            if (draft.isPlaced(other)) {
                draft.remove(other);
            }
        }
        if (random.nextBoolean()) {
            SteinerDescent.changes(draft, before, budget);
        }
        for (int other : uprooted) {
            double limit =
                    Math.min(draft.terms.ceiling(), draft.roster.prize(other) * random.nextDouble(1, MOST_CREDIT));
            boolean placed = (elsewhere && other == item && grafting.placeCheapest(other, tree -> tree != home, limit))
                    || grafting.placeCheapest(other, tree -> true, limit);
            if (!placed && !draft.roster.isOptional(other)) {
                return false;
            }
        }
        SteinerDescent.changes(draft, before, budget);
        return true;
    }

    /** The item's neighbours or its branch, shuffled, without required members that have no place to lose. */
    private int[] uproot(int item) {
        IntList chosen = new IntList();
        if (draft.isPlaced(item) && random.nextInt(3) == 0) {
            Tree tree = draft.feeds[draft.treeOf(item)].tree;
            int top = draft.vertexOf(item);
            for (int climb = random.nextInt(3); climb > 0 && top != tree.root(); climb--) {
                top = tree.keyPathTop(top);
            }
            draft.listItemsBelow(draft.treeOf(item), top, chosen);
        }
        if (chosen.isEmpty() || chosen.size() > recipe.mostUprooted()) {
            chosen.clear();
            surroundings.listItems(item, random.nextInt(recipe.mostUprooted()), chosen);
            chosen.add(item);
        }
        int[] items = Arrays.stream(chosen.toArray())
                .filter(other -> draft.isPlaced(other) || draft.roster.isOptional(other))
                .toArray();
        for (int i = items.length - 1; i > 0; i--) {
            int j = random.nextInt(i + 1);
            int swapped = items[i];
            items[i] = items[j];
            items[j] = swapped;
        }
        return items;
    }
}
