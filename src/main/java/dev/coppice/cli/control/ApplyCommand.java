package dev.coppice.cli.control;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.Steering;
import dev.coppice.controller.device.ControlLoop;
import dev.coppice.controller.device.Target;
import dev.coppice.controller.ovs.OvsTarget;
import dev.coppice.controller.reconcile.InPlaceTransition;
import dev.coppice.controller.reconcile.Installation;
import dev.coppice.controller.reconcile.Installations;
import dev.coppice.service.config.Settings;
import dev.coppice.service.kafka.Topics;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Installs plans as plain rules on the local bridges. Whoever runs it sends the events. */
@Command(
        name = "apply",
        description = "Follows the plans topic, and programs this machine's Open vSwitch bridges.",
        footer = "%nIt runs until it is stopped, and leaves the rules in place.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ApplyCommand implements Runnable {
    private static final Duration BETWEEN_KAFKA_CHECKS = Duration.ofSeconds(5);

    @Spec
    private CommandSpec spec;

    @Option(names = "--target", required = true, paramLabel = "TARGET", description = "The kind of device: ovs.")
    private String target;

    @Mixin
    private KafkaOptions kafka;

    @Option(
            names = "--bridge-prefix",
            paramLabel = "TEXT",
            description = "Goes before a node's id to give the name of its bridge.")
    private String bridgePrefix = "";

    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private boolean kafkaAway;

    @Override
    public void run() {
        if (!target.equalsIgnoreCase("ovs")) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--target can only be ovs; for other devices, see 'coppice control --help' and 'coppice export --help'");
        }
        Settings settings = kafka.settings(spec);
        ControlLog log = new ControlLog(spec.commandLine().getErr());
        try (Target bridges = new OvsTarget(kafka.network, bridgePrefix, log::warning, failure::completeExceptionally);
                Steering steering =
                        new Steering(bridges, InPlaceTransition::new, reportsTo(log), failure::completeExceptionally)) {
            steering.name(node -> bridgePrefix + node);
            bridges.start(steering);
            follow(settings, steering, log);
        } catch (KafkaException e) {
            throw KafkaOptions.explain(settings, e);
        }
    }

    private void follow(Settings settings, Steering steering, ControlLog log) {
        try (PlanFollower plans = new PlanFollower(settings, kafka.network, log);
                ControlLoop watch = new ControlLoop("kafka-check", failure::completeExceptionally)) {
            steering.accept(plans.catchUp());
            steering.pause(false);
            log.info("following the plans of " + quote(kafka.network) + " at " + KafkaOptions.servers(settings));
            Consumer<byte[], byte[]> probe =
                    KafkaOptions.read(settings, Topics.of(settings).plans());
            watch.every(BETWEEN_KAFKA_CHECKS, () -> check(probe, log));
            while (!failure.isDone()) {
                steering.accept(plans.poll());
            }
            failure.join();
        }
    }

    // A consumer that waits for records does not tell a quiet topic from a dead broker.
    private void check(Consumer<byte[], byte[]> probe, ControlLog log) {
        try {
            probe.endOffsets(probe.assignment());
            if (kafkaAway) {
                log.info("Kafka answers again");
            }
            kafkaAway = false;
        } catch (KafkaException e) {
            if (!kafkaAway) {
                log.warning("Kafka does not answer; the rules stay as they are");
            }
            kafkaAway = true;
        }
    }

    private static Installations.Listener reportsTo(ControlLog log) {
        return new Installations.Listener() {
            @Override
            public void changed(Installation installation) {
                log.ifFailed(installation);
                if (installation.state() == Installation.State.INSTALLED) {
                    log.info("applied group " + quote(installation.group()) + " version " + installation.version());
                }
            }

            @Override
            public void warning(String message) {
                log.warning(message);
            }
        };
    }
}
