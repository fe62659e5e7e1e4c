package dev.coppice.planner.repair.draft;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.planner.repair.cost.MoveCondition;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.steiner.tree.Change;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Holds a draft to its {@link MemberGuard}s. It asks only about the members whose paths have changed. */
public final class Guards {
    private final GroupDraft draft;
    private final List<MemberGuard> guards = new ArrayList<>();
    private final IntList vertices = new IntList();
    private final IntList members = new IntList();

    Guards(GroupDraft draft) {
        this.draft = draft;
    }

    public void add(MemberGuard guard) {
        guards.add(guard);
    }

    public void remove(MemberGuard guard) {
        guards.remove(guard);
    }

    public boolean isEmpty() {
        return guards.isEmpty();
    }

    public boolean holdFor(int member) {
        for (MemberGuard guard : guards) {
            if (!guard.holdsFor(member)) {
                return false;
            }
        }
        return true;
    }

    public boolean holdSince(GroupDraft.Checkpoint checkpoint) {
        return guards.isEmpty() || !reroutedSince(checkpoint).anyMatch(member -> !holdFor(member));
    }

    /** The placed members whose paths may have changed, perhaps with repeats. */
    public IntList reroutedSince(GroupDraft.Checkpoint checkpoint) {
        IntList rerouted = new IntList();
        IntList reseated = new IntList();
        draft.listMovedSince(checkpoint, reseated);
        Arrays.stream(reseated.toArray()).filter(draft::isPlaced).forEach(rerouted::add);
        for (int index = 0; index < draft.treeCount(); index++) {
            rerouted(index, draft.tree(index).changeSince(checkpoint.mark(index)))
                    .forEach(rerouted::add);
        }
        return rerouted;
    }

    public boolean wouldSteer(int tree, int[] moving) {
        ArcWeights weights = draft.treeDraft(tree).weights();
        return !guards.isEmpty() && !steer(tree, IntList.of(moving), weights).equals(weights);
    }

    ArcWeights steer(int tree, int member, ArcWeights weights) {
        return guards.isEmpty() ? weights : steer(tree, IntList.of(member), weights);
    }

    MoveCondition onTree(int index) {
        return new MoveCondition() {
            @Override
            public boolean holds(Tree tree, Change change) {
                return guards.isEmpty() || !rerouted(index, change).anyMatch(member -> !holdFor(member));
            }

            @Override
            public ArcWeights steer(Tree tree, IntList tops, ArcWeights weights) {
                if (guards.isEmpty()) {
                    return weights;
                }
                tops.forEach(vertices::add);
                return Guards.this.steer(index, membersBelowVertices(index), weights);
            }
        };
    }

    private ArcWeights steer(int tree, IntList moving, ArcWeights weights) {
        ArcWeights steered = weights;
        for (MemberGuard guard : guards) {
            steered = guard.steer(tree, moving, steered);
        }
        return steered;
    }

    /** The members below the arcs that a change has added. */
    private IntList rerouted(int index, Change change) {
        change.added().forEach(arc -> vertices.add(draft.tree(index).graph().head(arc)));
        return membersBelowVertices(index);
    }

    private IntList membersBelowVertices(int index) {
        Tree tree = draft.tree(index);
        Marks visited = draft.workspace().visited;
        visited.clear();
        members.clear();
        while (!vertices.isEmpty()) {
            int vertex = vertices.pop();
            if (visited.add(vertex)) {
                draft.budget().spend(1);
                draft.listMembersAt(index, vertex, members);
                for (int child = tree.firstChild(vertex); child != NONE; child = tree.nextSibling(child)) {
                    vertices.add(child);
                }
            }
        }
        return members;
    }
}
