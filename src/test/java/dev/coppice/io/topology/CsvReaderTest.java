package dev.coppice.io.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.text.InputException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvReaderTest {
    private static final List<LinkUpsert> EXPECTED = List.of(
            new LinkUpsert("Köln-ams", "Köln", "ams", 1234.5, 0.25, 10_000.0, null, null, List.of()),
            new LinkUpsert("007-ams", "ams", "007", 2));

    private final Imports imports = new Imports();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b,cost,delayMs,capacityMbps\nKöln,ams,1234.5,0.25,10000\nams,007,2,,",
                "sep=;\r\nBackbone, 2026;;\r\n\r\nSource;Target;Cost (EUR);Latency (µs);Bandwidth (Gbit/s)\r\nKöln;ams;1.234,5 €;250;10\r\n;;;;\r\nams;007;2;;\r\nTotal;;1.236,5;;\r\n",
                "\ufeffFROM\tTO\tLength_km\tdelay\tspeed\r Köln \tams\t1 234.5\t250 us\t10G\rams\t007\t2\tn/a\t-",
                "a|b|cost|delay|capacity\n||EUR|(us)|[Gbps]\nKöln|ams|1234.5|250|10\nams|007|2",
                "# links\nnote,\"node a\", \"node b\", weight, delay, bw\n\"two\nlines\",Ko\u0308ln, \"ams\", \"1,234.5\", .25, 1e4\n,ams,007,2.0\n"
            })
    void everyWayOfSavingOneSheetGivesTheSameLinks(String text) {
        assertThat(imports.links(text)).isEqualTo(EXPECTED);
        assertThat(imports.read(text.getBytes(StandardCharsets.UTF_16LE))
                        .topology()
                        .links())
                .isEqualTo(EXPECTED);
    }

    @Test
    void aNumberThatCanBeReadTwoWaysGetsAWarning() {
        assertThat(imports.links("a;b;cost\nx;y;1,234").get(0).cost()).isEqualTo(1.234);
        assertThat(imports.links("a,b,cost\nx,y,\"1,234\"").get(0).cost()).isEqualTo(1234);
        assertThat(imports.warnings).hasSize(2).allMatch(warning -> warning.startsWith("\"1,234\" is read as"));
    }

    @Test
    void oppositeRowsAreOneLinkUnlessTheirPortsOrIdsDiffer() {
        assertThat(Imports.costs(imports.table("a,b,cost / x,y,1 / y,x,3"))).isEqualTo("x-y=1/3");
        assertThat(imports.warnings)
                .containsExactly(
                        "opposite rows become one link, unless they have different ids or ports: line 2 with line 3");
        assertThat(imports.links("a,b\nx,y\nx,y")).hasSize(2);
        assertThat(imports.links("link,a,b\np,x,y\nq,y,x")).hasSize(2);
        assertThat(imports.links("a,aPort,b,bPort\nx,1,y,1\ny,2.0,x,2\ny,1,x,1"))
                .extracting(LinkUpsert::link)
                .containsExactly("x:1-y:1", "x:2-y:2");
    }

    @Test
    void aFileWithTooManyLinksIsRefused() {
        assertThatThrownBy(() -> imports.read("a,b\n" + "x,y\n".repeat(500_001)))
                .hasMessageContaining("over the limit");
    }

    @Test
    void theCostCanBeAnyColumn() {
        byte[] csv = "a,b,cost,Fibre length\nx,y,1,40".getBytes(StandardCharsets.UTF_8);
        assertThat(imports.read(csv, "cost", "fibre_length")
                        .topology()
                        .links()
                        .get(0)
                        .cost())
                .isEqualTo(40);
        assertThatThrownBy(() -> imports.read(csv, "cost", "cots")).hasMessageContaining("did you mean \"cost\"?");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,cost//x,y,much   | line 3: "cost" is "much", which is not a number
            a,b,cost/x,,1        | line 2: "b" is missing
            a,b,cost/x           | line 2: "b" is missing
            a,b,cost/x,y,1,5     | line 2: has more cells than the header
            a,b,cost,Cost/x,y,1  | two columns named "Cost"
            id,a,b/1,x,y/1,y,z   | line 3: the link has the same id as that at line 2
            a,b/"x/y",z          | line 2: node: must hold only printable characters, but is
            a,b/x,y/"x,z         | line 3: a quoted cell does not end
            """)
    void aFaultIsNamedWithItsLine(String rows, String message) {
        assertThatThrownBy(() -> imports.read(rows.replace('/', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
