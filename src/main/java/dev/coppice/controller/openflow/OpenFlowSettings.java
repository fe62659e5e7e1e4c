package dev.coppice.controller.openflow;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.discovery.HostLimits;
import dev.coppice.deployment.PortCheck;
import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.text.InputException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Reads {@code --openflow} and the settings that go with it. */
final class OpenFlowSettings {
    private static final Pattern ADDRESS = Pattern.compile("(?:\\[([^\\]]+)]:|([^:]+):)?(\\d{1,5})");
    private static final List<Setting> TLS =
            List.of(Setting.OPENFLOW_CERTIFICATE, Setting.OPENFLOW_KEY, Setting.OPENFLOW_TRUSTED);

    /** Open vSwitch waits up to 8 seconds between two attempts to connect. */
    private static final int USUAL_SWITCH_TIMEOUT = 20;

    /** The longest that a query can state as a plain number. */
    private static final int LONGEST_QUERY_INTERVAL = 125;

    private OpenFlowSettings() {}

    static OpenFlowOptions read(String listen, Settings settings, CommandSpec spec) {
        Matcher parts = ADDRESS.matcher(listen);
        if (!parts.matches() || Integer.parseInt(parts.group(3)) > PortCheck.HIGHEST) {
            throw new ParameterException(
                    spec.commandLine(), "--openflow must be PORT, HOST:PORT or [IPV6]:PORT, but is " + quote(listen));
        }
        String host = Stream.of(parts.group(1), parts.group(2))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("127.0.0.1");
        InetSocketAddress address = new InetSocketAddress(host, Integer.parseInt(parts.group(3)));
        if (address.isUnresolved()) {
            throw new InputException("--openflow: there is no host " + quote(host));
        }
        OpenFlowOptions.Tls tls =
                TLS.stream().anyMatch(setting -> settings.text(setting).isPresent())
                        ? new OpenFlowOptions.Tls(
                                file(settings, TLS.get(0)), file(settings, TLS.get(1)), file(settings, TLS.get(2)))
                        : null;
        if (tls == null
                && !address.getAddress().isLoopbackAddress()
                && !settings.flag(Setting.OPENFLOW_PLAINTEXT, false)) {
            throw new InputException(
                    "on %s anybody could pose as a switch; set %s for TLS, or %s=true on a network that you trust"
                            .formatted(
                                    host,
                                    TLS.stream().map(Setting::variable).collect(Collectors.joining(", ")),
                                    Setting.OPENFLOW_PLAINTEXT.variable()));
        }
        HostLimits usual = HostLimits.USUAL;
        return new OpenFlowOptions(
                listen,
                address,
                tls,
                settings.flag(Setting.OPENFLOW_ROLES, true),
                settings.flag(Setting.OPENFLOW_GUARDS, true),
                Duration.ofSeconds(settings.number(Setting.OPENFLOW_SWITCH_TIMEOUT, 1, 86_400, USUAL_SWITCH_TIMEOUT)),
                new HostLimits(
                        settings.number(Setting.OPENFLOW_PORT_CHANNELS, 1, 100_000, usual.channels()),
                        settings.number(Setting.OPENFLOW_PORT_JOINS, 1, 100_000, usual.joinsPerSecond()),
                        Duration.ofSeconds(
                                settings.number(Setting.OPENFLOW_QUERY_INTERVAL, 1, LONGEST_QUERY_INTERVAL, (int)
                                        usual.queryInterval().toSeconds()))));
    }

    private static Path file(Settings settings, Setting setting) {
        Path file = Path.of(settings.text(setting)
                .orElseThrow(() -> new InputException("TLS for switches also needs " + setting.key())));
        if (!Files.isReadable(file)) {
            throw new InputException(setting.key() + ": cannot read " + file);
        }
        return file;
    }
}
