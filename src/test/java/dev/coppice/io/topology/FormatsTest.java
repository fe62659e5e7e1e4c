package dev.coppice.io.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.Reverse;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.text.InputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
    private static final String LAYERS = """
            {"ietf-network:networks":{"network":[
              {"network-id":"optical","node":[{"node-id":"x"}],"link":[
                {"link-id":"o","source":{"source-node":"x"},"destination":{"dest-node":"y"}}]},
              {"network-id":"ip","node":[{"node-id":"a"},{"node-id":"b"}],"ietf-network-topology:link":[
                {"link-id":"b-a","source":{"source-node":"b","source-tp":"4"},"destination":{"dest-node":"a","dest-tp":"1"},
                 "ietf-l3-unicast-topology:l3-link-attributes":{"metric1":"10"},
                 "ietf-te-topology:te":{"oper-status":"down","te-link-attributes":
                   {"te-delay-metric":1500,"max-link-bandwidth":{"te-bandwidth":{"generic":"0x1.dcd65p26"}}}}},
                {"link-id":"a-b","source":{"source-node":"a","source-tp":"1"},"destination":{"dest-node":"b","dest-tp":"4"},
                 "l3-link-attributes":{"metric1":12}},
                {"link-id":"stub","source":{"source-node":"a"}}]}]}}
            """;

    private final Imports imports = new Imports();

    @Test
    void gmlKeepsNodesWithOneLabelApartAndParallelLinksToo() {
        TopologyFile file = imports.read("""
                Creator "somebody"
                graph [ # a remark
                  node [ id 0 label "None" Longitude 0 Latitude 0 ]
                  node [ id 5000000000 label "None" Longitude 1 Latitude 0 graphics [ x 7 ] ]
                  node [ id "c" label "&quot;T&quot; [&#246;]" ]
                  edge [ source 0 target 5000000000 id "e5" LinkSpeed "2.5" LinkSpeedUnits "G" LinkSpeedRaw 2.5E+9 ]
                  edge [ source 5000000000 target 0 ]
                  edge [ source 0 target "c" ]
                  edge [ source 0 target 0 ]
                ]""");

        assertThat(file.topology().nodes())
                .containsExactly(
                        new NodeUpsert("0", "None", 0.0, 0.0),
                        new NodeUpsert("5000000000", "None", 1.0, 0.0),
                        new NodeUpsert("c", "\"T\" [ö]", null, null));
        assertThat(file.topology().links())
                .containsExactly(
                        new LinkUpsert("0-5000000000", "0", "5000000000", 111.2, 0, 2500.0, null, null, List.of()),
                        new LinkUpsert("0-5000000000~2", "5000000000", "0", 111.2),
                        new LinkUpsert("0-c", "0", "c", 100));
        assertThat(file.summary())
                .isEqualTo("GML with 3 nodes and 3 links; the cost is the distance between the ends, in km");
        assertThat(imports.warnings)
                .containsExactly(
                        "self-loops are dropped: line 9",
                        "links to a node without coordinates are given the cost 100, about the median: line 8");
    }

    @Test
    void graphMlHasDefaultsPortsNestedGraphsAndItsDeclaredEncoding() {
        String xml = """
                <?xml version="1.0" encoding="ISO-8859-2"?>
                <graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:y">
                  <key id="w" for="edge" attr.name="Weight"><default>7</default></key>
                  <key id="g" for="node" yfiles.type="nodegraphics"/>
                  <graph edgedefault="directed">
                    <node id="a"><data key="g"><y:Shape><y:Fill/><y:NodeLabel>Łódź<y:Model/></y:NodeLabel></y:Shape></data>
                      <graph edgedefault="undirected"><node id="b"/></graph></node>
                    <edge id="e0" source="a" target="b" sourceport="1" targetport="2"/>
                    <edge id="e1" source="b" target="a" sourceport="2" targetport="1"/>
                    <edge id="spare" source="a" target="b" directed="false"><data key="w"><![CDATA[ 9 ]]></data></edge>
                  </graph>
                </graphml>""";
        ImportedTopology topology =
                imports.read(xml.getBytes(Charset.forName("ISO-8859-2"))).topology();

        assertThat(topology.nodes()).containsExactly(new NodeUpsert("b"), new NodeUpsert("a", "Łódź", null, null));
        assertThat(topology.links())
                .containsExactly(
                        new LinkUpsert("a:1-b:2", "a", "b", 7, 0, null, "1", "2", List.of()),
                        new LinkUpsert("spare", "a", "b", 9));
        assertThat(imports.warnings).isEmpty();
    }

    @Test
    void xmlCannotPullInAnotherFile(@TempDir Path folder) throws IOException {
        Path secret = Files.writeString(folder.resolve("secret"), "hidden");
        String xml = """
                <!DOCTYPE graphml [<!ENTITY e SYSTEM "%s">]>
                <graphml><graph><node id="a"><data key="name">&e;</data></node><edge source="a" target="b"/></graph></graphml>""";
        assertThatThrownBy(() -> imports.read(xml.formatted(secret.toUri())))
                .hasMessageStartingWith("line 2: not well-formed XML")
                .hasMessageNotContaining("hidden");
    }

    @Test
    void nodeLinkJsonTakesEitherNameForItsLinksAndTuplesAsIds() {
        assertThat(imports.json(
                                "{'nodes':[{'id':[0,1],'pos':[300,400]},{'id':7,'pos':[0,0]}],'edges':[{'source':[0,1],'target':7.0,'delay':'250us','bw':NaN}]}")
                        .links())
                .containsExactly(new LinkUpsert("0,1-7", "0,1", "7", 500, 0.25, null, null, null, List.of()));
        assertThat(imports.json(
                                "{'nodes':[{'name':'x'},{'name':'y'}],'links':[{'source':0,'target':1,'tags':['sea','leased']}]}")
                        .links())
                .containsExactly(new LinkUpsert("0-1", "0", "1", 1, 0, null, null, null, List.of("sea", "leased")));
    }

    @Test
    void onosLinksArePairedByTheirPorts() {
        ImportedTopology topology = imports.json("""
                {'devices':[{'id':'of:1','available':true,'annotations':{'name':'s1'}},{'id':'of:2','available':false}]}
                {'links':[
                  {'src':{'port':'[eth1](3)','device':'of:1'},'dst':{'port':'1','device':'of:2'},'state':'ACTIVE',
                   'annotations':{'bandwidth':'10000','latency':'250000','metric':'10'}},
                  {'src':{'port':'4','device':'of:1'},'dst':{'port':'2','device':'of:2'},'state':'ACTIVE','annotations':{'metric':5}},
                  {'src':{'port':'2','device':'of:2'},'dst':{'port':'4','device':'of:1'},'state':'INACTIVE','annotations':{'metric':5}},
                  {'src':{'port':'1','device':'of:2'},'dst':{'port':'3','device':'of:1'},'state':'ACTIVE','annotations':{'metric':10}},
                  {'src':{'port':'0','host':'h'},'dst':{'port':'9','device':'of:1'},'type':'EDGE'}]}""");

        assertThat(topology.actions())
                .containsExactly(
                        new NodeUpsert("of:1", "s1", null, null),
                        new NodeUpsert("of:2"),
                        new NodeDown("of:2"),
                        new LinkUpsert("of:1:3-of:2:1", "of:1", "of:2", 10, 0.25, 10_000.0, "3", "1", List.of()),
                        new LinkUpsert("of:1:4-of:2:2", "of:1", "of:2", 5, 0, null, "4", "2", List.of()),
                        new LinkDown("of:1:4-of:2:2"));
        assertThat(imports.warnings).containsExactly("links to hosts are left out: links[4]");
    }

    @Test
    void oneLayerOfAnIetfFileIsChosen() {
        assertThatThrownBy(() -> imports.read(LAYERS))
                .hasMessage("holds the networks \"optical\", \"ip\"; choose one of them with --layer");

        ImportedTopology topology = imports.read(LAYERS.getBytes(StandardCharsets.UTF_8), "layer", "ip")
                .topology();
        assertThat(topology.links())
                .containsExactly(new LinkUpsert(
                        "a-b",
                        "b",
                        "a",
                        10,
                        1.5,
                        1000.0,
                        "4",
                        "1",
                        List.of(),
                        List.of(),
                        new Reverse(12.0, null, null)));
        assertThat(Imports.states(topology)).isEqualTo("link.down");
        assertThat(imports.warnings).anyMatch(warning -> warning.contains("an end missing"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ` `                                                       | is empty
            some words                                                | no CSV header
            graph [ node [ id 1 ] ]                                   | has no links
            graph [ node [ id 1 ] edge [ source 1                     | line 1: the list "edge" is never closed
            graph [ node [ label "a ] ]                               | a string is never closed
            graph [ edge [ source 1 ] ]                               | line 1: "target" is missing
            graph [ node [ id 1 ] node [ id 1 ] edge [ source 1 target 2 ] ] | a second node has the id "1"
            graph [ edge [ source 1 target 2 cost -3 ] ]              | "cost" is "-3", which is negative
            graph [ edge [ source 1 target 2 cost 1e99 ] ]            | line 1: cost: must be at most 1e15
            graph [ edge [ source 1 target 2 bw "3 apples" ] ]        | has an unknown unit
            <other></other>                                           | not GraphML
            <graphml><graph><hyperedge/></graph></graphml>            | a hyperedge is not a link
            {"links":[{"source":1,                                    | line 1: not JSON
            {"links":[3]}                                             | links[0]: expected an object
            {"devices":[{"id":"a"}]}                                  | give the file of links together
            {"type":"node.up","network":"eu","node":"a"}              | holds events already
            """)
    void aFaultIsNamedWithItsPlace(String text, String message) {
        assertThatThrownBy(() -> imports.read(text))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
