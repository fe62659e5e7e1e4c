package dev.coppice.cli.solve;

import dev.coppice.io.benchmark.Point;
import dev.coppice.io.benchmark.Tsplib;
import dev.coppice.io.benchmark.TsplibReader;
import dev.coppice.solver.gmst.GmstAlgorithm;
import dev.coppice.solver.gmst.GmstSolver;
import dev.coppice.solver.gmst.bound.LinearBound;
import dev.coppice.solver.gmst.problem.Clusterings;
import dev.coppice.solver.gmst.problem.Clusters;
import dev.coppice.solver.gmst.problem.GmstProblem;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Generalized spanning trees: GTSPLIB files, and TSPLIB files once {@code --clusters} groups their vertices. */
final class GmstKind implements ProblemKind {
    private static final Map<String, GmstAlgorithm> ALGORITHMS = algorithmsByName();

    @ArgGroup(exclusive = false, validate = false, heading = "%nGeneralized spanning trees:%n")
    private Options options = new Options();

    enum Bound {
        QUICK,
        LP
    }

    static final class Options {
        @Option(
                names = "--clusters",
                paramLabel = "METHOD",
                converter = Method.class,
                description =
                        "Groups the vertices of a TSPLIB file: centering, or grid:MU for about MU vertices in each cell.")
        @Nullable
        Function<Tsplib, Clusters> clustering;

        @Option(names = "--at-least-one", description = "Lets the tree use several vertices of a cluster.")
        boolean atLeastOne;

        @Option(names = "--bound", paramLabel = "BOUND", description = "The lower bound: quick (default) or lp.")
        Bound bound = Bound.QUICK;
    }

    @Override
    public List<String> algorithms() {
        return List.copyOf(ALGORITHMS.keySet());
    }

    @Override
    public boolean recognises(String text) {
        return TsplibReader.recognises(text);
    }

    @Override
    public Answer solve(Job job) {
        Tsplib file = TsplibReader.read(job.text());
        Clusters clusters = clustersOf(file, job);
        GmstProblem problem = new GmstProblem(
                file.distances(), clusters, options.atLeastOne, job.budget().share(0.3));
        GmstAlgorithm algorithm = Objects.requireNonNull(ALGORITHMS.get(job.algorithm()));
        GmstSolver solver = new GmstSolver(problem, algorithm, job.threads(), job.seed(), job.progress());
        GmstSolver.BoundedTree solution =
                options.bound == Bound.LP ? solver.solveWithLinearBound(job.budget()) : solver.solve(job.budget());
        Map<Integer, Integer> groups = IntStream.range(0, file.weights().size())
                .boxed()
                .collect(Collectors.toMap(vertex -> vertex + 1, clusters::of));
        Answer answer = SpanningAnswers.of("generalized", List.of(solution.tree()), solution.lowerBound())
                .withDetail("clusters", clusters.count())
                .withDetail("edgesRemovedPercent", Math.round(1000 * problem.removedShare()) / 10.0)
                .withHints(new DrawingHints(SpanningAnswers.positions(file.points()), Set.of(), groups));
        LinearBound linear = solution.linear();
        return linear == null
                ? answer
                : answer.withDetail("lpBound", Math.floor(1e4 * linear.value() + 0.01) / 1e4)
                        .withDetail("lpFinished", linear.finished());
    }

    private Clusters clustersOf(Tsplib file, Job job) {
        if (options.clustering == null) {
            if (file.clusters().isEmpty()) {
                throw new InputException(
                        "has no GTSP_SET_SECTION; give --clusters for a generalized spanning tree, or --trees and --max-weight for a forest");
            }
            return new Clusters(file.clusters());
        }
        if (!file.clusters().isEmpty()) {
            job.warnings().accept("--clusters replaces the file's own sets");
        }
        return options.clustering.apply(file);
    }

    private static Map<String, GmstAlgorithm> algorithmsByName() {
        Map<String, GmstAlgorithm> names = new LinkedHashMap<>();
        names.put("auto", GmstAlgorithm.AUTO);
        names.put("grasp", GmstAlgorithm.G6);
        for (GmstAlgorithm version : EnumSet.range(GmstAlgorithm.G1, GmstAlgorithm.G6)) {
            names.put("grasp-" + version.name().toLowerCase(Locale.ROOT), version);
        }
        return names;
    }

    static final class Method implements ITypeConverter<Function<Tsplib, Clusters>> {
        private static final Pattern GRID = Pattern.compile("(?i)grid:([1-9]\\d{0,8}(\\.\\d+)?)");

        @Override
        public Function<Tsplib, Clusters> convert(String text) {
            if (text.equalsIgnoreCase("centering")) {
                return file -> Clusterings.centering(file.distances());
            }
            Matcher grid = GRID.matcher(text);
            if (!grid.matches()) {
                throw new TypeConversionException(
                        "expected centering, or grid:MU with MU at least 1, not " + Wording.quote(text));
            }
            return file -> grid(file.points(), Double.parseDouble(grid.group(1)));
        }

        private static Clusters grid(List<Point> points, double mu) {
            if (points.isEmpty()) {
                throw new InputException("has no coordinates to lay a grid over; use --clusters centering");
            }
            return Clusterings.grid(
                    points.stream().mapToDouble(Point::x).toArray(),
                    points.stream().mapToDouble(Point::y).toArray(),
                    mu);
        }
    }
}
