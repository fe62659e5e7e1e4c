package dev.coppice.controller.rest;

import dev.coppice.deployment.PortCheck;
import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.text.InputException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Reads the URL of {@code --opendaylight} or {@code --onos}, and the settings that go with it. */
public final class RestSettings {
    private static final int USUAL_POLL_MILLIS = 100;

    /** Switches wait up to 8 seconds to connect again, and OpenDaylight then probes their links every 5. */
    private static final int USUAL_GRACE_SECONDS = 20;

    private RestSettings() {}

    public static RestOptions read(String option, String url, Settings settings, CommandSpec spec) {
        Optional<String> user = settings.text(Setting.CONTROLLER_USERNAME);
        Optional<String> password = settings.text(Setting.CONTROLLER_PASSWORD);
        if (user.isPresent() != password.isPresent()) {
            throw new InputException("set both %s and %s, or neither"
                    .formatted(Setting.CONTROLLER_USERNAME.variable(), Setting.CONTROLLER_PASSWORD.variable()));
        }
        return new RestOptions(
                parse(option, url, spec),
                user.map(name -> new RestOptions.Login(name, password.orElseThrow()))
                        .orElse(null),
                settings.text(Setting.CONTROLLER_TRUSTED).map(Path::of).orElse(null),
                Duration.ofMillis(settings.number(Setting.CONTROLLER_POLL, 10, 60_000, USUAL_POLL_MILLIS)),
                Duration.ofSeconds(settings.number(Setting.CONTROLLER_GRACE, 1, 86_400, USUAL_GRACE_SECONDS)));
    }

    /** The messages never repeat the URL, since it may hold a password. */
    private static URI parse(String option, String text, CommandSpec spec) {
        if (text.contains("@")) {
            throw new ParameterException(
                    spec.commandLine(),
                    "%s takes no credentials, since others can see a command line; set %s and %s"
                            .formatted(
                                    option,
                                    Setting.CONTROLLER_USERNAME.variable(),
                                    Setting.CONTROLLER_PASSWORD.variable()));
        }
        String expected = option + " must be a URL such as http://127.0.0.1:8181";
        try {
            URI url = new URI(text);
            if (!text.matches("(?i)https?://[^?#]+") || url.getHost() == null || url.getPort() > PortCheck.HIGHEST) {
                throw new ParameterException(spec.commandLine(), expected);
            }
            return url;
        } catch (URISyntaxException e) {
            throw new ParameterException(spec.commandLine(), expected);
        }
    }
}
