package dev.coppice.cli.export;

import static dev.coppice.export.SamplePlans.plan;
import static dev.coppice.export.SamplePlans.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.cli.Main;
import dev.coppice.text.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportCommandTest {
    private static final String FIRST = Json.write(plan("tv", "232.1.1.1", tree("1", "10.0.0.1", "1>2", "2:50")));
    private static final String SECOND = Json.write(plan("tv", "232.1.1.1", tree("1", "10.0.0.1", "1>3", "3:50")))
            .replace("\"version\":7", "\"version\":8");

    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    private int export(String format, String... lines) throws IOException {
        Path plans = Files.write(folder.resolve("plans"), List.of(lines));
        return Main.commandLine()
                .setErr(new PrintWriter(err))
                .execute(
                        "export",
                        plans.toString(),
                        "--format",
                        format,
                        "--out",
                        folder.resolve("out").toString());
    }

    private List<String> written() throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("out"))) {
            return files.filter(Files::isRegularFile)
                    .map(file -> folder.resolve("out").relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    @Test
    void theHighestVersionOfEachGroupIsWrittenAndARemovedGroupIsNot() throws IOException {
        String gone = FIRST.replace("\"tv\"", "\"gone\"");
        assertThat(export("ovs", SECOND, FIRST, gone, gone.replace("complete", "removed"), "null"))
                .isZero();
        assertThat(written()).containsExactly("1.bundle", "3.bundle");
    }

    @Test
    void eachOfSeveralNetworksGetsAFolderInside() throws IOException {
        assertThat(export("dot", "[" + FIRST + ",", FIRST.replace("\"eu\"", "\"..\"") + "]"))
                .isZero();
        assertThat(written()).containsExactly("%2E./tv.dot", "eu/tv.dot");
    }

    @Test
    void filesOfAnEarlierExportAreNamedAndLinksAreNotFollowed() throws IOException {
        Path outside = Files.writeString(folder.resolve("outside"), "kept");
        export("ovs", FIRST);
        Files.createSymbolicLink(folder.resolve("out/3.bundle"), outside);
        assertThat(export("ovs", "{\"plans\":[" + SECOND + "]}")).isZero();
        assertThat(outside).hasContent("kept");
        assertThat(err.toString()).contains("not part of this export: \"2.bundle\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,"port":"50"  |                | member "m3" at "3" has no port
            "group":"tv", |                | line 2: not a plan: group is missing
            "from":"1"    | "from":"9"     | line 2: link "1-3" does not extend its tree
            "complete"    | "odd"          | line 2: not a plan
            "trees":      | "trees"        | line 2: not JSON
            """)
    void aFaultyPlanWritesNothing(String right, String wrong, String message) throws IOException {
        assertThat(export("ovs", FIRST, SECOND.replace(right, wrong == null ? "" : wrong)))
                .isEqualTo(1);
        assertThat(err.toString()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void anUnknownFormatIsAWrongCall() throws IOException {
        assertThat(export("smcrute", FIRST)).isEqualTo(2);
        assertThat(err.toString()).contains("did you mean \"smcroute\"?");
    }
}
