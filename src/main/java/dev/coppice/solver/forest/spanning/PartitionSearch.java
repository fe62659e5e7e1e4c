package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.forest.move.Exchange;
import dev.coppice.solver.forest.move.Exchange.Neighbourhood;
import dev.coppice.solver.forest.move.Forest;
import dev.coppice.solver.forest.move.Loads;
import dev.coppice.solver.forest.move.MakeRoom;
import dev.coppice.solver.forest.move.SwingingForest;
import dev.coppice.solver.forest.move.TreeSplitting;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.graph.mst.SpanningTrees;
import dev.coppice.solver.search.Budget;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Runs the moves that the live planner also uses on a {@link Partition}. No method returns a worse forest than it got. */
record PartitionSearch(ForestProblem problem, SpanningTrees workspace) {
    Partition exchange(Partition start, Neighbourhood neighbourhood, Budget budget) {
        SpanningForest forest = new SpanningForest(problem, workspace, start.trees());
        new Exchange(forest, neighbourhood).descend(budget);
        return start.orBetter(forest.toPartition());
    }

    Partition swing(Partition start, Neighbourhood neighbourhood, Budget budget) {
        SpanningForest forest = new SpanningForest(problem, workspace, start.trees());
        new SwingingForest(forest, neighbourhood).improve(budget);
        return start.orBetter(forest.toPartition());
    }

    /**
     * Tries to bring a forest within the limits by placing anew what its overweight trees must shed. If that fails it packs
     * all vertices anew, heaviest first, which suits limits that leave almost no slack.
     */
    Partition repair(Partition broken, Budget budget) {
        Partition repaired = broken.feasible() ? broken : refill(broken, broken.trees(), budget.share(0.5));
        return repaired.feasible() ? repaired : refill(repaired, List.of(), budget);
    }

    private Partition refill(Partition fallback, List<SpanningTree> kept, Budget budget) {
        SpanningForest forest = new SpanningForest(problem, workspace, kept);
        shedExcess(forest, budget);
        List<Integer> heaviestFirst = IntStream.range(0, problem.vertexCount())
                .filter(vertex -> forest.treeOf(vertex) == Forest.UNPLACED)
                .boxed()
                .sorted(Comparator.comparingDouble(problem::weight).reversed())
                .toList();
        for (int vertex : heaviestFirst) {
            if (budget.isSpent() || !MakeRoom.admit(forest, vertex, budget)) {
                return fallback;
            }
        }
        while (Loads.treesInUse(forest) < problem.limits().trees()) {
            if (!TreeSplitting.split(forest, new IntList(), budget)) {
                return fallback;
            }
        }
        Partition packed = forest.toPartition();
        return fallback.orBetter(packed.feasible() ? packed : exchange(packed, Neighbourhood.BRANCHES, budget));
    }

    private static void shedExcess(SpanningForest forest, Budget budget) {
        IntList members = new IntList();
        for (int tree = 0; tree < forest.treeCount(); tree++) {
            members.clear();
            forest.listMembers(tree, members);
            for (int i = 0; forest.load(tree) > forest.maxLoad(tree) + Loads.TOLERANCE && !budget.isSpent(); i++) {
                forest.begin();
                forest.remove(members.get(i));
                forest.commit();
            }
        }
    }
}
