package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.mst.SpanningTree;

/** A forest of parent pointers that knows the weight of every branch. Cutting and linking take time in its depth. */
final class RootedForest {
    final int[] parents;
    final double[] edgeCosts;
    final double[] branchWeights;

    RootedForest(ForestProblem problem, Partition start) {
        parents = new int[problem.vertexCount()];
        edgeCosts = new double[parents.length];
        branchWeights = new double[parents.length];
        for (SpanningTree tree : start.trees()) {
            for (int index = tree.size() - 1; index >= 0; index--) {
                int vertex = tree.vertex(index);
                branchWeights[vertex] += problem.weight(vertex);
                edgeCosts[vertex] = tree.edgeCost(index);
                parents[vertex] = index == 0 ? Graph.NONE : tree.vertex(tree.parent(index));
                if (index > 0) {
                    branchWeights[parents[vertex]] += branchWeights[vertex];
                }
            }
        }
    }

    int rootOf(int vertex) {
        int root = vertex;
        while (parents[root] != Graph.NONE) {
            root = parents[root];
        }
        return root;
    }

    /** Removes the edge above a vertex. */
    void cut(int vertex) {
        addWeight(parents[vertex], -branchWeights[vertex]);
        parents[vertex] = Graph.NONE;
        edgeCosts[vertex] = 0;
    }

    /** Hangs the whole tree of a vertex, by that vertex, below a vertex of another tree. */
    void link(int vertex, int newParent, double cost) {
        double treeWeight = branchWeights[rootOf(vertex)];
        int above = newParent;
        double costAbove = cost;
        double weightAbove = 0;
        for (int current = vertex; current != Graph.NONE; ) {
            int oldParent = parents[current];
            double oldCost = edgeCosts[current];
            double oldWeight = branchWeights[current];
            parents[current] = above;
            edgeCosts[current] = costAbove;
            branchWeights[current] = treeWeight - weightAbove;
            above = current;
            costAbove = oldCost;
            weightAbove = oldWeight;
            current = oldParent;
        }
        addWeight(newParent, treeWeight);
    }

    private void addWeight(int from, double weight) {
        for (int vertex = from; vertex != Graph.NONE; vertex = parents[vertex]) {
            branchWeights[vertex] += weight;
        }
    }
}
