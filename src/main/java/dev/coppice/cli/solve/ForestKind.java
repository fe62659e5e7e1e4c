package dev.coppice.cli.solve;

import dev.coppice.io.benchmark.StpFile;
import dev.coppice.io.benchmark.StpReader;
import dev.coppice.io.benchmark.Tsplib;
import dev.coppice.io.benchmark.TsplibReader;
import dev.coppice.solver.forest.spanning.ForestAlgorithm;
import dev.coppice.solver.forest.spanning.ForestLimits;
import dev.coppice.solver.forest.spanning.ForestProblem;
import dev.coppice.solver.forest.spanning.ForestSolver;
import dev.coppice.text.Wording;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Capacitated forests: any graph, once the options give limits. */
final class ForestKind implements ProblemKind {
    @ArgGroup(exclusive = false, heading = "%nCapacitated forests:%n")
    private @Nullable Options options;

    static final class Options {
        @Option(
                names = "--trees",
                paramLabel = "P",
                required = true,
                converter = Count.class,
                description = "Spans all vertices with exactly P trees.")
        int trees;

        @Option(
                names = "--max-weight",
                paramLabel = "W",
                required = true,
                converter = Weight.class,
                description = "The most that a tree's vertices may weigh.")
        double maxWeight;

        @Option(
                names = "--min-weight",
                paramLabel = "W",
                converter = Weight.class,
                description = "The least that they may weigh (default: 0).")
        double minWeight;
    }

    @Override
    public List<String> algorithms() {
        return Arrays.stream(ForestAlgorithm.values())
                .map(ForestAlgorithm::label)
                .toList();
    }

    @Override
    public boolean recognises(String text) {
        return options != null && (StpReader.recognises(text) || TsplibReader.recognises(text));
    }

    @Override
    public Answer solve(Job job) {
        Options given = Objects.requireNonNull(options);
        ForestLimits limits = new ForestLimits(given.trees, given.minWeight, given.maxWeight);
        if (StpReader.recognises(job.text())) {
            StpFile file = StpReader.read(job.text());
            double[] ones = new double[file.graph().vertexCount()];
            Arrays.fill(ones, 1);
            return solve(job, ForestProblem.sparse(file.graph(), ones, limits))
                    .withHints(new DrawingHints(StpKind.hints(file).positions(), Set.of(), Map.of()));
        }
        Tsplib file = TsplibReader.read(job.text());
        double[] weights =
                file.weights().stream().mapToDouble(Double::doubleValue).toArray();
        return solve(job, ForestProblem.complete(file.distances(), weights, limits))
                .withHints(new DrawingHints(SpanningAnswers.positions(file.points()), Set.of(), Map.of()));
    }

    private Answer solve(Job job, ForestProblem problem) {
        ForestAlgorithm algorithm =
                ForestAlgorithm.valueOf(job.algorithm().toUpperCase(Locale.ROOT).replace('-', '_'));
        ForestSolver.BoundedForest solution =
                ForestSolver.solve(problem, algorithm, job.threads(), job.seed(), job.progress(), job.budget());
        return SpanningAnswers.of("forest", solution.forest().trees(), solution.lowerBound())
                .withDetail("treeWeights", solution.forest().weights());
    }

    static final class Count implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("0*[1-9]\\d{0,8}")) {
                throw new TypeConversionException(Wording.quote(text) + " is not a whole number above 0");
            }
            return Integer.valueOf(text);
        }
    }

    static final class Weight implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            if (!text.matches("(\\d{1,18}(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
                throw new TypeConversionException(Wording.quote(text) + " is not a number of 0 or more");
            }
            return Double.valueOf(text);
        }
    }
}
