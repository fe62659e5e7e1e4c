package dev.coppice.bench;

import dev.coppice.io.benchmark.StpFile;
import dev.coppice.io.benchmark.StpReader;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.improve.SweepDescent;
import dev.coppice.solver.steiner.improve.TreeBuilder;
import dev.coppice.solver.steiner.induced.InducedForest;
import dev.coppice.solver.steiner.induced.MstInsertion;
import dev.coppice.solver.steiner.move.Acceptance;
import dev.coppice.solver.steiner.move.VertexInsertion;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.solver.steiner.reduce.Reduction;
import dev.coppice.solver.steiner.tree.KeyPaths;
import dev.coppice.solver.steiner.tree.Tree;
import dev.coppice.text.TextInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Times the shared vertex insertion against the one that annealing and K-TS use, at a local optimum of each STP file. */
public final class InsertionBenchmark {
    private static final long NANOS_EACH = 700_000_000;

    private final SteinerProblem problem;
    private final TreeBuilder builder;
    private final Tree tree;
    private final ArcWeights costs;

    private InsertionBenchmark(StpFile file) {
        problem = Reduction.tidy(new SteinerProblem(file.graph(), file.prizes(), 0))
                .problem();
        builder = new TreeBuilder(problem);
        tree = builder.tree();
        costs = builder.costs();
        builder.grow(problem.richest(), problem.optionals(), costs, Budget.unlimited());
        new SweepDescent(builder).run(Budget.unlimited());
    }

    public static void main(String[] args) throws IOException {
        if (args.length == 0 || args[0].startsWith("-")) {
            System.err.println("Usage: src/bench/run insertion STP_FILE...");
            System.exit(2);
        }
        System.out.println("| File | `VertexInsertion` over `MstInsertion` |");
        for (String name : args) {
            try (BufferedReader text = TextInput.open(Path.of(name), warning -> {})) {
                InsertionBenchmark file =
                        new InsertionBenchmark(StpReader.read(text.lines().collect(Collectors.joining("\n"))));
                System.out.printf("| %s | %s |%n", Path.of(name).getFileName(), file.insertion());
            }
        }
    }

    /** Prices the insertion of every vertex at which the shared move applies. */
    private String insertion() {
        VertexInsertion shared =
                new VertexInsertion(new KeyPaths(problem.graph().vertexCount()));
        int[] vertices = IntStream.range(0, problem.graph().vertexCount())
                .filter(vertex -> shared.appliesAt(tree, vertex))
                .toArray();
        Acceptance anySaving = Acceptance.anySaving(costs);
        InducedForest forest = new InducedForest(problem);
        forest.load(builder.solution());
        MstInsertion second = new MstInsertion(forest);
        double treePrice = tree.cost();
        return ratio(
                vertices,
                () -> Arrays.stream(vertices).forEach(vertex -> shared.tryAt(tree, vertex, anySaving)),
                () -> Arrays.stream(vertices).forEach(vertex -> second.price(vertex, treePrice, 0)));
    }

    private static String ratio(int[] vertices, Runnable shared, Runnable second) {
        return vertices.length == 0 ? "-" : "%.1f".formatted(leastNanos(shared) / leastNanos(second));
    }

    /** The least time is the one that the JIT compiler and other jobs disturbed least. */
    private static double leastNanos(Runnable pass) {
        long least = Long.MAX_VALUE;
        for (long end = System.nanoTime() + NANOS_EACH; System.nanoTime() < end; ) {
            long start = System.nanoTime();
            pass.run();
            least = Math.min(least, System.nanoTime() - start);
        }
        return (double) least;
    }
}
