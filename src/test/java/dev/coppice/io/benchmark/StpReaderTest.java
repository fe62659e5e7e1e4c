package dev.coppice.io.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.text.InputException;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class StpReaderTest {
    private static final double REQUIRED = Double.POSITIVE_INFINITY;
    private static final String FILE = """
            33D32945 STP File, STP Format Version 1.0
            SECTION Comment
            Name "Kite"
            END

            SECTION Graph
            Nodes 3
            Edges 3
            E 1 2 4
            E 2 3 0.5
            E 3 3 9
            END
            SECTION Terminals
            Terminals 2
            T 1
            T 3
            END
            EOF
            """;

    static Stream<String> spellings() {
        return Stream.of(
                FILE,
                FILE.toLowerCase(Locale.ROOT),
                FILE.replace("\n", "\r\n"),
                FILE.replace("\n", "\r"),
                FILE.replace(" ", "\t\u00a0"),
                FILE.replace("\n", " # note\n"),
                FILE.replace("0.5", "5E-1").replace("EOF\n", ""),
                FILE.replace("T 1", "Root 1"),
                FILE.replace("EOF", "SECTION Tree Decomposition\ns td 1 2 3\nEND\nEOF"),
                FILE.substring(FILE.indexOf("SECTION Graph")));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsEverySpellingAlike(String text) {
        StpFile file = StpReader.read(text);

        assertThat(StpReader.recognises(text)).isTrue();
        assertThat(file.prizes()).containsExactly(REQUIRED, 0, REQUIRED);
        assertThat(file.prizeCollecting()).isFalse();
        assertThat(file.graph().edgeCount()).isEqualTo(2);
        assertThat(file.graph().cost(1)).isEqualTo(0.5);
    }

    @Test
    void readsPrizesARootAndCoordinates() {
        StpFile file = StpReader.read(FILE.replace("T 1\nT 3", "RootP 2\nTP 2 1\nTP 3 2.5")
                .replace("EOF", "SECTION Coordinates\nDD 1 0 -1\nDD 2 2 3\nDD 3 4 5\nEND"));

        assertThat(file.prizeCollecting()).isTrue();
        assertThat(file.prizes()).containsExactly(0, REQUIRED, 2.5);
        assertThat(file.coordinates()).containsExactly(0, -1, 2, 3, 4, 5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            E 1 2 4 | E 1 4 4       | line 9: a vertex must be a whole number from 1 to 3, not 4
            E 1 2 4 | E 1 2         | line 9: the edge's cost is missing
            E 1 2 4 | E 1 2 -4      | line 9: the edge's cost must not be negative
            E 1 2 4 | E 1 2 NaN     | line 9: the edge's cost must be a number
            E 1 2 4 | E 1 2 4,5     | write decimals with a point
            E 1 2 4 | E 1 2 4 000   | line 9: unexpected "000"
            E 1 2 4 | E 1 2 1e400   | over the limit
            E 1 2 4 | A 1 2 4       | line 9: directed arcs are not supported
            Edges 3 | Edges 4       | line 12: the section says Edges 4 but lists 3
            Nodes 3 | Nodes 2000000000 | line 7: Nodes must be a whole number from 1 to 10000000
            Nodes 3 | Edges 3       | line 9: a vertex comes before the Nodes line
            T 3     | X 3           | line 16: expected Terminals, T, TP, Root, RootP or END
            EOF     | SECTION MaximumDegrees | line 18: problems with a SECTION MaximumDegrees are not supported
            """)
    void namesTheLineAndTheCause(String good, String bad, String message) {
        assertThatThrownBy(() -> StpReader.read(FILE.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void noticesEveryCutInsideTheTerminals() {
        for (int end = FILE.indexOf("SECTION Terminals") + 1; end < FILE.lastIndexOf("END") + 3; end++) {
            String cut = FILE.substring(0, end);

            assertThatThrownBy(() -> StpReader.read(cut))
                    .isInstanceOf(InputException.class)
                    .hasMessageStartingWith("line 1");
        }
    }
}
