package dev.coppice.io.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.text.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookReaderTest {
    private final Imports imports = new Imports();

    private ImportedTopology read(Workbooks workbook, String... options) {
        return imports.read(workbook.bytes(), options).topology();
    }

    @Test
    void cellsAreReadAsTheSheetShowsThem() {
        Workbooks workbook = new Workbooks()
                .sharing("Köln")
                .sheet(
                        "Spans",
                        "Backbone /  / From,Port A,To,Port B,Cost,Speed,Enabled / <c t='s'><v>0</v></c>,3.0,7E0,"
                                + "<c s='2'><v>46024</v></c>,<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>,<c s='1'><v>10</v></c>,"
                                + "<c t='b'><v>0</v></c>");

        ImportedTopology topology = read(workbook);

        assertThat(topology.links())
                .containsExactly(new LinkUpsert(
                        "7:2026-01-02-Köln:3", "Köln", "7", 0.3, 0, 10_000.0, "3", "2026-01-02", List.of()));
        assertThat(Imports.states(topology)).isEqualTo("link.down");
    }

    @Test
    void aFormulaWithNoSavedValueGetsAWarning() {
        String rows = "a,b,speed / x,y,<c r='C2'><f>D2</f><v></v></c>";
        read(new Workbooks().sheet("L", rows + " / y,z,<c r='C3'><f>5*2</f><v>10</v></c>"));
        assertThat(imports.warnings).isEmpty();

        read(new Workbooks().sheet("L", rows));
        assertThat(imports.warnings)
                .singleElement()
                .asString()
                .startsWith("formulas with no saved value")
                .endsWith(": sheet \"L\" C2");
    }

    @Test
    void theSheetOfLinksIsFoundOrAskedFor() {
        Workbooks workbook = new Workbooks()
                .sheet("Notes", "Kept by planning")
                .sheet("Sites", "name,lon,lat / x,1,2")
                .sheet("Demands", "from,to,Mbps / x,z,50")
                .sheet("hidden draft", "from,to / p,q")
                .sheet("2026", "from,to,km / x,y,3");
        assertThat(Imports.costs(read(workbook))).isEqualTo("x-y=3");
        assertThat(Imports.costs(read(workbook, "layer", "Hidden Draft"))).isEqualTo("p-q=1");

        workbook.sheet("2027", ",x,y / x,0,5 / y,5,0");
        assertThatThrownBy(() -> read(workbook))
                .hasMessage(
                        "has tables at sheet \"2026\" row 1, sheet \"2027\" row 1; say which holds the links with --layer SHEET");
        assertThat(Imports.costs(read(workbook, "layer", "2027"))).isEqualTo("x-y=5");
        assertThatThrownBy(() -> read(workbook, "layer", "Site")).hasMessageEndingWith("did you mean \"Sites\"?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <c t='e'><v>#REF!</v></c>      | sheet "L" row 2: "cost" is "#REF!", which is not a number
            <c><v>1E999999999</v></c>      | is a damaged workbook
            <c r='ZZZZZZ2'><v>1</v></c>    | is a damaged workbook
            <c><v>1</c>                    | is a damaged workbook
            """)
    void aBadCellIsRefused(String cell, String message) {
        assertThatThrownBy(() -> read(new Workbooks().sheet("L", "a,b,cost / x,y," + cell)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void aSmallFileThatWouldTakeGreatMemoryOrTimeIsRefused() {
        Workbooks packed = new Workbooks().sheet("L", "a,b / x,y").part("xl/filler.xml", " ".repeat(65 << 20));
        assertThatThrownBy(() -> read(packed)).hasMessageStartingWith("unpacks to more than the limit of 64 MiB");

        Workbooks repeated =
                new Workbooks().sharing("x".repeat(1 << 20)).sheet("L", "<c t='s'><v>0</v></c>".repeat(100));
        assertThatThrownBy(() -> read(repeated)).hasMessage("is over the limit of 64 MiB of text");

        Workbooks arrays = new Workbooks().sheet("L", "<c r='A1'><f t='array' ref='B2:B2'>1</f></c>".repeat(100_000));
        assertThatThrownBy(() -> read(arrays)).hasMessageStartingWith("has too many sheets, columns or formulas");

        Workbooks digits = new Workbooks().sheet("L", "1".repeat(1 << 20));
        assertThatThrownBy(() -> read(digits)).hasMessageStartingWith("is a damaged workbook");
    }

    @Test
    void otherArchivesAreRefusedByName() {
        assertThatThrownBy(() -> imports.read(Workbooks.zip(Map.of("visio/document.xml", ""))))
                .hasMessageStartingWith("is a Visio drawing");
        byte[] whole = new Workbooks().sheet("L", "a,b / x,y").bytes();
        assertThatThrownBy(() -> imports.read(Arrays.copyOf(whole, whole.length - 30)))
                .hasMessageStartingWith("is a damaged workbook");
    }
}
