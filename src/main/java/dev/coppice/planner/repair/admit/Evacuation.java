package dev.coppice.planner.repair.admit;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.planner.repair.cost.Fallback;
import dev.coppice.planner.repair.draft.Grafting;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.tree.ClearPaths;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Moves each member off what is drained, if it has another way that pre-empts nobody and makes nobody late. It goes by no
 * price and by no {@code rearrange} rule. A new path takes over the branches that it meets behind a drain, so one search
 * often clears a whole branch.
 */
public final class Evacuation {
    private final GroupDraft draft;
    private final Topology topology;
    private final DrainUse use;
    private final Grafting grafting;
    /** By tree, the vertices that it can reach at all without anything drained. The first search that fails asks for them. */
    private final Map<Integer, BitSet> reachable = new HashMap<>();

    private Evacuation(GroupDraft draft) {
        this.draft = draft;
        topology = draft.constraints().topology();
        use = new DrainUse(draft);
        grafting = new Grafting(draft, Fallback.SHUNNED);
    }

    /** Returns whether anybody was moved. */
    public static boolean run(GroupDraft draft) {
        boolean moved = false;
        while (draft.constraints().topology().hasDrains() && new Evacuation(draft).pass()) {
            moved = true;
        }
        return moved;
    }

    private boolean pass() {
        boolean moved = false;
        for (int tree = 0; tree < draft.treeCount(); tree++) {
            IntList nearestFirst = new IntList();
            draft.listMembersBelow(tree, draft.tree(tree).root(), nearestFirst);
            int[] members = nearestFirst.toArray();
            for (int member : members) {
                moved |= improve(member, use.of(member));
            }
            moved = moved || changeSource(members);
        }
        return moved;
    }

    /** Tries the best kinds of place first, and within each the member's own tree. */
    private boolean improve(int member, int present) {
        int home = draft.treeOf(member);
        for (int wanted = 0; wanted < Math.min(present, DrainUse.ON_THE_WAY); wanted++) {
            for (int i = 0; i < draft.treeCount(); i++) {
                if (tryPlace(member, (home + i) % draft.treeCount(), wanted)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean tryPlace(int member, int tree, int wanted) {
        int[] candidates = candidates(member, tree, atEnds -> atEnds == wanted);
        if (candidates.length == 0
                || (tree != draft.treeOf(member)
                        && !draft.treeDraft(tree).hasRoom(draft.members().demand(member)))) {
            return false;
        }
        GroupDraft.Checkpoint before = draft.undoPoint();
        draft.remove(member);
        if (draft.mayTake(tree, member) && place(member, tree, candidates)) {
            draft.setPinned(member, false);
            return true;
        }
        draft.rollBack(before);
        return false;
    }

    /** Where {@code maxTrees} allows no further tree, the members of a source can only leave it all together. */
    private boolean changeSource(int[] members) {
        if (draft.treesInUse() < draft.constraints().maxTrees()
                || Arrays.stream(members).allMatch(member -> use.of(member) == 0)) {
            return false;
        }
        int[] present = Arrays.stream(members).map(use::of).toArray();
        for (int tree = 0; tree < draft.treeCount(); tree++) {
            if (draft.treeDraft(tree).memberCount() == 0) {
                GroupDraft.Checkpoint before = draft.undoPoint();
                Arrays.stream(members).forEach(draft::remove);
                if (placeAll(members, present, tree)
                        && Arrays.stream(members).map(use::of).sum()
                                < Arrays.stream(present).sum()) {
                    return true;
                }
                draft.rollBack(before);
            }
        }
        return false;
    }

    private boolean placeAll(int[] members, int[] present, int tree) {
        return IntStream.range(0, members.length)
                .allMatch(i -> draft.mayTake(tree, members[i])
                        && place(members[i], tree, candidates(members[i], tree, atEnds -> atEnds <= present[i])));
    }

    private int[] candidates(int member, int tree, IntPredicate wanted) {
        BitSet hopeful = reachable.get(tree);
        return Arrays.stream(draft.members().candidates(member))
                .filter(vertex -> (hopeful == null || hopeful.get(vertex))
                        && wanted.test(use.atEnds(draft.tree(tree).root(), vertex)))
                .toArray();
    }

    private boolean place(int member, int index, int[] candidates) {
        Tree tree = draft.tree(index);
        IntPredicate drained = arc -> topology.isDrained(arc, tree.root());
        ArcWeights offered = draft.treeDraft(index).weights(Fallback.SHUNNED);
        ArcWeights cheapest = arc -> tree.holds(arc) && !drained.test(arc) ? 0 : offered.of(arc);
        ClearPaths junctions = draft.workspace().clearPaths(index);
        GroupDraft.Checkpoint before = draft.undoPoint();
        if (grafting.placeFrom(junctions.without(drained), member, index, candidates, cheapest)) {
            return true;
        }
        if (!draft.isPlaced(member)) {
            reachable.computeIfAbsent(index, key -> survey(tree, cheapest));
            return false;
        }
        draft.rollBack(before);
        ArcWeights fastest = arc -> cheapest.of(arc) < POSITIVE_INFINITY ? topology.delayMs(arc) : POSITIVE_INFINITY;
        return grafting.placeFrom(vertex -> vertex == tree.root(), member, index, candidates, fastest);
    }

    private BitSet survey(Tree tree, ArcWeights weights) {
        Dijkstra search = draft.workspace().search();
        search.runFrom(tree.root(), weights);
        draft.chargeSearches();
        BitSet reached = new BitSet();
        IntStream.range(0, tree.graph().vertexCount())
                .filter(search::hasReached)
                .forEach(reached::set);
        return reached;
    }
}
