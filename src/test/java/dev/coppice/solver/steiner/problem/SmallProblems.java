package dev.coppice.solver.steiner.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.RandomGraphs;
import dev.coppice.solver.graph.UnionFind;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;

/** Small awkward problems, their optima by brute force, and a check of any solution. */
public final class SmallProblems {
    private SmallProblems() {}

    /** Half of the graphs have ties, zeros and parallel edges; the rest have near costs, which defeat reductions. */
    public static Graph graph(Random random, int count) {
        Graph graph = RandomGraphs.connected(random, count, count < 2 ? 0 : random.nextInt(3 * count));
        if (random.nextBoolean()) {
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                graph.setCost(edge, 5 + random.nextInt(3) + 0.1 * random.nextInt(2));
            }
        }
        return graph;
    }

    public static SteinerProblem classic(Random random, int count) {
        return SteinerProblem.classic(
                graph(random, count),
                random.ints(1 + random.nextInt(count), 0, count).toArray());
    }

    /** With up to two terminals. Without any, the graph may be in parts. */
    public static SteinerProblem withPrizes(Random random, int count) {
        Graph graph = graph(random, count);
        double[] prizes = new double[count];
        for (int vertex = 0; vertex < count; vertex++) {
            prizes[vertex] = random.nextBoolean() ? 0 : 0.5 * random.nextInt(30);
        }
        int terminals = Math.max(0, random.nextInt(4) - 1);
        random.ints(terminals, 0, count).forEach(terminal -> prizes[terminal] = Double.POSITIVE_INFINITY);
        for (int edge = 0; terminals == 0 && edge < graph.edgeCount(); edge += 1 + random.nextInt(20)) {
            graph.disable(edge);
        }
        return new SteinerProblem(graph, prizes, 0);
    }

    /** Tries every set of vertices. */
    public static double optimum(SteinerProblem problem) {
        Graph graph = problem.graph();
        int[] edges = byCost(graph);
        double best = Double.POSITIVE_INFINITY;
        for (int set = 1; set < 1 << graph.vertexCount(); set++) {
            double cost = problem.offset();
            for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
                cost += (set >> vertex & 1) == 0 ? problem.prize(vertex) : 0;
            }
            if (cost >= best) {
                continue;
            }
            UnionFind parts = new UnionFind(graph.vertexCount());
            int missing = Integer.bitCount(set) - 1;
            for (int edge : edges) {
                int a = graph.tail(2 * edge);
                int b = graph.head(2 * edge);
                if ((set >> a & set >> b & 1) == 1 && parts.union(a, b)) {
                    cost += graph.cost(edge);
                    missing--;
                }
            }
            best = missing == 0 ? Math.min(best, cost) : best;
        }
        return best;
    }

    /** The enabled edges, cheapest first. */
    public static int[] byCost(Graph graph) {
        return IntStream.range(0, graph.edgeCount())
                .filter(graph::isEnabled)
                .boxed()
                .sorted(Comparator.comparingDouble(graph::cost))
                .mapToInt(edge -> edge)
                .toArray();
    }

    /** Asserts one tree of enabled edges, with every terminal and the stated cost. */
    public static void assertValid(SteinerProblem problem, Outcome outcome) {
        Graph graph = problem.graph();
        UnionFind parts = new UnionFind(graph.vertexCount());
        double cost = problem.offset();
        for (int edge : outcome.edges()) {
            assertThat(graph.isEnabled(edge) && parts.union(graph.tail(2 * edge), graph.head(2 * edge)))
                    .isTrue();
            cost += graph.cost(edge);
        }
        int tree = parts.find(outcome.vertices()[0]);
        assertThat(outcome.vertices())
                .hasSize(outcome.edges().length + 1)
                .isEqualTo(IntStream.range(0, graph.vertexCount())
                        .filter(v -> parts.find(v) == tree)
                        .toArray());
        for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
            cost += parts.find(vertex) == tree ? 0 : problem.prize(vertex);
        }
        assertThat(outcome.cost()).isFinite().isCloseTo(cost, within(1e-6));
    }

    public static void assertValid(SteinerProblem problem, Solution solution) {
        assertValid(problem, Outcome.of(problem, solution, 0));
    }
}
