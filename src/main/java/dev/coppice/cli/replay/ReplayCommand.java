package dev.coppice.cli.replay;

import dev.coppice.event.EventFile;
import dev.coppice.event.Rearrange;
import dev.coppice.planner.core.FailureSweep;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.repair.cost.ChangePrices;
import dev.coppice.text.Json;
import dev.coppice.text.TextInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "replay", description = "Plans a file of events, with no Kafka, and prints the plans as JSON Lines.")
public final class ReplayCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "EVENTS",
            description = "JSON Lines or a JSON array, plain or gzipped; - for standard input.")
    private Path events;

    @Option(
            names = "--rearrange",
            paramLabel = "MODE",
            description = "never, balanced or always, for groups that name none. Default: balanced.")
    private Rearrange rearrange = Rearrange.BALANCED;

    @Option(names = "--link-price", paramLabel = "SHARE", description = "As the setting coppice.price.link.")
    private double linkPrice = ChangePrices.DEFAULT.link();

    @Option(names = "--member-price", paramLabel = "SHARE", description = "As the setting coppice.price.member.")
    private double memberPrice = ChangePrices.DEFAULT.member();

    @Option(names = "--seed", paramLabel = "N", description = "Seeds the searches. Default: 0.")
    private long seed;

    @Option(names = "--stats", description = "Ends standard error with a JSON line of counts and planning times.")
    private boolean stats;

    @Option(
            names = "--failures",
            paramLabel = "links|nodes|risks",
            description =
                    "Instead of the plans, prints what each single failure would do to the final state, the worst first.")
    private FailureSweep.@Nullable Target failures;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        String name = events.toString().equals("-") ? "standard input" : events.toString();
        Consumer<String> warn = message -> err.println("coppice: " + message);
        Replay replay = new Replay(name, options(), failures == null ? out : null, warn);
        try (BufferedReader text = TextInput.open(events, warn)) {
            new EventFile(null, replay).read(text);
        } catch (IOException e) {
            throw TextInput.unreadable(events, e);
        }
        FailureSweep.Target target = failures;
        if (target != null) {
            replay.planners().stream()
                    .flatMap(planner -> FailureSweep.run(planner.snapshot(), target).stream())
                    .sorted(FailureSweep.RANKING)
                    .forEachOrdered(impact -> out.print(Json.write(impact) + "\n"));
        }
        out.flush();
        replay.reportWarnings();
        if (stats) {
            err.println(Json.write(replay.stats()));
        }
        return replay.hadFaults() ? ExitCode.SOFTWARE : ExitCode.OK;
    }

    private PlannerOptions options() {
        try {
            return PlannerOptions.of(rearrange, seed).withPrices(new ChangePrices(linkPrice, memberPrice));
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), "--link-price and --member-price: " + e.getMessage(), e);
        }
    }
}
