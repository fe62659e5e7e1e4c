package dev.coppice.cli.serve;

import dev.coppice.deployment.PortCheck;
import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.event.Rearrange;
import dev.coppice.text.Wording;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The flags of the commands that run the service. Each overrides one setting. */
public final class ServeOptions {
    @Option(
            names = "--port",
            paramLabel = "PORT",
            converter = Port.class,
            description = "The HTTP port (default: 8080); 0 for any free one.")
    private @Nullable Integer port;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on (default: 127.0.0.1). Any other than loopback needs tokens.")
    private @Nullable String host;

    @Option(names = "--data", paramLabel = "DIR", description = "The folder for this process's data (default: data).")
    private @Nullable Path data;

    @Option(
            names = "--kafka-port",
            paramLabel = "PORT",
            converter = Port.class,
            description = "The port of the service's own broker (default: 9092); 0 for any free one.")
    private @Nullable Integer kafkaPort;

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOSTS",
            description = "Use this Kafka cluster, and start no broker.")
    private @Nullable String bootstrapServers;

    @Option(
            names = "--rearrange",
            paramLabel = "MODE",
            description = "For groups that do not say: never, balanced (the default) or always.")
    private @Nullable Rearrange rearrange;

    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The settings (default: config/application.properties, if there is one).")
    private @Nullable Path config;

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    public Settings settings() {
        if (kafkaPort != null && bootstrapServers != null) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--kafka-port is for the service's own broker, so it cannot go with --bootstrap-servers");
        }
        return Settings.load(config)
                .with(Setting.PORT, port)
                .with(Setting.HOST, host)
                .with(Setting.DATA, data)
                .with(Setting.KAFKA_PORT, kafkaPort)
                .with(Setting.BOOTSTRAP_SERVERS, bootstrapServers)
                .with(Setting.REARRANGE, rearrange);
    }

    static final class Port implements ITypeConverter<Integer> {
        @Override
        public Integer convert(String text) {
            if (!text.matches("\\d{1,5}") || Integer.parseInt(text) > PortCheck.HIGHEST) {
                throw new TypeConversionException(
                        Wording.quote(text) + " is not a port from 0 to " + PortCheck.HIGHEST);
            }
            return Integer.valueOf(text);
        }
    }
}
