package dev.coppice.cli.control;

import static dev.coppice.text.Wording.quote;

import dev.coppice.cli.imports.ServiceClient;
import dev.coppice.controller.device.ControlLoop;
import dev.coppice.controller.device.Target;
import dev.coppice.controller.device.TargetContext;
import dev.coppice.controller.reconcile.Installation;
import dev.coppice.service.config.PortCheck;
import dev.coppice.service.config.Setting;
import dev.coppice.service.config.Settings;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheus.PrometheusConfig;
import io.micrometer.prometheus.PrometheusMeterRegistry;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Runs a real network: it holds the network's lease or stands by for it, and closes the loop while it has it. */
@Command(
        name = "control",
        description = "Runs a real network: its changes become events, and plans become flows.",
        footer =
                "%nIt runs until it is stopped, and leaves the flows in place. A second one for the same network stands by.")
@SuppressWarnings({"NullAway.Init", "deprecation"}) // picocli sets the fields, and Quarkus ships this registry.
public final class ControlCommand implements Runnable {
    private static final Duration STANDBY_POLL = Duration.ofMillis(50);

    @Spec
    private CommandSpec spec;

    @Mixin
    private KafkaOptions kafka;

    @ArgGroup(multiplicity = "1")
    private TargetOptions targets;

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

    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private volatile @Nullable ControlSession session;
    private volatile String idleReason = "starting";

    @Override
    public void run() {
        if (server.getHost() == null || !Set.of("http", "https").contains(String.valueOf(server.getScheme()))) {
            throw new ParameterException(spec.commandLine(), "--server must be a URL such as http://127.0.0.1:8080");
        }
        if (port != null && (port < 0 || port > PortCheck.HIGHEST)) {
            throw new ParameterException(spec.commandLine(), "--port must be from 0 to " + PortCheck.HIGHEST);
        }
        Settings settings = kafka.settings(spec);
        TargetOptions.Choice choice = targets.choose(settings, spec);
        ServiceClient service = new ServiceClient(
                server, kafka.network, settings.text(Setting.READ_TOKEN).or(() -> settings.text(Setting.WRITE_TOKEN)));
        ControlLog log = new ControlLog(spec.commandLine().getErr());
        PrometheusMeterRegistry meters = meters();
        TargetContext context =
                new TargetContext(kafka.network, meters, log::info, log::warning, failure::completeExceptionally);
        ControlLoop.daemons("warm-up")
                .newThread(() -> ControlWarmUp.run(context.onFailure()))
                .start();
        try (HealthServer health = new HealthServer(host, port, meters, this::hindrance);
                ControlProducer producer = new ControlProducer(settings, kafka.network, meters, log);
                ControlLease lease = new ControlLease(
                        settings, kafka.network, choice.description(), producer, context.onFailure())) {
            log.info("health and metrics are at http://" + host + ":" + health.port()
                    + "/q/health/ready and /q/metrics");
            producer.prepare();
            lease.tellOf(this::hindrance);
            lease.start();
            Runtime.getRuntime().addShutdownHook(new Thread(lease::close, "coppice-stop"));
            while (standBy(lease.election(), producer, log)) {
                try (Target target = choice.create().apply(context);
                        ControlSession running =
                                new ControlSession(settings, context, target, service, lease, producer, log)) {
                    session = running;
                    running.run(failure::isDone);
                } finally {
                    session = null;
                }
            }
            failure.join();
        } catch (KafkaException e) {
            throw KafkaOptions.explain(settings, e);
        }
    }

    /** Waits for the network. Returns false if the program has failed. */
    private boolean standBy(Election election, ControlProducer producer, ControlLog log) {
        while (!election.holds() && !failure.isDone()) {
            String reason = producer.failure()
                    .map(cause -> "cannot write to Kafka: " + cause)
                    .or(() -> election.holder()
                            .map(holder -> "standing by, since process %d on %s controls %s"
                                    .formatted(holder.pid(), quote(holder.host()), quote(kafka.network))))
                    .orElse("starting");
            if (!reason.equals(idleReason)) {
                idleReason = reason;
                log.info(reason);
            }
            LockSupport.parkNanos(STANDBY_POLL.toNanos());
        }
        idleReason = "starting";
        return !failure.isDone();
    }

    private Optional<String> hindrance() {
        ControlSession running = session;
        return running == null ? Optional.of(idleReason) : running.hindrance();
    }

    private PrometheusMeterRegistry meters() {
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        meters.config().commonTags("network", kafka.network);
        Gauge.builder("coppice.control.ready", () -> hindrance().isEmpty() ? 1 : 0)
                .description("Whether this process holds the network and can do all of its work")
                .register(meters);
        for (Installation.State state : Installation.State.values()) {
            Gauge.builder(
                            "coppice.control.groups",
                            () -> Optional.ofNullable(session)
                                    .map(running -> running.groups(state))
                                    .orElse(0L))
                    .description("Groups, by whether their plans are on the devices")
                    .tag("state", state.toString())
                    .register(meters);
        }
        return meters;
    }
}
