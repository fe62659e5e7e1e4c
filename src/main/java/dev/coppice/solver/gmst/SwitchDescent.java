package dev.coppice.solver.gmst;

import dev.coppice.solver.gmst.move.VertexSwitch;
import dev.coppice.solver.gmst.problem.GmstProblem;
import dev.coppice.solver.gmst.problem.GmstTree;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.search.Budget;
import java.util.random.RandomGenerator;

/** Takes a tree to a local optimum of {@link VertexSwitch}, and of adding and dropping vertices where that is allowed. */
record SwitchDescent(GmstProblem problem, GmstTree tree, RandomGenerator random, Budget budget) {
    /** Visits all clusters in a random order, until a whole round brings no gain. */
    SpanningTree everywhere() {
        boolean improving = true;
        while (improving && !budget.isSpent()) {
            improving = from(problem.clusters().shuffled(random));
        }
        return tree.get();
    }

    /** Visits the clusters near those that have changed, and spreads only as switches pay. */
    void around(IntList changed) {
        IntList clusters = new IntList();
        for (int i = 0; i < changed.size(); i++) {
            tree.listAffected(changed.get(i), clusters);
        }
        // These come last, or the first thing the descent did would be to undo the change.
        for (int i = 0; i < changed.size(); i++) {
            clusters.add(changed.get(i));
        }
        from(clusters);
    }

    private boolean from(IntList clusters) {
        boolean improved = VertexSwitch.descend(tree, clusters, budget);
        for (int i = 0; problem.atLeastOne() && i < clusters.size() && !budget.isSpent(); i++) {
            for (int vertex : problem.clusters().vertices(clusters.get(i))) {
                improved |= tree.tryToggle(vertex, tree.cost());
            }
        }
        return improved;
    }
}
