package dev.coppice.cli.solve;

import dev.coppice.planner.spi.TreeMove;
import dev.coppice.planner.spi.TreeView;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.problem.Outcome;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Offers the tree that a search has ended with to the plug-ins' moves: once, and again while they gain and time lasts. */
final class PluginDescent {
    private PluginDescent() {}

    static Outcome improve(SteinerProblem problem, Outcome found, List<TreeMove> moves, Budget budget) {
        if (moves.isEmpty() || found.proven()) {
            return found;
        }
        TreeBuilder builder = new TreeBuilder(problem);
        Solution best = new Solution(found.edges(), found.vertices()[0], found.cost());
        Solution before;
        do {
            before = best;
            for (TreeMove move : moves) {
                builder.load(best, Budget.unlimited());
                int[] edges = move.propose(new View(builder.tree())).stream()
                        .mapToInt(link -> index(link, problem.graph().edgeCount()))
                        .filter(edge -> edge != Graph.NONE)
                        .sorted()
                        .toArray();
                if (edges.length > 0) {
                    builder.follow(edges, Budget.unlimited());
                    best = builder.solution().isCheaperThan(best) ? builder.solution() : best;
                }
            }
        } while (best.isCheaperThan(before) && !budget.isSpent());
        return Outcome.of(problem, best, found.lowerBound());
    }

    /** Vertices and edges are named by their numbers, from 1. */
    private static String id(int index) {
        return Integer.toString(index + 1);
    }

    private static int index(String id, int count) {
        return id.matches("[1-9]\\d{0,8}") && Integer.parseInt(id) <= count ? Integer.parseInt(id) - 1 : Graph.NONE;
    }

    private record View(Tree tree) implements TreeView {
        @Override
        public String source() {
            return id(tree.root());
        }

        @Override
        public Set<String> terminals() {
            return IntStream.range(0, tree.size())
                    .map(tree::vertexAt)
                    .filter(tree::isTerminal)
                    .mapToObj(PluginDescent::id)
                    .collect(Collectors.toCollection(TreeSet::new));
        }

        @Override
        public List<Arc> arcs() {
            return describe(Arrays.stream(tree.arcs()));
        }

        @Override
        public List<Arc> arcsFrom(String node) {
            Graph graph = tree.graph();
            int vertex = index(node, graph.vertexCount());
            return vertex == Graph.NONE
                    ? List.of()
                    : describe(IntStream.range(graph.firstSlot(vertex), graph.endSlot(vertex))
                            .map(graph::arcAt));
        }

        private List<Arc> describe(IntStream arcs) {
            Graph graph = tree.graph();
            return arcs.mapToObj(arc -> new Arc(
                            id(Graph.edgeOf(arc)), id(graph.tail(arc)), id(graph.head(arc)), graph.arcCost(arc)))
                    .toList();
        }
    }
}
