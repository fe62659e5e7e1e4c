package dev.coppice.controller.openflow;

import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.targets.Target;
import dev.coppice.controller.targets.TargetKind;
import dev.coppice.deployment.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code control --openflow}. */
@SuppressWarnings("NullAway.Init") // picocli sets the field.
public final class OpenFlowKind implements TargetKind {
    private static final String OPTION = "--openflow";

    @Option(
            names = OPTION,
            paramLabel = "[HOST:]PORT",
            description = "Where switches connect, with OpenFlow 1.3 or later (default host: 127.0.0.1).")
    private String listen;

    @Override
    public String option() {
        return OPTION;
    }

    @Override
    public Target configure(Settings settings, CommandSpec command, ControlContext context) {
        return new OpenFlowTarget(OpenFlowSettings.read(listen, settings, command), context);
    }
}
