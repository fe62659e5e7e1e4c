package dev.coppice.planner.repair.draft;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.GroupTree;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.steiner.tree.Change;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Counts the members that a draft serves otherwise than the last published plan did. A member keeps its path exactly while
 * its tree holds every arc of it, so one pass over the published arcs counts them all. One whose path has failed is
 * counted whatever is done, and so is as free to move as one that is new, or moved already.
 */
public final class MovedMembers {
    /** A step of a count is far quicker than scanning an arc in a search. */
    private static final int STEPS_PER_WORK = 16;

    private final GroupDraft draft;
    private final int[][] publishedArcs;
    /** For each tree, how many members it served at the head of each published arc. It is filled when first needed. */
    private final int[] @Nullable [] servedAt;

    private final long[] countedRevisions;
    private final int[] counts;
    /** The members that have been taken out of their place at some time. */
    private final BitSet uprooted = new BitSet();

    MovedMembers(GroupDraft draft, Group group) {
        this.draft = draft;
        publishedArcs = draft.treeDrafts().stream()
                .map(tree -> group.publishedArcs(tree.source().node()))
                .toArray(int[][]::new);
        servedAt = new int[publishedArcs.length][];
        counts = new int[publishedArcs.length];
        countedRevisions = new long[publishedArcs.length];
        for (int index = 0; index < counts.length; index++) {
            GroupTree stored = group.tree(draft.treeDraft(index).source().node());
            // A tree that is loaded as it was published has moved nobody.
            countedRevisions[index] = stored != null && stored.arcs() == publishedArcs[index] ? 0 : -1;
        }
    }

    /** Whether a member was served, and is now placed on another path. Takes time in the length of that path. */
    public boolean hasNewPath(int member) {
        if (draft.members().get(member).tree() == null || !draft.isPlaced(member)) {
            return false;
        }
        return !isAtHome(member) || !isOnPublishedPath(draft.treeOf(member), draft.vertexOf(member));
    }

    /** How many members that are still served have been taken off a path that works. */
    public int offWorkingPaths() {
        if (count() == 0) {
            return 0;
        }
        int moved = 0;
        for (int index = 0; index < counts.length; index++) {
            int tree = index;
            Tree now = draft.tree(tree);
            // Bit 0 says that the published way to a vertex works, and bit 1 that the tree still holds it.
            int[] state = draft.workspace().byVertex;
            Marks reached = draft.workspace().visited;
            reached.clear();
            reached.add(now.root());
            state[now.root()] = 3;
            for (int arc : publishedArcs[tree]) {
                boolean works = draft.constraints().topology().works(arc)
                        && !draft.constraints().avoids(arc);
                reached.add(now.graph().head(arc));
                state[now.graph().head(arc)] =
                        state[now.graph().tail(arc)] & ((works ? 1 : 0) | (now.holds(arc) ? 2 : 0));
            }
            moved += draft.select(member -> {
                        int home = draft.members().get(member).vertex();
                        return draft.isPlaced(member)
                                && homeOf(member) == tree
                                && reached.contains(home)
                                && (state[home] == 1 || (state[home] == 3 && !isAtHome(member)));
                    })
                    .length;
        }
        return moved;
    }

    void noteUprooted(int member) {
        uprooted.set(member);
    }

    /** It must not be called during a move. */
    int count() {
        int moved = 0;
        for (int index = 0; index < counts.length; index++) {
            long revision = draft.treeDraft(index).revision();
            if (revision != countedRevisions[index]) {
                counts[index] = countBroken(index, draft.tree(index)::holds);
                countedRevisions[index] = revision;
            }
            moved += counts[index];
        }
        draft.budget().spend(uprooted.cardinality() / STEPS_PER_WORK);
        for (int member = uprooted.nextSetBit(0); member >= 0; member = uprooted.nextSetBit(member + 1)) {
            int home = homeOf(member);
            moved += home != NONE
                            && !isAtHome(member)
                            && isOnPublishedPath(
                                    home, draft.members().get(member).vertex())
                    ? 1
                    : 0;
        }
        return moved;
    }

    /** How many more members are off their paths for a change that a tree holds on trial. */
    int addedBy(int index, Change change) {
        TreeDraft treeDraft = draft.treeDraft(index);
        if (!change.removed().anyMatch(treeDraft::isPublished)) {
            return 0;
        }
        Marks changed = draft.workspace().changedArcs;
        changed.clear();
        change.removed().forEach(changed::add);
        change.added().forEach(changed::add);
        Tree tree = treeDraft.tree();
        return countBroken(index, tree::holds) - countBroken(index, arc -> tree.holds(arc) != changed.contains(arc));
    }

    private int countBroken(int index, IntPredicate held) {
        int[] arcs = publishedArcs[index];
        Graph graph = draft.tree(index).graph();
        Marks broken = draft.workspace().visited;
        int[] served = servedAt[index] == null ? countServed(index) : servedAt[index];
        broken.clear();
        draft.budget().spend(arcs.length / STEPS_PER_WORK);
        int count = 0;
        for (int i = 0; i < arcs.length; i++) {
            if (broken.contains(graph.tail(arcs[i])) || !held.test(arcs[i])) {
                broken.add(graph.head(arcs[i]));
                count += served[i];
            }
        }
        return count;
    }

    private int[] countServed(int index) {
        Graph graph = draft.tree(index).graph();
        int[] arcs = publishedArcs[index];
        int[] byVertex = draft.workspace().byVertex;
        for (int arc : arcs) {
            byVertex[graph.head(arc)] = 0;
        }
        for (int member = 0; member < draft.members().size(); member++) {
            if (homeOf(member) == index) {
                byVertex[draft.members().get(member).vertex()]++;
            }
        }
        int[] served = new int[arcs.length];
        Arrays.setAll(served, i -> byVertex[graph.head(arcs[i])]);
        servedAt[index] = served;
        return served;
    }

    private int homeOf(int member) {
        return draft.indexOf(draft.members().get(member).tree());
    }

    private boolean isAtHome(int member) {
        return draft.treeOf(member) == homeOf(member)
                && draft.vertexOf(member) == draft.members().get(member).vertex();
    }

    private boolean isOnPublishedPath(int index, int vertex) {
        Tree tree = draft.tree(index);
        int top = vertex;
        while (tree.parentArc(top) >= 0 && draft.treeDraft(index).isPublished(tree.parentArc(top))) {
            top = tree.parent(top);
        }
        return top == tree.root();
    }
}
