package dev.coppice.deployment;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.coppice.event.Rearrange;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @TempDir
    Path folder;

    @Test
    void theEnvironmentGivesOnlyWhatKafkaKnows() {
        Settings settings = Settings.of(Settings.fromEnvironment(Map.of(
                "KAFKA_SSL_TRUSTSTORE_LOCATION", "/ca.pem",
                "KAFKA_PORT", "tcp://10.0.0.1:9092",
                "KAFKA_STREAMS_NUM_STREAM_THREADS", "3",
                "COPPICE_IDLE_SEARCH", "False")));

        assertThat(settings.kafkaClient()).isEqualTo(Map.of("ssl.truststore.location", "/ca.pem"));
        assertThat(settings.kafkaStreams()).isEqualTo(Map.of("num.stream.threads", "3"));
        assertThat(settings.flag(Setting.IDLE_SEARCH, true)).isFalse();
    }

    @Test
    void aFileFromWindowsReadsLikeAnyOther() throws IOException {
        Path file = Files.writeString(
                folder.resolve("settings"), "coppice.rearrange = Never \r\ncoppice.data=données\r\n", UTF_16);
        Settings settings = Settings.of(Settings.read(file));

        assertThat(settings.choice(Setting.REARRANGE, Rearrange.BALANCED)).isEqualTo(Rearrange.NEVER);
        assertThat(settings.text(Setting.DATA)).contains("données");
    }

    @Test
    void aSecretThatWasWrappedOntoItsOwnLineIsNotShown() throws IOException {
        Path file = Files.writeString(folder.resolve("settings"), "coppice.auth.write-token=\nsecretsecretsecret\n");
        assertThatThrownBy(() -> Settings.read(file))
                .hasMessageContaining("unknown setting")
                .hasMessageNotContaining("secretsecret");
    }

    @Test
    void aWrongValueNamesItsSetting() {
        Settings settings = Settings.of(Map.of("coppice.partitions", "0", "coppice.advertised-url", "node-1:8080"));

        assertThatThrownBy(() -> settings.number(Setting.PARTITIONS, 1, 9, 4))
                .hasMessage("coppice.partitions cannot be \"0\"; expected a whole number from 1 to 9");
        assertThatThrownBy(() -> settings.url(Setting.ADVERTISED_URL))
                .hasMessageContaining("coppice.advertised-url must have the form");
    }

    @ParameterizedTest
    @ValueSource(strings = {"single", "cluster"})
    void theExamplesHoldOnlyKnownSettings(String example) throws IOException {
        String uncommented =
                Files.readString(Path.of("config", example + ".properties")).replaceAll("(?m)^#(?=\\w)", "");
        assertThat(Settings.read(Files.writeString(folder.resolve("settings"), uncommented)))
                .containsKey(Setting.DATA.key());
    }

    @Test
    void theManualHasEverySetting() throws IOException {
        assertThat(Files.readString(Path.of("docs/configuration.md")))
                .contains(Arrays.stream(Setting.values())
                        .map(setting -> "`" + setting.key() + "`")
                        .toList());
    }

    @Test
    void theContainersAreGivenOnlyKnownSettings() throws IOException {
        String dockerfile = Files.readString(Path.of("docker/Dockerfile"));
        JsonNode compose =
                new YAMLMapper().readTree(Path.of("docker/compose.yaml").toFile());
        Map<String, String> environment = new HashMap<>();
        Pattern.compile("((?:COPPICE|QUARKUS)_\\w+)=")
                .matcher(dockerfile)
                .results()
                .forEach(found -> environment.put(found.group(1), "x"));
        compose.path("x-settings").fieldNames().forEachRemaining(name -> environment.put(name, "x"));
        compose.at("/services/coppice-1/environment").fieldNames().forEachRemaining(name -> environment.put(name, "x"));
        environment.remove("<<");

        assertThat(Settings.fromEnvironment(environment))
                .hasSameSizeAs(environment)
                .containsKey(Setting.ADVERTISED_URL.key());
    }
}
