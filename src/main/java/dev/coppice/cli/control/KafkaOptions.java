package dev.coppice.cli.control;

import dev.coppice.cli.imports.NetworkOption;
import dev.coppice.service.config.Setting;
import dev.coppice.service.config.Settings;
import dev.coppice.service.kafka.Failures;
import dev.coppice.service.kafka.Readers;
import dev.coppice.text.InputException;
import java.nio.file.Path;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options by which {@code control} and {@code apply} find a network's plans. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class KafkaOptions {
    private static final String OWN_BROKER = "127.0.0.1:9092";

    @Option(
            names = "--network",
            required = true,
            paramLabel = "ID",
            description = "The network whose plans to install.")
    String network;

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOSTS",
            description = "Kafka (default: the settings, else " + OWN_BROKER + ").")
    private @Nullable String bootstrapServers;

    @Option(names = "--config", paramLabel = "FILE", description = "The settings, as for serve.")
    private @Nullable Path config;

    Settings settings(CommandSpec spec) {
        NetworkOption.check(network, spec);
        Settings given = Settings.load(config).with(Setting.BOOTSTRAP_SERVERS, bootstrapServers);
        return given.with(Setting.BOOTSTRAP_SERVERS, servers(given));
    }

    static String servers(Settings settings) {
        return settings.text(Setting.BOOTSTRAP_SERVERS).orElse(OWN_BROKER);
    }

    /** A consumer of a whole topic, which the service must have created. */
    static Consumer<byte[], byte[]> read(Settings settings, String topic) {
        Consumer<byte[], byte[]> consumer = Readers.open(settings.kafkaClient(), topic);
        if (consumer.assignment().isEmpty()) {
            consumer.close();
            throw new InputException(
                    "Kafka at " + servers(settings) + " has no topic " + topic + "; start coppice serve first");
        }
        return consumer;
    }

    static InputException explain(Settings settings, KafkaException failure) {
        return new InputException(
                failure instanceof TimeoutException
                        ? "no Kafka broker answers at " + servers(settings)
                                + "; check the address, and the TLS and SASL settings"
                        : "cannot use Kafka at " + servers(settings) + ": " + Failures.describe(failure),
                failure);
    }
}
