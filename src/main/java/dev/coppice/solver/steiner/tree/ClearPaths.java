package dev.coppice.solver.steiner.tree;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import java.util.function.IntPredicate;

/** Tells whether a tree reaches a vertex from its root, or from the top of its loose piece, without any barred arc. It climbs each arc once at most. */
public final class ClearPaths implements IntPredicate {
    private final Marks known;
    private final boolean[] clear;
    private final IntList climbed = new IntList();
    private final Tree tree;
    private IntPredicate barred = arc -> false;

    public ClearPaths(Tree tree, int capacity) {
        this.tree = tree;
        known = new Marks(capacity);
        clear = new boolean[capacity];
    }

    /** Starts anew. The answers hold until the tree changes. */
    public ClearPaths without(IntPredicate barredArcs) {
        barred = barredArcs;
        known.clear();
        return this;
    }

    @Override
    public boolean test(int vertex) {
        if (!tree.contains(vertex)) {
            return false;
        }
        int top = vertex;
        for (;
                !known.contains(top) && tree.parentArc(top) != NONE && !barred.test(tree.parentArc(top));
                top = tree.parent(top)) {
            climbed.add(top);
        }
        boolean answer = known.contains(top) ? clear[top] : tree.parentArc(top) == NONE;
        for (climbed.add(top); !climbed.isEmpty(); ) {
            int below = climbed.pop();
            known.add(below);
            clear[below] = answer;
        }
        return answer;
    }
}
