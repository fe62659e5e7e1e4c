package dev.coppice;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.cli.Main;
import dev.coppice.event.EventJson;
import dev.coppice.event.Rearrange;
import dev.coppice.plan.Plan;
import dev.coppice.planner.Planner;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.spi.TreeMove;
import dev.coppice.text.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's examples of events, plans and moves, and follows its links. */
class DocsTest {
    private static final Path FIRST = Path.of("docs/examples/first.jsonl");

    @Test
    void thePlanShownIsTheLastOfTheFirstExample() throws IOException {
        List<String> plans = replay(FIRST.toString());
        ObjectNode last = (ObjectNode) Json.MAPPER.readTree(plans.get(plans.size() - 1));
        last.remove("event");

        assertThat(last).isEqualTo(Json.MAPPER.readTree(blocks("plans", "json").get(0)));
    }

    @Test
    void theFailureShownIsTheWorstOfTheFirstExample() throws IOException {
        assertThat(replay(FIRST.toString(), "--failures", "links").get(0))
                .isEqualTo(blocks("commands", "json").get(0).strip());
    }

    @Test
    void theEventsShownArePlanned(@TempDir Path folder) throws IOException {
        Path events = Files.writeString(
                folder.resolve("events"), Files.readString(FIRST) + String.join("", blocks("events", "json")));

        assertThat(replay(events.toString())).anyMatch(plan -> plan.contains("\"member\":\"olt-7\",\"node\":\"bru\""));
    }

    @Test
    void theLibraryFindsAMoveOnItsClassPath(@TempDir Path folder) throws IOException, URISyntaxException {
        Path source = Path.of("docs/examples/plugin/src/main/java/example/HubMove.java");
        Path product = Path.of(Planner.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                product.toString(),
                                "-d",
                                folder.toString(),
                                source.toString()))
                .isZero();
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(TreeMove.class.getName()),
                "example.HubMove");

        ClassLoader usual = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader plugins =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, usual)) {
            Thread.currentThread().setContextClassLoader(plugins);
            NetworkPlanner planner =
                    new NetworkPlanner("eu", PlannerOptions.of(Rearrange.BALANCED, 0), PlannerListener.DEFAULT);
            Files.readAllLines(FIRST).forEach(line -> planner.apply(EventJson.read(line)));

            assertThat(planner.plan()).extracting(Plan::cost).containsExactly(490.0);
            assertThat(planner.moves().counter("hub").tries()).isEqualTo(1);
        } finally {
            Thread.currentThread().setContextClassLoader(usual);
        }
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        try (Stream<Path> docs = Files.walk(Path.of("docs"))) {
            for (Path page : Stream.concat(Stream.of(Path.of("./README.md")), docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList()) {
                Matcher link = Pattern.compile("]\\((?!https?:)([^)#\\s]*)(?:#([^)]+))?\\)")
                        .matcher(Files.readString(page));
                while (link.find()) {
                    Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                    if (!Files.exists(target)
                            || (link.group(2) != null && !anchors(target).contains(link.group(2)))) {
                        broken.add(page + ": " + link.group());
                    }
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("^#+ |[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static List<String> blocks(String page, String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)```")
                .matcher(Files.readString(Path.of("docs", page + ".md")))
                .results()
                .map(block -> block.group(1))
                .toList();
    }

    private static List<String> replay(String... args) {
        StringWriter out = new StringWriter();
        String[] words = Stream.concat(Stream.of("replay"), Stream.of(args)).toArray(String[]::new);
        assertThat(Main.commandLine().setOut(new PrintWriter(out)).execute(words))
                .isZero();
        return out.toString().lines().toList();
    }
}
