package dev.coppice.io.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.Reverse;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What routers, controllers, labs and libraries write. */
class ExportsTest {
    private static final String FRR = """
            {'ted':{'vertices':[{'vertex-id':1,'name':'r1','router-id':'10.255.0.1'},{'vertex-id':2,'router-id':'10.255.0.2'},
                                {'vertex-id':3,'name':'dead'}],
             'edges':[
              {'local-vertex-id':1,'remote-vertex-id':2,'metric':10,'edge-attributes':{'te-metric':7,'admin-group':5,
               'local-address':'10.0.0.1','remote-address':'10.0.0.2','max-link-bandwidth':1.25E9,'delay':3000,'srlgs':[{'srlg':9}]}},
              {'local-vertex-id':2,'remote-vertex-id':1,'metric':20,'edge-attributes':{
               'local-address':'10.0.0.2','remote-address':'10.0.0.1','max-link-bandwidth':125000000}},
              {'local-vertex-id':1,'remote-vertex-id':2,'metric':10,'edge-attributes':{'local-address-v6':'fd::1','remote-address-v6':'fd::2'}},
              {'local-vertex-id':2,'remote-vertex-id':1,'metric':10,'edge-attributes':{'local-address-v6':'fd::2','remote-address-v6':'fd::1'}},
              {'local-vertex-id':3,'remote-vertex-id':1,'metric':10,'edge-attributes':{'local-address':'10.0.1.3','remote-address':'10.0.1.1'}}]}}""";

    private final Imports imports = new Imports();

    @Test
    void frrGivesBothDirectionsAndNoLinkThatOnlyOneEndAdvertises() {
        assertThat(imports.json(FRR, "layer", "ipv4").links())
                .containsExactly(new LinkUpsert(
                        "10.255.0.2:10.0.0.2-r1:10.0.0.1",
                        "r1",
                        "10.255.0.2",
                        10,
                        3,
                        10_000.0,
                        "10.0.0.1",
                        "10.0.0.2",
                        List.of("admin-group-0", "admin-group-2"),
                        List.of("9"),
                        new Reverse(20.0, null, 1000.0)));
        assertThat(imports.warnings).singleElement().asString().endsWith("left out: \"dead 10.0.1.3\"");

        assertThat(imports.json(FRR).links()).hasSize(2);
        assertThat(imports.warnings).last().asString().contains("may be one cable", "--layer");
    }

    @Test
    void frrsFlagForAnAnomalousDelayIsNoPartOfTheDelay() {
        String anomalous = FRR.replace("'delay':3000", "'delay':" + (0x8000_0000L + 3000));
        assertThat(imports.json(anomalous, "layer", "ipv4").links().get(0).delayMs())
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            '00:00:00:11'             | [admin-group-0, admin-group-4]
            '00:00:00:01:80:00:00:00' | [admin-group-31, admin-group-32]
            11                        | [admin-group-0, admin-group-1, admin-group-3]
            '00:00:00:00'             | []
            """)
    void anAdministrativeGroupGivesTagsAndABandwidthThatIsAListNoCapacity(String mask, String tags) {
        LinkUpsert link = imports.json("""
                {'networks':{'network':[{'link':[{'source':{'source-node':'x'},'destination':{'dest-node':'y'},
                  'te':{'te-link-attributes':{'administrative-group':%s,'max-link-bandwidth':{'te-bandwidth':{'generic':'4,0,1'}}}}}]}]}}""".formatted(mask)).links().get(0);

        assertThat(link.tags()).hasToString(tags);
        assertThat(link.capacityMbps()).isNull();
        assertThat(imports.warnings).first().asString().startsWith("a bandwidth that is a list");
    }

    @Test
    void openDaylightGivesSwitchesWithTheirDevicesAndPortNumbers() {
        ImportedTopology topology = imports.json("""
                {'network-topology:network-topology':{'topology':[{'topology-id':'ovsdb:1'},{'topology-id':'flow:1',
                 'node':[{'node-id':'openflow:1'},{'node-id':'openflow:18446744073709551615'},{'node-id':'host:aa'}],
                 'link':[{'link-id':'openflow:1:2','source':{'source-node':'openflow:1','source-tp':'openflow:1:2'},
                          'destination':{'dest-node':'openflow:18446744073709551615','dest-tp':'openflow:18446744073709551615:3'}},
                         {'source':{'source-node':'host:aa'},'destination':{'dest-node':'openflow:1'}}]}]}}""");

        assertThat(topology.nodes())
                .extracting(NodeUpsert::device)
                .containsExactly("of:0000000000000001", "of:ffffffffffffffff");
        assertThat(topology.links())
                .extracting(LinkUpsert::link)
                .containsExactly("openflow:18446744073709551615:3-openflow:1:2");
    }

    @Test
    void aFibrePairIsOneLinkWhateverItsPortsAreCalled() {
        ImportedTopology topology = imports.json("""
                {'networks':{'network':[{'network-id':'n','node':[{'node-id':'x'},{'node-id':'y'}],'link':[
                  {'link-id':'1','source':{'source-node':'x','source-tp':'o1'},'destination':{'dest-node':'y','dest-tp':'i1'},'m:opposite-link':'4',
                   'm:OMS-attributes':{'span':{'link-concatenation':[{'SRLG-Id':5,'SRLG-length':1500},{'SRLG-Id':6,'SRLG-length':500}]}}},
                  {'link-id':'2','source':{'source-node':'x','source-tp':'o2'},'destination':{'dest-node':'y','dest-tp':'i2'},'length':9},
                  {'link-id':'3','source':{'source-node':'y','source-tp':'o2'},'destination':{'dest-node':'x','dest-tp':'i2'},'m:opposite-link':'2'},
                  {'link-id':'4','source':{'source-node':'y','source-tp':'o1'},'destination':{'dest-node':'x','dest-tp':'i1'}}]}]}}""");

        assertThat(topology.links())
                .containsExactly(
                        new LinkUpsert("1", "x", "y", 2, 0, null, "o1", "o1", List.of(), List.of("5", "6"), null),
                        new LinkUpsert("2", "x", "y", 9, 0, null, "o2", "o2", List.of()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'te':{'oper-status':'up','te-link-attributes':{'admin-status':'down'}} | 'a':0 | 'a':0 | link.down
            'te':{'te-link-attributes':{'admin-status':'maintenance'}}             | 'a':0 | 'a':0 | link.drain
            'te':{'oper-status':'preparing-maintenance'}                           | 'a':0 | 'a':0 | link.drain
            'org-openroadm-common-network:administrative-state':'outOfService'     | 'a':0 | 'a':0 | link.down
            'operational-state':'inService' | 'operational-state':'outOfService'           | 'a':0 | link.down
            'a':0 | 'te':{'admin-status':'down'}                                           | 'a':0 | link.down
            'a':0 | 'a':0 | 'te':{'te-node-attributes':{'admin-status':'maintenance'}}             | node.drain
            """)
    void theIetfModelDisablesALinkAPortOrANode(String link, String port, String node, String events) {
        String json = """
                {'networks':{'network':[{'node':[{'node-id':'x','termination-point':[{'tp-id':'1',%s}],%s}],
                  'link':[{'source':{'source-node':'x','source-tp':'1'},'destination':{'dest-node':'y'},%s}]}]}}""";
        assertThat(Imports.states(imports.json(json.formatted(port, node, link))))
                .isEqualTo(events);
    }

    @Test
    void containerlabHasBriefAndExtendedLinksAndAnchors() {
        ImportedTopology topology = imports.read("""
                name: lab
                topology:
                  nodes:
                    no: &router {kind: linux}
                    007: {<<: *router}
                    idle:
                  links:
                    - endpoints: ["no:e1-1", "007:Gi0/0:1"]
                      labels: &fast {speed: 10G, cost: 4}
                    - type: veth
                      endpoints: [{node: no, interface: e2}, {node: 007, interface: e3}]
                      vars: {<<: *fast, cost: 5}
                    - endpoints: ["no:e9", "host:tap0"]
                    - {type: dummy, endpoint: {node: no, interface: e8}}
                """).topology();

        assertThat(topology.nodes()).extracting(NodeUpsert::node).containsExactly("no", "007", "idle");
        assertThat(topology.links())
                .containsExactly(
                        new LinkUpsert(
                                "007:Gi0/0:1-no:e1-1", "no", "007", 4, 0, 10_000.0, "e1-1", "Gi0/0:1", List.of()),
                        new LinkUpsert("007:e3-no:e2", "no", "007", 5, 0, 10_000.0, "e2", "e3", List.of()));
        assertThat(imports.warnings).singleElement().asString().startsWith("links that lead out of the lab");
    }

    @Test
    void aliasesCountTowardTheLimitOnSize() {
        StringBuilder yaml = new StringBuilder("a0: &a0 [x, x]\n");
        for (int i = 1; i < 40; i++) {
            yaml.append("a%d: &a%<d [*a%d, *a%<d]\n".formatted(i, i - 1));
        }
        assertThatThrownBy(() -> imports.read(yaml + "topology:\n  nodes: *a39\n"))
                .hasMessageContaining("over the limit of 64 MiB");
        assertThatThrownBy(() -> imports.read("topology: &t\n  nodes: *t\n"))
                .hasMessageContaining("an alias holds itself");
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
            ?SNDlib native format; type: network; version: 1.0
            META (
              unit = GBITPERSEC
            )
            NODES (
              x ( 0.0 0.0 ) # a remark
              y ( 1.0 0.0 )
            )
            LINKS (
              L1 ( x y ) 10.00 0.00 0.00 0.00 ( 40.00 133.00 160.00 400.00 )
            )
            DEMANDS (
              D1 ( y x ) 1 5.00 UNLIMITED
            )""", """
            <network xmlns="http://sndlib.zib.de/network"><meta><unit>GBITPERSEC</unit></meta><networkStructure>
             <nodes coordinatesType="geographical"><node id="x"><coordinates><x>0</x><y>0</y></coordinates></node>
              <node id="y"><coordinates><x>1</x><y>0</y></coordinates></node></nodes>
             <links><link id="L1"><source>x</source><target>y</target>
              <additionalModules><addModule><capacity>40</capacity><cost>133</cost></addModule></additionalModules>
              <preInstalledModule><capacity>10</capacity><cost>0</cost></preInstalledModule></link></links>
            </networkStructure><demands><demand id="D1"><source>y</source><target>x</target></demand></demands></network>"""})
    void bothFormsOfSndlibGiveLinksAndNoDemands(String text) {
        assertThat(imports.links(text))
                .containsExactly(new LinkUpsert("L1", "x", "y", 111.2, 0, 10_000.0, null, null, List.of()));
        assertThat(imports.links(text, "cost", "module cost").get(0).cost()).isEqualTo(133);
    }
}
