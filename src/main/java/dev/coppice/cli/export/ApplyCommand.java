package dev.coppice.cli.export;

import dev.coppice.cli.imports.NetworkOption;
import dev.coppice.controller.ovs.OvsController;
import dev.coppice.io.text.InputException;
import dev.coppice.io.text.Wording;
import dev.coppice.service.config.Setting;
import dev.coppice.service.config.Settings;
import dev.coppice.service.kafka.Failures;
import dev.coppice.service.kafka.Readers;
import dev.coppice.service.kafka.Topics;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The working example of a controller. */
@Command(
        name = "apply",
        description = "Follows the plans topic, and programs this machine's Open vSwitch bridges.",
        footer = "%nIt runs until it is stopped, and leaves the rules in place.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ApplyCommand implements Runnable {
    private static final String OWN_BROKER = "127.0.0.1:9092";

    @Spec
    private CommandSpec spec;

    @Option(names = "--target", required = true, paramLabel = "TARGET", description = "The kind of device: ovs.")
    private String target;

    @Option(names = "--network", required = true, paramLabel = "ID", description = "The network whose plans to apply.")
    private String network;

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOSTS",
            description = "Kafka (default: the settings, else " + OWN_BROKER + ").")
    private @Nullable String bootstrapServers;

    @Option(
            names = "--bridge-prefix",
            paramLabel = "TEXT",
            description = "Goes before a node's id to give the name of its bridge.")
    private String bridgePrefix = "";

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The settings, for Kafka's TLS and SASL, as for serve.")
    private @Nullable Path config;

    @Override
    public void run() {
        if (!target.equalsIgnoreCase("ovs")) {
            throw new ParameterException(
                    spec.commandLine(), "--target can only be ovs; for other devices, see 'coppice export --help'");
        }
        NetworkOption.check(network, spec);
        Settings given = Settings.load(config).with(Setting.BOOTSTRAP_SERVERS, bootstrapServers);
        String servers = given.text(Setting.BOOTSTRAP_SERVERS).orElse(OWN_BROKER);
        PrintWriter log = spec.commandLine().getErr();
        OvsController.checkReachable();
        try (Consumer<byte[], byte[]> consumer =
                Readers.open(given.with(Setting.BOOTSTRAP_SERVERS, servers).kafkaClient(), Topics.PLANS)) {
            if (consumer.assignment().isEmpty()) {
                throw new InputException(
                        "Kafka at " + servers + " has no topic " + Topics.PLANS + "; start coppice serve first");
            }
            PlanFollower follower = new PlanFollower(
                    consumer,
                    network,
                    new OvsController(network, bridgePrefix, line -> log.println("coppice: " + line)),
                    log);
            follower.catchUp();
            log.println("coppice: following the plans of " + Wording.quote(network) + " at " + servers);
            follower.follow();
        } catch (TimeoutException e) {
            throw new InputException(
                    "no Kafka broker answers at " + servers + "; check the address, and the TLS and SASL settings", e);
        } catch (KafkaException e) {
            throw new InputException("cannot use Kafka at " + servers + ": " + Failures.describe(e), e);
        }
    }
}
