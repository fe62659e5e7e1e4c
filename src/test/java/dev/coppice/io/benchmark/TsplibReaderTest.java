package dev.coppice.io.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.solver.graph.Distances;
import dev.coppice.text.InputException;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TsplibReaderTest {
    private static final String POINTS = """
            NAME : three
            DIMENSION : 3
            EDGE_WEIGHT_TYPE : EUC_2D
            NODE_COORD_SECTION
            1 0 0
            2 3 4
            3 6 8
            """;

    @ParameterizedTest
    @CsvSource({
        "FULL_MATRIX, 0 12 13 14 12 0 23 24 13 23 0 34 14 24 34 0",
        "UPPER_ROW, 12 13 14 23 24 34",
        "LOWER_ROW, 12 13 23 14 24 34",
        "UPPER_DIAG_ROW, 0 12 13 14 0 23 24 0 34 0",
        "LOWER_DIAG_ROW, 0 12 0 13 23 0 14 24 34 0",
        "UPPER_COL, 12 13 23 14 24 34",
        "LOWER_COL, 12 13 14 23 24 34",
        "UPPER_DIAG_COL, 9999 12 9999 13 23 9999 14 24 34 9999",
        "LOWER_DIAG_COL, 0 12 13 14 0 23 24 0 34 0"
    })
    void readsEveryMatrixLayout(String layout, String numbers) {
        Distances distances = TsplibReader.read(
                        "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: %s\nEDGE_WEIGHT_SECTION\n%s\nEOF"
                                .formatted(layout, numbers))
                .distances();
        for (int a = 0; a < 4; a++) {
            for (int b = 0; b < 4; b++) {
                assertThat(distances.between(a, b)).isEqualTo(a == b ? 0 : 10 * Math.min(a, b) + Math.max(a, b) + 11);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "EUC_2D, 0 0, 1 1, 1",
        "EUC_2D, 0 0, 1.5 2, 3",
        "CEIL_2D, 0 0, 1 1, 2",
        "EUC_3D, 0 0 0, 2 3 6, 7",
        "MAN_2D, 0 0, -2 3, 5",
        "MAN_3D, 0 0 0, 2 3 6, 11",
        "MAX_2D, 0 0, -4 3, 4",
        "MAX_3D, 0 0 0, 2 3 6, 6",
        "ATT, 0 0, 30 40, 16",
        "GEO, 0 0, 0 1.30, 167",
        "GEO, -0.30 0, 0.30 0, 112"
    })
    void roundsEachMetricAsTheLibraryDoes(String metric, String first, String second, double expected) {
        Tsplib file = TsplibReader.read(
                "DIMENSION: 2\nEDGE_WEIGHT_TYPE: %s\nNODE_COORD_SECTION\n1 %s\n2 %s".formatted(metric, first, second));
        assertThat(file.distances().between(0, 1)).isEqualTo(expected);
    }

    @Test
    void readsDemandsAndSetsFromAnUntidyFile() {
        Tsplib file = TsplibReader.read((POINTS
                        + "\n  Demand_Section:\n3\t2.5\n1 0\n2 7e0\nDEPOT_SECTION\n1\n-1\nGTSP_SETS 2\ngtsp_set_section\n1 3\n1 -1 2 2 -1\neof\n")
                .toLowerCase(Locale.ROOT)
                .replace("\n", " \r\n"));
        assertThat(file.weights()).containsExactly(0.0, 7.0, 2.5);
        assertThat(file.clusters()).containsExactly(List.of(2, 0), List.of(1));
        assertThat(TsplibReader.read(POINTS).weights()).containsExactly(1.0, 1.0, 1.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2 3 4       | 2 3 4,5                           | line 6: "4,5" in NODE_COORD_SECTION is not a number
            2 3 4       | 2 3 1e999                         | line 6: "1e999"
            2 3 4       | 2 3                               | line 4: NODE_COORD_SECTION has 8 numbers, but DIMENSION 3 needs 9
            2 3 4       | 1 3 4                             | line 6: vertex 1 is listed twice
            2 3 4       | 4 3 4                             | line 6: there is no vertex 4
            : 3         | : 99999999                        | line 2: DIMENSION must be a whole number from 1 to 20000
            EUC_2D      | EUC2D                             | did you mean "EUC_2D"?
            NODE_COORD  | OTHER                             | NODE_COORD_SECTION is missing
            NAME        | DIMENSION                         | line 2: DIMENSION is given twice
            6 8         | 6 8;DEMAND_SECTION;1 1;2 -1;3 1   | line 10: a demand cannot be negative
            6 8         | 6 8;GTSP_SET_SECTION;1 1 2 -1     | vertex 3 is in no set
            6 8         | 6 8;GTSP_SET_SECTION;1 1 2 3      | without its closing -1
            6 8         | 6 8;GTSP_SET_SECTION;1 -1         | set 1 is empty
            6 8         | 6 8;GTSP_SETS:2;GTSP_SET_SECTION;1 1 2 3 -1 | GTSP_SETS is 2, but the section lists 1
            EUC_2D      | EXPLICIT;EDGE_WEIGHT_FORMAT:FULL_MATRIX;EDGE_WEIGHT_SECTION;0 1 2;1 0 3;2 4 0 | from 3 to 2 is 4, but 3 the other way
            """)
    void namesThePlaceAndCauseOfAFault(String right, String wrong, String message) {
        assertThatThrownBy(() -> TsplibReader.read(POINTS.replace(right, wrong.replace(';', '\n'))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
