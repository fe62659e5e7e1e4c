package dev.coppice.cli.imports;

import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.text.InputException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The options of {@code import} that settle what a file leaves open. */
final class ReadingOptions {
    private final Map<String, String> given = new HashMap<>();

    @Option(
            names = "--cost",
            paramLabel = "ATTRIBUTE",
            description = "The attribute or column that holds a link's cost (default: a usual one, else the distance).")
    void cost(String attribute) {
        given.put("cost", attribute);
    }

    @Option(
            names = "--layer",
            paramLabel = "ID",
            description = "The network or sheet to take from a file that has several; for FRR, ipv4 or ipv6.")
    void layer(String id) {
        given.put("layer", id);
    }

    @Option(
            names = "--columns",
            paramLabel = "FIELD=COLUMN,...",
            description =
                    "A table's own names for a, b, aPort, bPort, link, cost, delay, capacity, status, tags and risks;"
                            + " numbers from 1 if it has no header.")
    void columns(List<String> lists) {
        join("columns", lists);
    }

    @Option(names = "--header", paramLabel = "LINE", description = "The line of a table's header, or none.")
    void header(String line) {
        given.put("header", line);
    }

    @Option(
            names = "--units",
            paramLabel = "MEASURE=UNIT,...",
            description = "The unit of a delay, capacity or length that states none, as in capacity=kbit/s.")
    void units(List<String> lists) {
        join("units", lists);
    }

    @Option(
            names = "--states",
            paramLabel = "WORD=STATE,...",
            description = "Whether a status word means up, down or drain, as in spare=down.")
    void states(List<String> lists) {
        join("states", lists);
    }

    @Option(
            names = "--ends",
            paramLabel = "id|index",
            description = "Whether the links of node-link JSON name their nodes or count them.")
    void ends(String how) {
        given.put("ends", how);
    }

    @Option(
            names = "--default-capacity",
            paramLabel = "RATE",
            description = "The capacity of the links that have none, as in 10G.")
    void defaultCapacity(String rate) {
        given.put("default-capacity", rate);
    }

    @Option(
            names = "--delay-per-km",
            paramLabel = "TIME",
            description = "Gives the links that state no delay one from their length; 5us is right for fibre.")
    void delayPerKm(String time) {
        given.put("delay-per-km", time);
    }

    ReadOptions parse(CommandSpec spec) {
        try {
            return ReadOptions.parse(given::get);
        } catch (InputException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }

    private void join(String option, List<String> lists) {
        given.compute(option, (name, earlier) -> lists.isEmpty() ? null : String.join(",", lists));
    }
}
