package dev.coppice.solver.steiner.improve;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.tree.Tree;

/** The part of a descent that decides which customers a tree serves. The tree holds those as terminals. */
@FunctionalInterface
public interface CustomerMoves {
    /** For problems without customers. */
    Factory NONE = (problem, search) -> (tree, weights, budget) -> false;

    /** Takes customers in and lets them go, and returns whether the tree has changed. */
    boolean improve(Tree tree, ArcWeights weights, Budget budget);

    /** Makes the moves for a problem, of which a solver meets many. */
    @FunctionalInterface
    interface Factory {
        CustomerMoves create(SteinerProblem problem, Dijkstra search);
    }
}
