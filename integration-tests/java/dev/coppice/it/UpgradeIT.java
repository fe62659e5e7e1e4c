package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.released.Released;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Today's service on the data folder that each release left, with its broker's log, offsets and transactions. */
class UpgradeIT {
    private static final int LAST_VERSION = 21;

    @ParameterizedTest
    @EnumSource
    void itAnswersAsThatReleaseDidAndPlansOn(Released release, @TempDir Path data) throws IOException {
        unzip(release.file("data.zip"), data);
        try (Instance service = Instance.start("serve", data, Map.of("COPPICE_IDLE_SEARCH", "false"))) {
            release.jsonLines("routes.jsonl").forEach(exchange -> repeat(exchange, service.http()));

            Events events = new Events("eu");
            service.http().send("eu", events.join("sport/1", "olt-5", "par"));
            try (Topic topic = new Topic(service.kafkaClient(), "coppice.plans", "eu")) {
                List<JsonNode> plans = topic.awaitAny(plan -> Plans.served(plan).contains("olt-5"));
                JsonNode last = plans.get(plans.size() - 1);
                assertThat(last.path("version").asInt()).isEqualTo(LAST_VERSION + 1);
                assertThat(last.path("previous").asInt()).isEqualTo(6);
                assertThat(last.path("changes").findValuesAsText("link")).containsExactly("fra-par");
            }

            String metrics = service.http().get("/q/metrics").body();
            assertThat(metrics).containsPattern("coppice_faults_total 0");
            assertThat(release.lines("metrics.txt"))
                    .allSatisfy(metric -> assertThat(metrics).containsPattern(sampleOf(metric)));

            // The store now has entries of both releases.
            JsonNode before = service.http().get(events.route("/plans")).json();
            service.stop();
            assertThat(service.restart().http().get(events.route("/plans")).json())
                    .isEqualTo(before);
        }
    }

    private static void repeat(JsonNode exchange, Http http) {
        String path = exchange.path("path").asText();
        Http.Answer answer =
                exchange.has("body") ? http.post(path, exchange.path("body").asText()) : http.get(path);
        assertThat(answer.status()).as(path).isEqualTo(exchange.path("status").asInt());
        assertThat(answer.headers().firstValue("Content-Type").orElseThrow())
                .startsWith(exchange.path("type").asText());
        JsonNode released = exchange.path("answer");
        if (path.equals("/v1/formats")) {
            assertThat(answer.json().findValuesAsText("name")).containsAll(released.findValuesAsText("name"));
        } else if (path.startsWith("/v1/rejections")) {
            Product.await()
                    .untilAsserted(() ->
                            Released.assertKept(path, released, http.get(path).json()));
        } else {
            Released.assertKept(path, released, answer.json());
        }
    }

    /** Matches a sample of {@code name} or {@code name{label,label}}. */
    private static Pattern sampleOf(String metric) {
        String labelled = metric.replaceAll("(\\w+)[,}]", "$1=\"[^\"]*\",?").replace("{", "\\{");
        return Pattern.compile("(?m)^" + labelled + "}? ");
    }

    private static void unzip(Path archive, Path folder) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
    }
}
