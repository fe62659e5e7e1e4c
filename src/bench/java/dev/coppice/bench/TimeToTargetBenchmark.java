package dev.coppice.bench;

import dev.coppice.io.benchmark.Tsplib;
import dev.coppice.io.benchmark.TsplibReader;
import dev.coppice.solver.gmst.GmstAlgorithm;
import dev.coppice.solver.gmst.GmstSolver;
import dev.coppice.solver.gmst.problem.Clusters;
import dev.coppice.solver.gmst.problem.GmstProblem;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Progress;
import dev.coppice.text.Wording;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The experiment of Aiex, Resende and Ribeiro, as the GRASP paper runs it: how the time to a target is distributed. */
@Command(
        name = "time-to-target",
        mixinStandardHelpOptions = true,
        description = "Plots how long each search for a generalized spanning tree takes to reach a cost.")
public final class TimeToTargetBenchmark implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "FILE", description = "A GTSPLIB file.")
    private Path file;

    @Parameters(index = "1", paramLabel = "COST")
    private double target;

    @Parameters(index = "2", paramLabel = "SVG")
    private Path plot;

    @Option(names = "--runs", description = "Seeds for each search (default: 25).")
    private int runs = 25;

    @Option(names = "--limit", paramLabel = "MS", description = "For each run (default: 2000).")
    private long limitMillis = 2000;

    public static void main(String[] args) {
        System.exit(new CommandLine(new TimeToTargetBenchmark()).execute(args));
    }

    @Override
    public Integer call() throws IOException {
        Tsplib graph = TsplibReader.read(Files.readString(file, StandardCharsets.ISO_8859_1));
        GmstProblem problem =
                new GmstProblem(graph.distances(), new Clusters(graph.clusters()), false, Budget.unlimited());
        Map<String, List<Double>> times = new LinkedHashMap<>();
        // The searches take turns, so other load on the machine falls on all alike. Seed 0 only warms the JVM up.
        for (int seed = 0; seed <= runs; seed++) {
            for (GmstAlgorithm algorithm : GmstAlgorithm.values()) {
                long start = System.nanoTime();
                double cost = new GmstSolver(problem, algorithm, 1, seed, Progress.NONE)
                        .search(target, Budget.ofTime(Duration.ofMillis(limitMillis)))
                        .cost();
                List<Double> reached = times.computeIfAbsent(
                        algorithm == GmstAlgorithm.AUTO ? "auto" : algorithm.name(), name -> new ArrayList<>());
                if (seed > 0 && cost <= target) {
                    reached.add((System.nanoTime() - start) / 1e6);
                }
            }
        }
        System.out.println("| Search | Runs that reached it | Median time |\n|---|--:|--:|");
        times.forEach((name, reached) -> {
            Collections.sort(reached);
            String median = reached.size() > runs / 2 ? Math.round(reached.get(runs / 2)) + " ms" : "over the limit";
            System.out.printf("| %s | %d of %d | %s |%n", name, reached.size(), runs, median);
        });
        String title = "Time to reach " + Wording.number(target) + " on " + file.getFileName();
        Files.writeString(plot, new DistributionPlot(limitMillis, runs).draw(title, times));
        return 0;
    }
}
