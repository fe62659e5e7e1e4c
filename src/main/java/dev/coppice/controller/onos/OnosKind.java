package dev.coppice.controller.onos;

import dev.coppice.controller.rest.RestClient;
import dev.coppice.controller.rest.RestSettings;
import dev.coppice.controller.rest.RestTarget;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.targets.Target;
import dev.coppice.controller.targets.TargetKind;
import dev.coppice.deployment.Settings;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code control --onos}. */
@SuppressWarnings("NullAway.Init") // picocli sets the field.
public final class OnosKind implements TargetKind {
    private static final String OPTION = "--onos";

    @Option(names = OPTION, paramLabel = "URL", description = "An ONOS, such as http://127.0.0.1:8181.")
    private String url;

    @Override
    public String option() {
        return OPTION;
    }

    @Override
    public Target configure(Settings settings, CommandSpec command, ControlContext context) {
        return new RestTarget(
                new RestClient("ONOS", RestSettings.read(OPTION, url, settings, command)), OnosApi::new, context);
    }
}
