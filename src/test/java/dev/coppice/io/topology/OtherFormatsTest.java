package dev.coppice.io.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.text.InputException;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherFormatsTest {
    private final Imports imports = new Imports();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            // a map / digraph "core" { / x -> y [weight=2, color=red] / }         | Graphviz
            graph{ / graph [rankdir=LR] / x -- y / }                               | Graphviz
            NODES 2 / label x y / p 0 0 / q 1 1 / EDGES 1 / e 0 1 1 10 1           | REPETITA
            *Vertices 2 / *Edges / 1 2                                             | Pajek
            {"topology":{"nodes":[{"node_id":"1"}],"links":[{"nodes":[]}]}}        | GNS3
            nodes: [ x, y ] / links: [ x-y ]                                       | netlab
            nodes: [ x, y ] / links: / - x: /   y:                                 | netlab
            {"results":[{"id":1,"a_terminations":[],"b_terminations":[]}]}         | NetBox
            <Nodes> / Name / x / <Circuits> / NodeA\tNodeB / x\ty                  | WAE
            <mxfile><diagram/></mxfile>                                            | draw.io
            <!DOCTYPE html> / <html><body>Sign in<br></body></html>                | web page
            x#show cdp neighbors / Codes: R - Router, S - Switch                   | terminal's log
            hostname x / interface Gi0/1 /  description to y, port 2               | configuration
            ÐÏ\u0011à¡±                                                            | .xls workbook
            %PDF-1.7                                                               | PDF
            """)
    void aKnownFormatIsRefusedByNameAndWithAWayOut(String content, String name) {
        byte[] bytes = content.replace(" / ", "\n").getBytes(StandardCharsets.ISO_8859_1);

        assertThatThrownBy(() -> imports.read(bytes))
                .isInstanceOf(InputException.class)
                .hasMessageMatching("is [^;]*" + Pattern.quote(name) + "[^;]*; .+");
    }

    @Test
    void aTableThatCanBeReadIsNotRefusedForItsTitle() {
        assertThat(imports.table("x#show lldp neighbors / host,neighbor / x,y").links())
                .hasSize(1);
    }

    @Test
    void binaryIsNeverQuoted() {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            byte[] bytes = new byte[200 + random.nextInt(5000)];
            random.nextBytes(bytes);
            // With a zero here, the bytes pass for UTF-16.
            bytes[1] = i % 2 == 0 ? 0 : bytes[1];
            assertThatThrownBy(() -> imports.read(bytes)).hasMessageStartingWith("is not text");
        }
        assertThat(imports.warnings).isEmpty();
    }
}
