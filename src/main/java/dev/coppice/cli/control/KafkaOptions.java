package dev.coppice.cli.control;

import dev.coppice.cli.imports.NetworkOption;
import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import java.nio.file.Path;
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
        return given.with(
                Setting.BOOTSTRAP_SERVERS, given.text(Setting.BOOTSTRAP_SERVERS).orElse(OWN_BROKER));
    }
}
