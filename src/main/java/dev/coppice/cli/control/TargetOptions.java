package dev.coppice.cli.control;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.device.Target;
import dev.coppice.controller.device.TargetContext;
import dev.coppice.controller.onos.OnosApi;
import dev.coppice.controller.opendaylight.OpenDaylightApi;
import dev.coppice.controller.openflow.OpenFlowOptions;
import dev.coppice.controller.openflow.OpenFlowTarget;
import dev.coppice.controller.rest.ControllerApi;
import dev.coppice.controller.rest.RestClient;
import dev.coppice.controller.rest.RestTarget;
import dev.coppice.service.config.Settings;
import java.util.function.BiFunction;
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

    @Option(
            names = "--opendaylight",
            paramLabel = "URL",
            description = "An OpenDaylight, such as http://127.0.0.1:8181.")
    private @Nullable String opendaylight;

    @Option(names = "--onos", paramLabel = "URL", description = "An ONOS, such as http://127.0.0.1:8181.")
    private @Nullable String onos;

    private static Choice through(RestClient client, BiFunction<RestClient, TargetContext, ControllerApi> api) {
        return new Choice(client.name(), context -> new RestTarget(api.apply(client, context), client, context));
    }

    Choice choose(Settings settings, CommandSpec spec) {
        if (opendaylight != null) {
            return through(
                    new RestClient("OpenDaylight", RestSettings.read("--opendaylight", opendaylight, settings, spec)),
                    OpenDaylightApi::new);
        }
        if (onos != null) {
            return through(new RestClient("ONOS", RestSettings.read("--onos", onos, settings, spec)), OnosApi::new);
        }
        OpenFlowOptions options = OpenFlowSettings.read(requireNonNull(openflow), settings, spec);
        return new Choice("OpenFlow on " + openflow, context -> new OpenFlowTarget(options, context));
    }
}
