package dev.coppice.io.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.Reverse;
import dev.coppice.event.TopologyAction.LinkUpsert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttributesTest {
    private final Imports imports = new Imports();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            status                   | down                   | link.down
            Status                   | Planned                | link.down
            Cable Status             | Decommissioning        | link.down
            state                    | Out of Service         | link.down
            Admin State              | administratively down  | link.down
            Line/Protocol Status     | up/down                | link.down
            ifOperStatus             | down(2)                | link.down
            admin_status,oper_status | up,down                | link.down
            enabled                  | FALSE                  | link.down
            shutdown                 | yes                    | link.down
            status                   | Maintenance            | link.drain
            maintenance              | 1                      | link.drain
            admin_status,oper_status | maintenance,down       | link.down link.drain
            status                   | Connected              | ''
            disabled                 | 0                      | ''
            """)
    void aStatusSetsALinkDownOrDrainsIt(String names, String values, String events) {
        assertThat(Imports.states(imports.table("a,b," + names + " / x,y," + values)))
                .isEqualTo(events);
        assertThat(imports.warnings).isEmpty();
    }

    @Test
    void anUnknownStatusIsPointedOutAndCanBeExplained() {
        assertThat(Imports.states(imports.table("a,b,status / x,y,Spare"))).isEmpty();
        assertThat(imports.warnings).singleElement().asString().contains("--states", "\"Spare\"");
        assertThat(Imports.states(imports.table("a,b,status / x,y,Spare", "states", "spare=drain")))
                .isEqualTo("link.drain");
    }

    @Test
    void graphFormatsHaveStatusesToo() {
        assertThat(Imports.states(imports.read("""
                        graph [ node [ id 1 state "TX" ] node [ id 2 status "offline" ]
                                edge [ source 1 target 2 LinkStatus "Proposed" ] ]""").topology())).isEqualTo("node.down link.down");
        assertThat(imports.warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Bandwidth (MB/s)       | 125       | 1000
            Bandwidth (Mb/s)       | 125       | 125
            BANDWIDTH (MBPS)       | 125       | 125
            capacity_MBps          | 125       | 1000
            bandwidth in bytes/sec | 125000000 | 1000
            bw                     | 1.25 GB/s | 10000
            bw                     | 1 MiB/s   | 8.388608
            Link Speed             | 100GbE    | 100000
            Speed (Kbps)           | 1000000   | 1000
            speed,speed_unit       | 10,Gbps   | 10000
            capacity,unit          | 10,G      | 10000
            """)
    void aCapacityComesToMegabits(String names, String values, double megabits) {
        assertThat(imports.table("a,b," + names + " / x,y," + values)
                        .links()
                        .get(0)
                        .capacityMbps())
                .isEqualTo(megabits);
    }

    @Test
    void aUnitThatCouldBeBitsOrBytesNeedsTheOption() {
        assertThatThrownBy(() -> imports.table("a,b,speed / x,y,10GB")).hasMessageContaining("could be bits or bytes");
        assertThat(imports.table("a,b,speed / x,y,10GB / y,z,5000", "units", "capacity=kbps")
                        .links())
                .extracting(LinkUpsert::capacityMbps)
                .containsExactly(10_000.0, 5.0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,length,length_unit / x,y,2,km / y,z,500,m         | x-y=2 y-z=0.5
            a,b,Length,Unit / x,y,1,Miles / y,z,1000,Feet         | x-y=1.609344 y-z=0.3048
            a,b,distance / x,y,2 km / y,z,500m                    | x-y=2 y-z=0.5
            a;b;length_m / x;y;2,5 km / y;z;500                   | x-y=2.5 y-z=0.5
            a,b,cost,reverse_cost / x,y,1,4 / y,z,2,              | x-y=1/4 y-z=2
            a,b,Metric B-A,Metric A-B / x,y,1,4                   | x-y=4/1
            a,b,label / x,y,1001                                  | x-y=1
            graph [ edge [ source 1 target 2 value 7 ] ]          | 1-2=7
            graph [ edge [ source 1 target 2 LabelGraphics [ text "2,5" ] ] ] | 1-2=2.5
            graph [ edge [ source 1 target 2 label "10G" ] ]      | 1-2=1
            {"links":[{"source":"x","target":"y","value":3,"reverse":{"value":4}}]} | x-y=3/4
            <graphml><key id="g" for="edge" yfiles.type="edgegraphics"/><graph><edge source="x" target="y"><data key="g"><Line><EdgeLabel>12<Model/></EdgeLabel></Line></data></edge></graph></graphml> | x-y=12
            """)
    void costsAreFoundAndBroughtToOneUnit(String text, String links) {
        assertThat(Imports.costs(imports.table(text))).isEqualTo(links);
    }

    @Test
    void theSummaryNamesNumbersThatMayBeCosts() {
        assertThat(imports.read("graph [ edge [ source 1 target 2 toll 7 ] ]").costBasis())
                .isEqualTo("1 for every link, unless --cost names an attribute such as \"toll\"");
    }

    @Test
    void eachDirectionKeepsItsOwnMeasures() {
        assertThat(imports.table("a,b,cost,delay,bw / x,y,1,2,10G / y,x,1,3,1G")
                        .links()
                        .get(0)
                        .reverse())
                .isEqualTo(new Reverse(null, 3.0, 1000.0));
        assertThat(imports.table("a,b,Delay (us),Delay reverse (us) / x,y,500,250")
                        .links()
                        .get(0)
                        .reverse())
                .isEqualTo(new Reverse(null, 0.25, null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            r1,GigabitEthernet0/1,r2,Gi0/2 / r2,GigabitEthernet0/2,r1,Gi0/1        | r1:GigabitEthernet0/1-r2:GigabitEthernet0/2=1
            r1,Te 1/1,r2,XGE1/2 / r2,TenGigabitEthernet1/2,r1,TenGigE1/1           | r1:TenGigE1/1-r2:TenGigabitEthernet1/2=1
            r1,ge-0/0/1,r2,et2 / r2,Ethernet2,r1,ge-0/0/1.0                        | r1:ge-0/0/1.0-r2:Ethernet2=1
            r1,Et1,R2.example.net,Et2 / r2,Et2,r1(FOX123),Et1                      | r1:Et1-r2:Et2=1
            r1,Et1,r2,Et2 / r1,Ethernet1,r2,Et2 / r2,Et2,r1,Et1 / r2,Et2,r1,Et1    | r1:Ethernet1-r2:Et2=1
            r1,Gi0/1,r2,Gi0/1 / r2,Te0/1,r1,Te0/1                                  | r1:Gi0/1-r2:Gi0/1=1 r1:Te0/1-r2:Te0/1=1
            r1,Gi0/1,r2,Gi0/1 / r2,Gi0/11,r1,Gi0/11                                | r1:Gi0/1-r2:Gi0/1=1 r1:Gi0/11-r2:Gi0/11=1
            """)
    void oneCableIsOneLinkHoweverItsEndsAreSpelt(String rows, String links) {
        ImportedTopology topology = imports.table("source,local interface,target,remote interface / " + rows);
        assertThat(Imports.costs(topology)).isEqualTo(links);
        assertThat(topology.nodes()).hasSize(2);
    }

    @Test
    void aPortInTwoLinksIsPointedOut() {
        imports.table("a,aPort,b,bPort / r1,e1,r2,e1 / r3,e2,r1,e1");
        assertThat(imports.warnings).singleElement().asString().contains("in several links", "r1 e1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'nodes':[{'id':'k'},{'id':'m'}],'links':[{'source':0,'target':1}]}                 | k-m=1
            {'nodes':[{'id':1},{'id':2}],'links':[{'source':0,'target':1}]}                     | 1-2=1
            {'nodes':[{'id':1},{'id':2},{'id':0}],'links':[{'source':1,'target':2}]}            | 1-2=1
            {'graph':[],'nodes':[{'id':1},{'id':2},{'id':0}],'links':[{'source':1,'target':2}]} | 0-2=1
            {'nodes':[{'name':'k'},{'name':'m'}],'links':[{'source':'k','target':'m'}]}         | k-m=1
            {'nodes':['k','m'],'edges':[{'from':'k','to':{'id':'m'}}]}                          | k-m=1
            """)
    void nodeLinkJsonNamesItsNodesOrCountsThem(String json, String links) {
        ImportedTopology topology = imports.json(json);
        assertThat(Imports.costs(topology)).isEqualTo(links);
        assertThat(imports.warnings).noneMatch(warning -> warning.contains("not among the nodes"));
    }

    @Test
    void anIndexPastTheNodesInventsNone() {
        assertThatThrownBy(() -> imports.json("{'nodes':[{'id':'k'}],'links':[{'source':0,'target':1}]}"))
                .hasMessageStartingWith("links[0]: \"target\" is \"1\", which is not a position");
    }

    @Test
    void aLinkWithNoDelayMayGetOneFromItsLengthOrItsEnds() {
        Imports imports = new Imports();
        assertThat(imports.table(
                                "a,b,length,delay / x,y,300 km, / y,x,300 km,9 / y,z,1500 m, / z,w,,",
                                "delay-per-km",
                                "5us")
                        .links())
                .extracting(LinkUpsert::delayMs)
                .containsExactly(9.0, 0.0075, 0.0);
        assertThat(imports.warnings).contains("links with neither a length nor coordinates get no delay: line 5");

        String equator =
                "{'nodes':[{'id':'x','lon':0,'lat':0},{'id':'y','lon':1,'lat':0}],'links':[{'source':'x','target':'y','cost':1}]}";
        assertThat(imports.json(equator, "delay-per-km", "0.005 ms")
                        .links()
                        .get(0)
                        .delayMs())
                .isEqualTo(0.556);
        assertThatThrownBy(() -> imports.json(equator, "delay-per-km", "5"))
                .hasMessage("--delay-per-km: \"5\" is not a delay with its unit, such as 5us");
    }
}
