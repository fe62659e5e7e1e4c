package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds the manual's plug-in in the unpacked archive, drops it in beside a broken jar, and sees it at work. */
class PluginIT {
    private static final String LISTED = "coppice: plug-in example-plugin.jar: move \"hub\", format \"audience\"";
    private static final String EVENTS = "docs/examples/plugin/hub.jsonl";
    private static final String AUDIENCE = "olt-a at a from s\nolt-b at b from s\n";

    private static Path home;

    @BeforeAll
    static void install(@TempDir Path folder) throws IOException {
        home = Product.unpackArchive(folder);
        List<String> build =
                new ArrayList<>(List.of(Product.require("mvn"), "-q", "-f", "docs/examples/plugin", "package"));
        if (System.getProperty("localRepository") != null) {
            build.add("-Dmaven.repo.local=" + System.getProperty("localRepository"));
        }
        ProcessBuilder maven = new ProcessBuilder(build).directory(home.toFile());
        maven.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1", String::concat);
        Product.Result built = Product.run(maven, "");
        assertThat(built.status()).as(built.out()).isZero();

        Files.copy(
                home.resolve("docs/examples/plugin/target/example-plugin.jar"),
                home.resolve("plugins/example-plugin.jar"));
        Files.writeString(home.resolve("plugins/broken.jar"), "cut off");
    }

    @Test
    void replayUsesTheMoveAndExportTheFormat() {
        Product.Result replay = run(Map.of(), "", "replay", EVENTS);
        Product.Result export = run(Map.of(), replay.out(), "export", "-", "--format", "audience", "--out", "audience");

        assertThat(replay.status()).isZero();
        assertThat(replay.err()).contains(LISTED, "warning: plug-in broken.jar is left out");
        assertThat(replay.out().lines()).last().asString().contains("\"cost\":156");
        assertThat(home.resolve("audience/news.txt")).as(export.err()).hasContent(AUDIENCE);
    }

    @Test
    void theSettingNamesAnotherFolder(@TempDir Path empty) {
        Product.Result replay = run(Map.of("COPPICE_PLUGINS", empty.toString()), "", "replay", EVENTS);

        assertThat(replay.err()).isEmpty();
        assertThat(replay.out().lines()).last().asString().contains("\"cost\":200");
    }

    @Test
    void solveUsesTheMove() {
        String instance = """
                SECTION Graph
                Nodes 4
                Edges 5
                E 1 2 100
                E 1 3 100
                E 1 4 52
                E 2 4 52
                E 3 4 52
                END
                SECTION Terminals
                Terminals 3
                T 1
                T 2
                T 3
                END
                EOF
                """;

        assertThat(run(Map.of(), instance, "solve", "-", "--algorithm", "tm", "--json")
                        .out())
                .contains("\"cost\":156");
    }

    @Test
    void theServiceUsesBoth(@TempDir Path folder) throws IOException {
        Path config = Files.writeString(folder.resolve("settings"), "coppice.plugins=" + home.resolve("plugins"));
        String[] serve = {
            "serve",
            "--config",
            config.toString(),
            "--data",
            folder.resolve("data").toString(),
            "--port",
            "0",
            "--kafka-port",
            "0"
        };
        try (Instance service =
                Instance.launch(Map.of("COPPICE_IDLE_SEARCH", "false"), serve).awaitReady()) {
            Http http = service.http();
            http.post("/v1/networks/lab/events", Files.readString(home.resolve(EVENTS)));

            Product.await()
                    .untilAsserted(() -> assertThat(
                                    http.get("/v1/networks/lab/plans/news").body())
                            .contains("\"cost\":156"));
            assertThat(http.get("/v1/networks/lab/plans/news?format=audience").body())
                    .contains("olt-b at b from s");
            assertThat(http.get("/q/metrics").body())
                    .contains(
                            "coppice_plugin_faults_total{plugin=\"broken.jar\"} 1",
                            "coppice_plugin_faults_total{plugin=\"hub\"} 0");
            assertThat(service.log()).contains(LISTED);
        }
    }

    private static Product.Result run(Map<String, String> environment, String input, String... args) {
        ProcessBuilder command = Product.command(args).directory(home.toFile());
        command.command().set(0, home.resolve("bin/coppice").toString());
        command.environment().remove("COPPICE_LIB");
        command.environment().putAll(environment);
        return Product.run(command, input);
    }
}
