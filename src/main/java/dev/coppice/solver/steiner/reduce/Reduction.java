package dev.coppice.solver.steiner.reduce;

import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.problem.Solution;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A smaller problem, and what its parts stand for in the one that it was made from. Costs are the same in both. */
public final class Reduction {
    private final SteinerProblem original;
    private final SteinerProblem problem;
    private final int[] vertexOrigins;

    /** Edge {@code e} stands for the path in {@link #paths} from {@code pathStarts[e]} to {@code pathStarts[e + 1]}. */
    private final int[] pathStarts;

    private final int[] paths;
    private final int[] fixed;

    Reduction(
            SteinerProblem original,
            SteinerProblem problem,
            int[] vertexOrigins,
            int[] pathStarts,
            int[] paths,
            int[] fixed) {
        this.original = original;
        this.problem = problem;
        this.vertexOrigins = vertexOrigins;
        this.pathStarts = pathStarts;
        this.paths = paths;
        this.fixed = fixed;
    }

    /**
     * The problem without its disabled edges, the dearer of parallel edges and whatever is out of reach.
     *
     * @throws IllegalArgumentException if the terminals are not connected
     */
    public static Reduction tidy(SteinerProblem problem) {
        Reduction tidied = new GraphEdits(problem).apply();
        if (tidied == null) {
            throw new IllegalArgumentException("no tree connects the terminals");
        }
        return tidied;
    }

    /** No change, for a problem that is tidy already. */
    public static Reduction identity(SteinerProblem problem) {
        int[] vertices = IntStream.range(0, problem.graph().vertexCount()).toArray();
        int[] edges = IntStream.rangeClosed(0, problem.graph().edgeCount()).toArray();
        return new Reduction(problem, problem, vertices, edges, edges, new int[0]);
    }

    public SteinerProblem problem() {
        return problem;
    }

    /** The original problem's solution that a solution of the smaller one stands for. */
    public Solution expand(Solution solution) {
        return original.solution(withFixed(solution.edges()), vertexOrigins[solution.anchor()]);
    }

    /** The edges of the smaller problem that are left of some original ones. They need not be connected. */
    public int[] project(int[] originalEdges) {
        boolean[] given = new boolean[original.graph().edgeCount()];
        for (int edge : originalEdges) {
            given[edge] = true;
        }
        IntList left = new IntList();
        for (int edge = 0; edge < pathStarts.length - 1; edge++) {
            if (given[paths[pathStarts[edge]]]) {
                left.add(edge);
            }
        }
        return left.toArray();
    }

    /** This reduction followed by one of its result, as a single step that keeps nothing of the problem between. */
    public Reduction then(Reduction next) {
        int[] origins = Arrays.stream(next.vertexOrigins)
                .map(vertex -> vertexOrigins[vertex])
                .toArray();
        int[] starts = new int[next.pathStarts.length];
        IntList joined = new IntList();
        for (int edge = 1; edge < starts.length; edge++) {
            for (int i = next.pathStarts[edge - 1]; i < next.pathStarts[edge]; i++) {
                appendPath(next.paths[i], joined);
            }
            starts[edge] = joined.size();
        }
        return new Reduction(original, next.problem, origins, starts, joined.toArray(), withFixed(next.fixed));
    }

    private int[] withFixed(int[] edges) {
        IntList expanded = IntList.of(fixed);
        for (int edge : edges) {
            appendPath(edge, expanded);
        }
        return expanded.toArray();
    }

    private void appendPath(int edge, IntList into) {
        for (int i = pathStarts[edge]; i < pathStarts[edge + 1]; i++) {
            into.add(paths[i]);
        }
    }
}
