package dev.coppice.planner.repair.improve;

import dev.coppice.planner.repair.draft.Grafting;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.NearbyMembers;
import dev.coppice.planner.repair.draft.SteinerDescent;
import dev.coppice.planner.repair.draft.TreeDraft;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * An iterated local search for what no single move finds. A shake takes out a few members and grafts them again in a
 * random order, leads a tree through a random vertex, or makes a {@link TrunkShake}; the Steiner moves follow. Only grafts and
 * moves that respect the limits are used, so it serves every kind of group.
 */
final class IteratedLocalSearch {
    /**
     * How a kind of group is best shaken.
     *
     * @param heat how much worse a shake may at first leave the trees, in mean costs of a member
     */
    private record Recipe(double trunkShare, int mostUprooted, double heat) {}

    private static final Recipe CLASSIC = new Recipe(0.7, 10, 0);
    /** Limits wall good states off from each other, so the search must move more at once, and pass through worse. */
    private static final Recipe LIMITED = new Recipe(0.15, 20, 0.7);

    private static final double DETOUR_SHARE = 0.1;
    private static final int NEAREST_WAYPOINTS = 24;
    /** An optional member is grafted at up to this many times its prize, since others may come to share the path. */
    private static final double MOST_CREDIT = 3;

    private static final int WORK_PER_SHAKE = 64;

    private final GroupDraft draft;
    private final NearbyMembers nearby;
    private final Grafting grafting;
    private final OptionalMembers optionalMembers;
    private final SplittableRandom random;
    private final Recipe recipe;

    IteratedLocalSearch(GroupDraft draft, NearbyMembers nearby, SplittableRandom random) {
        this.draft = draft;
        this.nearby = nearby;
        this.grafting = new Grafting(draft);
        this.optionalMembers = new OptionalMembers(draft);
        this.random = random;
        recipe = draft.isClassic() ? CLASSIC : LIMITED;
    }

    /** Shakes around the members, and most often around the first. Ends at the best state that it met. */
    void run(int[] members, int shakesPerMember, Budget budget) {
        GroupDraft.Checkpoint best = draft.checkpoint();
        long shakes = (long) shakesPerMember * members.length;
        double heat = recipe.heat() * best.score().cost() / Math.max(1, members.length);
        for (long shake = 0; shake < shakes && !budget.isSpent(); shake++) {
            GroupDraft.Checkpoint before = draft.checkpoint();
            double left = 1 - Math.max(budget.fractionSpent(), (double) shake / shakes);
            boolean shaken = shake(members[(int) (members.length * random.nextDouble() * random.nextDouble())], budget);
            if (!shaken
                    || !draft.score().beats(before.score().plusCost(heat * left * random.nextExponential()))
                    || !draft.guards().holdSince(before)) {
                draft.rollBack(before);
            } else if (draft.score().beats(best.score())) {
                best = draft.checkpoint();
            }
            budget.spend(WORK_PER_SHAKE);
        }
        draft.rollBack(best);
    }

    private boolean shake(int member, Budget budget) {
        GroupDraft.Checkpoint before = draft.checkpoint();
        double draw = draft.isPlaced(member) ? random.nextDouble() : 1;
        boolean shaken;
        if (draw < DETOUR_SHARE) {
            shaken = detour(member, budget);
        } else if (draw < DETOUR_SHARE + recipe.trunkShare()) {
            shaken = TrunkShake.run(
                    draft.treeDraft(draft.treeOf(member)), draft.workspace().descent(), random, budget);
            SteinerDescent.changes(draft, before, budget);
        } else {
            shaken = replant(member, budget);
        }
        if (shaken && draft.members().anyOptional()) {
            GroupDraft.Checkpoint unpruned = draft.checkpoint();
            optionalMembers.letGo();
            SteinerDescent.changes(draft, unpruned, budget);
        }
        return shaken;
    }

    private boolean detour(int member, Budget budget) {
        TreeDraft treeDraft = draft.treeDraft(draft.treeOf(member));
        int[] near = nearby.vertices(member);
        int[] waypoint = {near[random.nextInt(Math.min(near.length, NEAREST_WAYPOINTS))]};
        GroupDraft.Checkpoint before = draft.checkpoint();
        if (treeDraft.tree().contains(waypoint[0]) || !grafting.extend(treeDraft, waypoint)) {
            return false;
        }
        treeDraft.tree().require(waypoint[0]);
        SteinerDescent.changes(draft, before, budget);
        GroupDraft.Checkpoint held = draft.checkpoint();
        treeDraft.tree().release(waypoint[0]);
        treeDraft.tree().prune(waypoint[0]);
        SteinerDescent.changes(draft, held, budget);
        return true;
    }

    private boolean replant(int member, Budget budget) {
        GroupDraft.Checkpoint before = draft.checkpoint();
        int[] uprooted = uproot(member);
        int home = draft.treeOf(member);
        boolean elsewhere = draft.treeCount() > 1 && random.nextBoolean();
        for (int other : uprooted) {
            if (draft.isPlaced(other)) {
                draft.remove(other);
            }
        }
        if (random.nextBoolean()) {
            SteinerDescent.changes(draft, before, budget);
        }
        for (int other : uprooted) {
            double limit = draft.members().prize(other) * random.nextDouble(1, MOST_CREDIT);
            boolean placed =
                    (elsewhere && other == member && grafting.placeCheapest(other, tree -> tree != home, limit))
                            || grafting.placeCheapest(other, tree -> true, limit);
            if (!placed && !draft.members().isOptional(other)) {
                return false;
            }
        }
        SteinerDescent.changes(draft, before, budget);
        return true;
    }

    /** The member's neighbours or its branch, shuffled, without required members that have no place to lose. */
    private int[] uproot(int member) {
        IntList chosen = new IntList();
        if (draft.isPlaced(member) && random.nextInt(3) == 0) {
            Tree tree = draft.tree(draft.treeOf(member));
            int top = draft.vertexOf(member);
            for (int climb = random.nextInt(3); climb > 0 && top != tree.root(); climb--) {
                top = tree.keyPathTop(top);
            }
            draft.listMembersBelow(draft.treeOf(member), top, chosen);
        }
        if (chosen.isEmpty() || chosen.size() > recipe.mostUprooted()) {
            chosen.clear();
            nearby.listNearest(member, random.nextInt(recipe.mostUprooted()), chosen);
            chosen.add(member);
        }
        int[] members = Arrays.stream(chosen.toArray())
                .filter(other -> draft.isPlaced(other) || draft.members().isOptional(other))
                .toArray();
        for (int i = members.length - 1; i > 0; i--) {
            int j = random.nextInt(i + 1);
            int swapped = members[i];
            members[i] = members[j];
            members[j] = swapped;
        }
        return members;
    }
}
