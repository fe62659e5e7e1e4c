package dev.coppice.cli.replay;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.cli.Main;
import dev.coppice.event.EventJson;
import dev.coppice.planner.RandomEvents;
import dev.coppice.text.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {
    private static final String EVENTS = """
            {"type":"link.upsert","network":"eu","link":"1","a":"fra","b":"Zürich","cost":3}
            {"type":"link.upsert","network":"eu","link":"2","a":"fra","b":"ams","cost":4}
            {"type":"link.upsert","network":"eu","link":"3","a":"fra","b":"ams","cost":9}
            {"type":"group.upsert","network":"eu","group":"tv","sources":[{"node":"fra"}]}
            {"type":"member.join","network":"eu","group":"tv","member":"z","node":"Zürich"}
            {"type":"member.join","network":"eu","group":"tv","member":"a","node":"ams"}
            """;

    private record Run(int status, String out, String err) {
        List<JsonNode> lines() throws IOException {
            return Json.MAPPER
                    .readerFor(JsonNode.class)
                    .<JsonNode>readValues(out)
                    .readAll();
        }
    }

    @TempDir
    private Path folder;

    private Run replay(byte[] content, String... options) throws IOException {
        Path file = Files.write(folder.resolve("events"), content);
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Stream.concat(Stream.of("replay", file.toString()), Stream.of(options))
                        .toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    @Test
    void aBadLineIsReportedAndTheRestIsPlanned() throws IOException {
        Run run = replay(("{oops\n\n" + EVENTS).getBytes(UTF_8), "--stats");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.lines()).extracting(plan -> plan.get("event").asInt()).containsExactly(6, 7, 8);
        assertThat(run.err())
                .contains("events, line 1: not JSON")
                .contains("\"plans\":3,\"linkChanges\":2,\"p50Micros\":");
    }

    @Test
    void otherEncodingsAndLayoutsReadLikeTheCleanFile() throws IOException {
        Run clean = replay(EVENTS.getBytes(UTF_8));
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(EVENTS.getBytes(UTF_8));
        }
        String array = Json.MAPPER
                .readTree("[" + EVENTS.strip().replace('\n', ',') + "]")
                .toPrettyString();

        assertThat(clean.out()).contains("Zürich");
        for (byte[] variant : List.of(
                zipped.toByteArray(),
                ("\uFEFF" + EVENTS.replace("\n", "\r\n")).getBytes(UTF_8),
                EVENTS.getBytes(UTF_16),
                EVENTS.getBytes(UTF_16LE),
                array.getBytes(UTF_8))) {
            assertThat(replay(variant)).isEqualTo(clean);
        }
    }

    @Test
    void theSameSeedGivesTheSameBytes() throws IOException {
        byte[] events = Stream.generate(new RandomEvents(3)::next)
                .limit(300)
                .map(EventJson::write)
                .collect(Collectors.joining("\n"))
                .getBytes(UTF_8);

        assertThat(replay(events, "--seed", "5"))
                .isEqualTo(replay(events, "--seed", "5"))
                .extracting(Run::status)
                .isEqualTo(0);
    }

    @Test
    void failuresAreRankedByMembersLostAndThenByCost() throws IOException {
        assertThat(replay(EVENTS.getBytes(UTF_8), "--failures", "links").lines())
                .extracting(line ->
                        line.get("failure").asText() + " " + line.get("membersLost") + " " + line.get("costAdded"))
                .containsExactly("1 1 -3", "2 0 5", "3 0 0");
        assertThat(replay(EVENTS.getBytes(UTF_8), "--failures", "nodes").lines())
                .extracting(line -> line.get("failure").asText())
                .containsExactly("fra", "Zürich", "ams");
    }

    @Test
    void probableMistakesAreListedAtTheEndAndChangeNoStatus() throws IOException {
        String slips = IntStream.range(0, 25)
                .mapToObj(i ->
                        "{\"type\":\"member.join\",\"network\":\"eu\",\"group\":\"tv%d\",\"member\":\"m\",\"node\":\"ams\"}\n"
                                .formatted(i))
                .collect(Collectors.joining());
        Run run = replay((EVENTS + slips).getBytes(UTF_8), "--stats");

        assertThat(run.status()).isZero();
        List<String> lines = run.err().lines().toList();
        assertThat(lines.get(0))
                .isEqualTo(
                        "coppice: warning: in network \"eu\", member \"m\" waits for group \"tv0\", which is not defined; did you mean \"tv\"?");
        assertThat(lines.get(20)).isEqualTo("coppice: and 5 more warnings");
        assertThat(lines.get(21)).startsWith("{\"events\":");
    }
}
