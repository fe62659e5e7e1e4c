package dev.coppice.bench;

import dev.coppice.bench.load.Backlog;
import dev.coppice.bench.load.Failure;
import dev.coppice.bench.load.FullNetwork;
import dev.coppice.bench.load.Latency;
import dev.coppice.bench.load.Trace;
import dev.coppice.service.config.Logs;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The service under load, beside a processor that only passes events through. All runs in one JVM, on loopback. */
@Command(name = "load", mixinStandardHelpOptions = true, description = "Measures the service on a broker of its own.")
public final class LoadBenchmark {
    private static final String EVENTS = "JSON Lines of one network's events.";
    private static final String TOPOLOGY = "JSON Lines of events, of which those before the first group are used.";

    public static void main(String[] args) {
        Logs.silenceUntilConfigured();
        System.exit(new CommandLine(new LoadBenchmark()).execute(args));
    }

    @Command(description = "The time from an event to its committed plan, at a steady rate.")
    void latency(
            @Parameters(paramLabel = "EVENTS", description = EVENTS) Path events,
            @Option(names = "--rate", defaultValue = "200", description = "Events a second.") int rate) {
        new Latency(Trace.read(events), rate).run();
    }

    @Command(description = "The rate at which a backlog of joins and leaves is worked off.")
    void backlog(
            @Parameters(paramLabel = "EVENTS", description = TOPOLOGY) Path events,
            @Option(names = "--groups", defaultValue = "2000") int groups,
            @Option(names = "--events", defaultValue = "200000") int backlog) {
        new Backlog(Trace.read(events), groups, backlog).run();
    }

    @Command(description = "The heap, the time to restart, and the time to repair after the busiest link fails.")
    void failure(
            @Parameters(paramLabel = "EVENTS", description = TOPOLOGY) Path events,
            @Option(names = "--groups", defaultValue = "10000") int groups,
            @Option(
                            names = "--important",
                            defaultValue = "0",
                            description = "The percentage of groups with a higher priority.")
                    int important) {
        new Failure(Trace.read(events), groups, important).run();
    }

    @Command(description = "A node's failure in a grid whose links are full, beside another network.")
    void full(
            @Option(names = "--groups", defaultValue = "20000") int groups,
            @Option(names = "--planner", description = "Measure only how the planner's time grows.") boolean planner) {
        if (planner) {
            new FullNetwork(groups).scale();
        } else {
            new FullNetwork(groups).serve();
        }
    }
}
