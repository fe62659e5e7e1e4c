package dev.coppice.solver.steiner.induced;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.steiner.problem.SteinerProblem;

/**
 * Moves a vertex into or out of an {@link InducedForest} if that costs less than an allowance. The optional terminals
 * that hang on that vertex alone come and go with it.
 */
final class VertexFlips {
    private final InducedForest forest;
    private final SteinerProblem problem;
    private final Graph graph;
    private final MstInsertion insertion;
    private final MstDeletion deletion;
    private final boolean hasOptionals;

    VertexFlips(InducedForest forest) {
        this.forest = forest;
        problem = forest.problem;
        graph = forest.graph;
        insertion = new MstInsertion(forest);
        deletion = new MstDeletion(forest);
        hasOptionals = problem.optionals().length > 0;
    }

    /** Flips a non-terminal and returns true, unless that adds more than the allowance at this price for each tree. */
    boolean tryFlip(int vertex, double treePrice, double allowance) {
        return forest.contains(vertex)
                ? tryDelete(vertex, treePrice, allowance)
                : forest.contacts(vertex) > 0 && tryInsert(vertex, treePrice, allowance);
    }

    private boolean tryDelete(int vertex, double treePrice, double allowance) {
        int end = hasOptionals ? graph.endSlot(vertex) : 0;
        double limit = allowance - problem.prize(vertex);
        for (int slot = graph.firstSlot(vertex); slot < end; slot++) {
            int head = graph.headAt(slot);
            if (forest.contacts(head) == 1 && forest.contains(head)) {
                limit += Math.max(0, treePrice - problem.prize(head));
            }
        }
        if (forest.vertexCount() == 1 || deletion.price(vertex, treePrice, limit) > limit) {
            return false;
        }
        deletion.apply();
        for (int slot = graph.firstSlot(vertex); slot < end && forest.vertexCount() > 1; slot++) {
            int head = graph.headAt(slot);
            if (forest.contacts(head) == 0 && forest.contains(head) && problem.prize(head) < treePrice) {
                deletion.delete(head);
            }
        }
        return true;
    }

    private boolean tryInsert(int vertex, double treePrice, double allowance) {
        int end = hasOptionals ? graph.endSlot(vertex) : 0;
        double limit = allowance + problem.prize(vertex);
        for (int slot = graph.firstSlot(vertex); slot < end; slot++) {
            limit += forest.contacts(graph.headAt(slot)) == 0 ? worth(slot) : 0;
        }
        if (insertion.price(vertex, treePrice, limit) > limit) {
            return false;
        }
        insertion.apply();
        for (int slot = graph.firstSlot(vertex); slot < end; slot++) {
            if (forest.contacts(graph.headAt(slot)) == 1 && worth(slot) > 0) {
                insertion.insert(graph.headAt(slot));
            }
        }
        return true;
    }

    /** What a neighbour outside the forest would bring as a leaf. */
    private double worth(int slot) {
        int head = graph.headAt(slot);
        return forest.contains(head) ? 0 : Math.max(0, problem.prize(head) - graph.arcCost(graph.arcAt(slot)));
    }
}
