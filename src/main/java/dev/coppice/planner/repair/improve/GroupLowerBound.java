package dev.coppice.planner.repair.improve;

import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.TreeDraft;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.engine.SteinerEngine;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Bounds a group's cost by a classic Steiner problem with the limits on load, delay and bandwidth dropped.
 *
 * <p>The sources hang on one new vertex by free edges. A multi-homed member becomes a new vertex with an edge to each
 * attachment, dear enough that no best tree passes through it, and that toll is taken off the bound again.
 */
final class GroupLowerBound {
    private GroupLowerBound() {}

    static double lowerBound(GroupDraft draft, int[] served, Budget budget, long seed) {
        if (served.length == 0) {
            return 0;
        }
        Graph graph = without(draft.constraints().topology().graph(), draft.constraints()::avoids);
        IntList start = new IntList();
        double toll = 1;
        int root = graph.addVertex();
        for (TreeDraft treeDraft : draft.treeDrafts()) {
            start.add(graph.addEdge(root, treeDraft.tree().root(), 0));
            Arrays.stream(treeDraft.tree().arcs()).map(Graph::edgeOf).forEach(start::add);
            toll += Math.ceil(treeDraft.tree().cost());
        }
        IntList terminals = IntList.of(root);
        double tolls = 0;
        for (int member : served) {
            int[] candidates = draft.members().candidates(member);
            int terminal = candidates.length == 1 ? candidates[0] : graph.addVertex();
            for (int i = 0; candidates.length > 1 && i < candidates.length; i++) {
                int edge = graph.addEdge(terminal, candidates[i], toll);
                if (candidates[i] == draft.vertexOf(member)) {
                    start.add(edge);
                    tolls += toll;
                }
            }
            terminals.add(terminal);
        }
        int[] distinct = Arrays.stream(terminals.toArray()).distinct().toArray();
        return Math.max(
                0,
                SteinerEngine.solve(graph, distinct, start.toArray(), budget, 1, seed)
                                .lowerBound()
                        - tolls);
    }

    /** A copy of a graph in which the edges whose forward arc is barred are disabled. */
    static Graph without(Graph graph, IntPredicate barred) {
        Graph copy = graph.copy();
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            if (graph.isEnabled(edge) && barred.test(Graph.forwardArc(edge))) {
                copy.disable(edge);
            }
        }
        return copy;
    }
}
