package dev.coppice.planner.repair.admit;

import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.MemberGuard;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Arrays;

/** How much each member of a draft depends on what is drained. Less is better, and zero is not at all. */
public final class DrainUse {
    /** A drained link or node on the way counts for more than a drained source and a drained attachment together. */
    static final int ON_THE_WAY = 3;

    private final GroupDraft draft;
    private final Topology topology;

    public DrainUse(GroupDraft draft) {
        this.draft = draft;
        topology = draft.constraints().topology();
    }

    /** Runs a search that may make no member depend on more than it does now, nor bring in one by a drained way. */
    public void keepDuring(Runnable search) {
        int[] most = new int[topology.hasDrains() ? draft.members().size() : 0];
        Arrays.setAll(most, member -> draft.isPlaced(member) ? of(member) : ON_THE_WAY - 1);
        MemberGuard guard = member -> of(member) <= most[member];
        if (most.length > 0) {
            draft.guards().add(guard);
        }
        search.run();
        draft.guards().remove(guard);
    }

    int of(int member) {
        Tree tree = draft.tree(draft.treeOf(member));
        int atEnds = atEnds(tree.root(), draft.vertexOf(member));
        for (int vertex = draft.vertexOf(member); vertex != tree.root(); vertex = tree.parent(vertex)) {
            if (topology.isDrained(tree.parentArc(vertex), tree.root())) {
                return ON_THE_WAY + atEnds;
            }
        }
        return atEnds;
    }

    int atEnds(int root, int vertex) {
        return (topology.isDrainedVertex(root) ? 1 : 0) + (topology.isDrainedVertex(vertex) ? 1 : 0);
    }
}
