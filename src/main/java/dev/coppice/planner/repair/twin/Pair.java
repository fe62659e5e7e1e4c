package dev.coppice.planner.repair.twin;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.event.Disjoint;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.MemberIndex;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.Blocks;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The drafts of two twins, called sides 0 and 1. A member that is in both is known by its number on side 0, as a
 * <em>viewer</em>.
 */
final class Pair {
    /** Both drafts at one moment. */
    record Checkpoint(GroupDraft.Checkpoint first, GroupDraft.Checkpoint second) {
        GroupDraft.Checkpoint of(int side) {
            return side == 0 ? first : second;
        }
    }

    private final GroupDraft[] drafts;
    /** For each side, its members' numbers on the other, or {@code NONE}. */
    private final int[][] partners;

    private final PairWorkspace workspace;
    private final boolean byNode;
    private @Nullable Blocks blocks;

    Pair(GroupDraft first, GroupDraft second, PairWorkspace workspace) {
        drafts = new GroupDraft[] {first, second};
        partners = new int[][] {match(first.members(), second.members()), match(second.members(), first.members())};
        this.workspace = workspace;
        byNode = first.constraints().spec().disjoint() != Disjoint.LINK
                || second.constraints().spec().disjoint() != Disjoint.LINK;
    }

    GroupDraft draft(int side) {
        return drafts[side];
    }

    Topology topology() {
        return drafts[0].constraints().topology();
    }

    PairWorkspace workspace() {
        return workspace;
    }

    /** Whether two paths must share no node, beside no link. */
    boolean isByNode() {
        return byNode;
    }

    Blocks blocks() {
        if (blocks == null) {
            blocks = workspace.blocks(drafts[0], drafts[1]);
        }
        return blocks;
    }

    int viewerBound() {
        return partners[0].length;
    }

    /** The viewer that a member of one side is, or {@code NONE} if the other side lacks it. */
    int viewerOf(int side, int member) {
        int partner = partners[side][member];
        return side == 0 && partner != NONE ? member : partner;
    }

    int memberOf(int side, int viewer) {
        return side == 0 ? viewer : partners[0][viewer];
    }

    boolean isServed(int side, int viewer) {
        return viewer != NONE && partners[0][viewer] != NONE && drafts[side].isPlaced(memberOf(side, viewer));
    }

    boolean isServedTwice(int viewer) {
        return isServed(0, viewer) && isServed(1, viewer);
    }

    Tree treeOf(int side, int viewer) {
        return drafts[side].tree(drafts[side].treeOf(memberOf(side, viewer)));
    }

    int vertexOf(int side, int viewer) {
        return drafts[side].vertexOf(memberOf(side, viewer));
    }

    /** Whether a viewer can be served at one vertex only, the same for both copies. */
    boolean hasOnePlace(int viewer) {
        int[] places = drafts[0].members().candidates(viewer);
        return places.length == 1 && Arrays.equals(places, drafts[1].members().candidates(memberOf(1, viewer)));
    }

    /** Whether a viewer had neither copy until now. */
    boolean isNew(int viewer) {
        return drafts[0].members().get(viewer).tree() == null
                && drafts[1].members().get(memberOf(1, viewer)).tree() == null;
    }

    /** Whether neither copy reaches a viewer as it did in the last plans. */
    boolean hasTwoNewPaths(int viewer) {
        return hasNewPath(0, viewer) && hasNewPath(1, viewer);
    }

    boolean hasNewPath(int side, int viewer) {
        return drafts[side].moved().hasNewPath(memberOf(side, viewer));
    }

    Checkpoint checkpoint() {
        return new Checkpoint(drafts[0].undoPoint(), drafts[1].undoPoint());
    }

    void rollBack(Checkpoint checkpoint) {
        drafts[0].rollBack(checkpoint.first());
        drafts[1].rollBack(checkpoint.second());
    }

    /** The viewers that are served twice, and whose paths may have changed. */
    BitSet reroutedSince(Checkpoint checkpoint) {
        BitSet viewers = new BitSet();
        for (int side = 0; side < 2; side++) {
            for (int member :
                    drafts[side].guards().reroutedSince(checkpoint.of(side)).toArray()) {
                if (isServedTwice(viewerOf(side, member))) {
                    viewers.set(viewerOf(side, member));
                }
            }
        }
        return viewers;
    }

    boolean guardsHoldSince(Checkpoint checkpoint) {
        return drafts[0].guards().holdSince(checkpoint.first())
                && drafts[1].guards().holdSince(checkpoint.second());
    }

    double cost() {
        return drafts[0].score().cost() + drafts[1].score().cost();
    }

    /** Both are in the order of their ids. */
    private static int[] match(MemberIndex members, MemberIndex others) {
        int[] partners = new int[members.size()];
        int other = 0;
        for (int member = 0; member < partners.length; member++) {
            String id = members.get(member).id();
            while (other < others.size() && others.get(other).id().compareTo(id) < 0) {
                other++;
            }
            partners[member] = other < others.size() && others.get(other).id().equals(id) ? other : NONE;
        }
        return partners;
    }
}
