package dev.coppice.cli.solve;

import dev.coppice.io.benchmark.StpFile;
import dev.coppice.io.benchmark.StpReader;
import dev.coppice.planner.plugin.InstalledMoves;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.steiner.problem.Outcome;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** SteinLib and PACE files: Steiner trees, with or without prizes. */
final class StpKind implements ProblemKind {
    private static final int TERMINALS_NAMED = 10;

    @Override
    public List<String> algorithms() {
        return Arrays.stream(SteinerAlgorithm.values())
                .map(SteinerAlgorithm::label)
                .toList();
    }

    @Override
    public boolean recognises(String text) {
        return StpReader.recognises(text);
    }

    @Override
    public Answer solve(Job job) {
        StpFile file = StpReader.read(job.text());
        SteinerProblem problem = new SteinerProblem(file.graph(), file.prizes(), 0);
        if (problem.terminals().length == 0 && !file.prizeCollecting()) {
            throw new InputException("has no terminals: is its SECTION Terminals missing or cut off?");
        }
        checkConnected(problem);
        SteinerAlgorithm algorithm = SteinerAlgorithm.named(job.algorithm());
        if (file.prizeCollecting() && !algorithm.takesPrizes()) {
            throw new InputException(job.algorithm() + " does not solve prize-collecting problems; use auto or k-ts");
        }
        Outcome found = algorithm.solve(problem, job);
        return answer(file, PluginDescent.improve(problem, found, InstalledMoves.all(), job.budget()));
    }

    private static void checkConnected(SteinerProblem problem) {
        int[] stranded = problem.strandedTerminals();
        if (stranded.length == 0) {
            return;
        }
        String named = Arrays.stream(stranded)
                .limit(TERMINALS_NAMED)
                .mapToObj(terminal -> Integer.toString(terminal + 1))
                .collect(Collectors.joining(", "));
        int others = stranded.length - TERMINALS_NAMED;
        throw new InputException("has no solution: no path joins terminal " + (problem.terminals()[0] + 1)
                + (stranded.length == 1 ? " to terminal " : " to terminals ") + named
                + (others > 0 ? " and " + Wording.count(others, "other") : ""));
    }

    private static Answer answer(StpFile file, Outcome outcome) {
        Graph graph = file.graph();
        List<Integer> vertices =
                Arrays.stream(outcome.vertices()).mapToObj(v -> v + 1).toList();
        List<Answer.Edge> edges = Arrays.stream(outcome.edges())
                .sorted()
                .map(Graph::forwardArc)
                .mapToObj(arc -> new Answer.Edge(graph.tail(arc) + 1, graph.head(arc) + 1))
                .toList();
        String problem = file.prizeCollecting() ? "prize-collecting" : "steiner";
        return new Answer(problem, outcome.cost(), outcome.lowerBound(), outcome.proven(), vertices, edges)
                .withHints(hints(file));
    }

    static DrawingHints hints(StpFile file) {
        Map<Integer, DrawingHints.Position> positions = new HashMap<>();
        for (int i = 0; i < file.coordinates().length; i += 2) {
            positions.put(i / 2 + 1, new DrawingHints.Position(file.coordinates()[i], file.coordinates()[i + 1]));
        }
        Set<Integer> marked = new HashSet<>();
        for (int vertex = 0; vertex < file.prizes().length; vertex++) {
            if (file.prizes()[vertex] > 0) {
                marked.add(vertex + 1);
            }
        }
        return new DrawingHints(positions, marked, Map.of());
    }
}
