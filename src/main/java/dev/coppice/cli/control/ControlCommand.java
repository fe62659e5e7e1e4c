package dev.coppice.cli.control;

import dev.coppice.cli.imports.ServiceClient;
import dev.coppice.controller.Controller;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.targets.Target;
import dev.coppice.controller.targets.TargetKind;
import dev.coppice.deployment.PortCheck;
import dev.coppice.deployment.Settings;
import io.micrometer.prometheus.PrometheusConfig;
import io.micrometer.prometheus.PrometheusMeterRegistry;
import java.net.URI;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Starts a {@link Controller} for the target that the options name, and serves its health. */
@Command(
        name = "control",
        modelTransformer = TargetOptions.class,
        description = "Runs a real network: its changes become events, and plans become flows.",
        footer =
                "%nName the switches by one option, such as --openflow.%nIt runs until it is stopped, and leaves the flows in place. A second one for the same network stands by.")
@SuppressWarnings({"NullAway.Init", "deprecation"}) // picocli sets the fields, and Quarkus ships this registry.
public final class ControlCommand implements Runnable {

    @Spec
    private CommandSpec spec;

    @Mixin
    private KafkaOptions kafka;

    @Option(names = "--server", paramLabel = "URL", description = "The service (default: ${DEFAULT-VALUE}).")
    private URI server = URI.create("http://127.0.0.1:8080");

    @Option(
            names = "--host",
            paramLabel = "HOST",
            description = "Where to serve health and metrics (default: ${DEFAULT-VALUE}).")
    private String host = "127.0.0.1";

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "Their port (default: " + HealthServer.USUAL_PORT + ", or any if that is in use).")
    private @Nullable Integer port;

    @Override
    public void run() {
        if (server.getHost() == null || !Set.of("http", "https").contains(String.valueOf(server.getScheme()))) {
            throw new ParameterException(spec.commandLine(), "--server must be a URL such as http://127.0.0.1:8080");
        }
        if (port != null && (port < 0 || port > PortCheck.HIGHEST)) {
            throw new ParameterException(spec.commandLine(), "--port must be from 0 to " + PortCheck.HIGHEST);
        }
        TargetKind kind = TargetOptions.chosen(spec);
        Settings settings = kafka.settings(spec);
        ServiceClient service = ServiceClient.reader(server, kafka.network, settings);
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        meters.config().commonTags("network", kafka.network);
        CompletableFuture<Void> failure = new CompletableFuture<>();
        ControlContext context = new ControlContext(
                kafka.network, meters, new TimedLog(spec.commandLine().getErr()), failure::completeExceptionally);
        try (Target target = kind.configure(settings, spec, context)) {
            Controller controller = new Controller(settings, target, new ServiceDescriptions(service), context);
            try (HealthServer health = new HealthServer(host, port, meters, controller::problem)) {
                context.log()
                        .info("health and metrics are at http://" + host + ":" + health.port()
                                + "/q/health/ready and /q/metrics");
                controller.run(failure::isDone);
                failure.join();
            }
        }
    }
}
