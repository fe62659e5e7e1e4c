package dev.coppice.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import dev.coppice.cli.Main;
import dev.coppice.text.Json;
import dev.coppice.text.Wording;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs {@code solve} on folders of instances, and prints one row of a Markdown table for each. */
@Command(
        name = "solve",
        mixinStandardHelpOptions = true,
        description = {
            "Solves every instance of each folder on one thread.",
            "A folder's values.csv, with the columns file, value and options, gives the best known costs.",
            "Without one, gaps are measured against the solver's own lower bounds."
        })
public final class SolveBenchmark implements Callable<Integer> {
    /** Published values are rounded. */
    private static final double TOLERANCE = 1e-3;

    @Parameters(arity = "1..*", paramLabel = "FOLDER[:TIME[:ALGORITHM]]", description = "Such as data/puc:5s.")
    private List<String> runs;

    @Option(names = "--seed", description = "Default: 1.")
    private long seed = 1;

    private record Instance(Path file, double value, List<String> options) {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new SolveBenchmark()).execute(args));
    }

    @Override
    public Integer call() throws IOException {
        System.out.println(
                "| Set | Algorithm | Limit | Instances | Reached | Proven | Mean gap | Worst gap | Mean time |");
        System.out.println("|---|---|---|--:|--:|--:|--:|--:|--:|");
        for (String run : runs) {
            String[] parts = run.split(":", 3);
            measure(Path.of(parts[0]), parts.length > 1 ? parts[1] : "10s", parts.length > 2 ? parts[2] : "auto");
        }
        return 0;
    }

    private void measure(Path folder, String time, String algorithm) throws IOException {
        DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
        int reached = 0;
        int proven = 0;
        double seconds = 0;
        for (Instance instance : instances(folder)) {
            JsonNode answer = solve(instance, time, algorithm);
            double cost = answer.get("cost").asDouble();
            double bound = answer.path("lowerBound").asDouble();
            double value = Double.isNaN(instance.value()) ? bound : instance.value();
            if (bound > value + TOLERANCE) {
                throw new IllegalStateException(instance.file() + ": the bound " + bound + " is above " + value);
            }
            double gap = Math.abs(cost - value) <= TOLERANCE ? 0 : 100 * (cost / value - 1);
            gaps.accept(gap);
            reached += gap <= 0 ? 1 : 0;
            proven += answer.get("optimal").asBoolean() ? 1 : 0;
            seconds += answer.get("seconds").asDouble();
            System.err.printf(
                    Locale.ROOT, "%-20s %14s %7.3f%%%n", instance.file().getFileName(), Wording.number(cost), gap);
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | `%s` | %s | %d | %d | %d | %.3f%% | %.2f%% | %.2f s |%n",
                folder.getFileName(),
                algorithm,
                time,
                gaps.getCount(),
                reached,
                proven,
                gaps.getAverage(),
                gaps.getMax(),
                seconds / gaps.getCount());
    }

    private JsonNode solve(Instance instance, String time, String algorithm) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "solve", "--json", "--threads=1", "--time=" + time, "--algorithm=" + algorithm, "--seed=" + seed));
        arguments.addAll(instance.options());
        arguments.add(instance.file().toString());
        StringWriter out = new StringWriter();
        if (Main.commandLine().setOut(new PrintWriter(out)).execute(arguments.toArray(String[]::new)) != 0) {
            throw new IllegalStateException("could not solve " + instance.file());
        }
        return Json.MAPPER.readTree(out.toString());
    }

    private static List<Instance> instances(Path folder) throws IOException {
        Path table = folder.resolve("values.csv");
        if (!Files.exists(table)) {
            try (Stream<Path> files = Files.list(folder)) {
                return files.filter(Files::isRegularFile)
                        .sorted()
                        .map(file -> new Instance(file, Double.NaN, List.of()))
                        .toList();
            }
        }
        try (MappingIterator<Map<String, String>> rows = new CsvMapper()
                .readerForMapOf(String.class)
                .with(CsvSchema.emptySchema().withHeader())
                .readValues(table.toFile())) {
            return rows.readAll().stream()
                    .map(row -> new Instance(
                            folder.resolve(row.get("file")),
                            Double.parseDouble(row.get("value")),
                            Stream.of(row.getOrDefault("options", "").split(" +"))
                                    .filter(word -> !word.isEmpty())
                                    .toList()))
                    .toList();
        }
    }
}
