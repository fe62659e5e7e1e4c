package dev.coppice.cli.control;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.device.Target;
import dev.coppice.controller.device.TargetContext;
import dev.coppice.controller.openflow.OpenFlowOptions;
import dev.coppice.controller.openflow.OpenFlowTarget;
import dev.coppice.service.config.Settings;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The targets of {@code control}, of which one is given. */
final class TargetOptions {
    /**
     * A target whose options and settings have been checked.
     *
     * @param description for operators, so without credentials
     * @param create is called each time that this process gains the network
     */
    record Choice(String description, Function<TargetContext, Target> create) {}

    @Option(
            names = "--openflow",
            paramLabel = "[HOST:]PORT",
            description = "Where switches connect, with OpenFlow 1.3 or later (default host: 127.0.0.1).")
    private @Nullable String openflow;

    Choice choose(Settings settings, CommandSpec spec) {
        OpenFlowOptions options = OpenFlowSettings.read(requireNonNull(openflow), settings, spec);
        return new Choice("OpenFlow on " + openflow, context -> new OpenFlowTarget(options, context));
    }
}
