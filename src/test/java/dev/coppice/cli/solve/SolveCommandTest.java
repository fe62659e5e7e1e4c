package dev.coppice.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.cli.Main;
import dev.coppice.text.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.w3c.dom.Document;

class SolveCommandTest {
    /** The hub, vertex 4, saves one against the rim. */
    private static final String WHEEL = """
            SECTION Graph
            Nodes 5
            E 1 2 5
            E 2 3 5
            E 3 1 5
            E 1 4 3
            E 2 4 3
            E 3 4 3
            END
            SECTION Terminals
            T 1
            T 2
            T 3
            END
            """;

    @TempDir
    Path folder;

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void printsWhatTheManualShows() throws IOException {
        String example = "docs/examples/wheel.stp";
        assertThat(solve(example)).isZero();
        assertThat(solve("--json", example)).isZero();
        String manual = Files.readString(Path.of("docs/solve.md"));
        assertThat(out.toString().lines().map(line -> line.replaceAll("(time +|seconds.:)[0-9.]+", "$10.05")))
                .hasSize(7)
                .allMatch(manual::contains);
    }

    @ParameterizedTest
    @EnumSource
    void runsEachAlgorithmByName(SteinerAlgorithm algorithm) throws IOException {
        assertThat(solve("--json", "--time=100ms", "--algorithm", algorithm.label(), write("wheel.stp", WHEEL)))
                .isZero();

        JsonNode answer = Json.MAPPER.readTree(out.toString());
        assertThat(answer.get("cost").asInt()).isBetween(9, 10);
        assertThat(answer.get("lowerBound").asInt()).isLessThanOrEqualTo(9);
    }

    @Test
    void countsForgonePrizes() throws IOException {
        String file = write("prizes.stp", WHEEL.replace("T 1\nT 2\nT 3", "RootP 1\nTP 2 6\nTP 3 1.5\nTP 5 2"));

        assertThat(solve("--json", file)).isZero();
        assertThat(out.toString()).contains("\"problem\":\"prize-collecting\",\"cost\":8.5", "\"edges\":[[1,2]]");
        assertThat(solve("--algorithm=ant", file)).isEqualTo(1);
        assertThat(err.toString()).contains("use auto or k-ts");
    }

    @Test
    void namesStrandedTerminalsAndGoesOn() throws IOException {
        assertThat(solve(write("apart.stp", WHEEL.replace("T 3", "T 5")), write("wheel.stp", WHEEL)))
                .isEqualTo(1);
        assertThat(err.toString()).contains("apart.stp: has no solution: no path joins terminal 1 to terminal 5");
        assertThat(out.toString()).contains("wheel.stp");
    }

    @Test
    void refusesAFileCutOffAfterItsGraph() throws IOException {
        assertThat(solve(write("cut.stp", WHEEL.substring(0, WHEEL.indexOf("SECTION Terminals")))))
                .isEqualTo(1);
        assertThat(err.toString()).contains("has no terminals");
    }

    @Test
    void drawsATreeWithItsNameAsText() throws Exception {
        Document svg = draw(write("<b>&\u0001.stp", WHEEL));

        assertThat(svg.getElementsByTagName("line").getLength()).isEqualTo(3);
        assertThat(svg.getElementsByTagName("circle").getLength()).isEqualTo(1);
        assertThat(svg.getElementsByTagName("title").item(0).getTextContent()).startsWith("<b>&?.stp");
    }

    @Test
    void drawsAForestAtItsCoordinates() throws Exception {
        String points = "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 0 1\n3 9 0\n4 9 1\n";
        Document svg = draw("--trees=2", "--max-weight=2", "--time=50ms", write("four.tsp", points));

        assertThat(svg.getElementsByTagName("line").getLength()).isEqualTo(2);
        assertThat(Files.readString(folder.resolve("out.svg")))
                .contains("cx='30.0'", "cx='970.0'", "#0072b2", "#d55e00");
    }

    @Test
    void refusesADrawingThatItCouldNotSave() throws IOException {
        String file = write("wheel.stp", WHEEL);

        assertThat(solve("--svg", file, file)).isEqualTo(2);
        assertThat(solve("--svg", folder.resolve("no/out.svg").toString(), file))
                .isEqualTo(2);
        assertThat(solve("--svg", folder.resolve("out.svg").toString(), file, file))
                .isEqualTo(2);
        assertThat(Path.of(file)).hasContent(WHEEL);
    }

    private Document draw(String... arguments) throws Exception {
        Path svg = folder.resolve("out.svg");
        assertThat(solve(Stream.concat(Stream.of("--svg=" + svg), Stream.of(arguments))
                        .toArray(String[]::new)))
                .isZero();
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(svg.toFile());
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private int solve(String... arguments) {
        return Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Stream.concat(Stream.of("solve"), Stream.of(arguments)).toArray(String[]::new));
    }
}
