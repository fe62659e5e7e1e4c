package dev.coppice.io.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.TopologyAction.LinkUpsert;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tables of inventories and of monitoring systems. */
class InventoriesTest {
    private static final String NETBOX = "ID,Device A,Termination A,Site A,Device B,Termination B,Site B / ";
    private static final String NEIGHBOURS = "device,port,neighbor,neighbor port / ";

    private final Imports imports = new Imports();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x,ether1,y,br0/bond0/ether2 / y,ether2,x,br0/ether1                         | x:ether1-y:ether2
            x,Gi0/1,y,530 / y,xe-0/0/4,x,Gi0/1                                          | x:Gi0/1-y:xe-0/0/4
            x,Gi0/1,y,530 / x,Gi0/2,y,531 / y,xe-0/0/5,x,Gi0/2 / y,xe-0/0/4,x,Gi0/1     | x:Gi0/1-y:xe-0/0/4 x:Gi0/2-y:xe-0/0/5
            x,xe-0/0/1,y,uplink to x / y,xe-0/0/2,x,02:00:00:00:00:07                   | x:xe-0/0/1-y:xe-0/0/2
            x,Gi0/1,Y.example.net,530 / y,xe-0/0/4,x,Gi0/1                              | x:Gi0/1-y:xe-0/0/4
            x,Gi0/1,y,530 / x,Gi0/1,y,xe-0/0/4 / y,xe-0/0/4,x,Gi0/1                     | x:Gi0/1-y:xe-0/0/4
            x,e1,y,513 / y,e2,x,514 / x,e3,z,24 / z,24,x,e3                             | x:e1-y:e2 x:e3-z:24
            x,eth1,y,uplink1 / y,eth2,x,core 2                                          | x:eth1-y:eth2
            x,eth1,y,e0:db:55:00:00:01 / y,eth2,x,e012.5500.0002                        | x:eth1-y:eth2
            x,11,y,Gi0/1 / y,21,x,Gi0/2                                                 | x:11-y:21
            x,Gi0/1,y,530 / y,xe-0/0/4,x,Gi0/1 / x,Gi0/1,y,530                          | x:Gi0/1-y:xe-0/0/4
            x,et-0/1,y,et-0/2:1 / y,et-0/3,x,et-0/4:1                                   | x:et-0/1-y:et-0/2:1 x:et-0/4:1-y:et-0/3
            x,Gi0/1,y,Te0/1 / y,Gi0/2,x,Te0/2                                           | x:Gi0/1-y:Te0/1 x:Te0/2-y:Gi0/2
            x,Mg0/RP0/CPU0/0,y,e1 / x,Mg0/RP1/CPU0/0,y,e2 / y,e2,x,Mg0/RP1/CPU0/0       | x:Mg0/RP0/CPU0/0-y:e1 x:Mg0/RP1/CPU0/0-y:e2
            """)
    void aCableIsOneLinkHoweverItsFarPortIsWritten(String rows, String ids) {
        assertThat(Imports.ids(imports.table(NEIGHBOURS + rows))).isEqualTo(ids);
    }

    @Test
    void parallelCablesThatNothingTellsApartArePairedWithAWarning() {
        assertThat(imports.table(NEIGHBOURS + "x,e0/1,y,501 / x,e0/2,y,502 / y,e0/1,x,601 / y,e0/2,x,602")
                        .links())
                .hasSize(2);
        assertThat(imports.warnings).anyMatch(warning -> warning.contains("paired in the file's order"));
    }

    @Test
    void idsAreComparedWithIdsAndTheIdZeroIsNobody() {
        ImportedTopology topology = imports.table("""
                id,local_device_id,local_port_id,remote_hostname,remote_port,remote_device_id,remote_port_id
                1,7,70,y,Gi0/3,8,80
                2,8,80,x,Gi0/4,7.0,70.0
                3,7,71,printer,eth0,0,
                4,8,81,printer,eth0,NULL,NULL
                """);

        assertThat(topology.links())
                .containsExactly(new LinkUpsert("7:70-8:80", "7", "8", 1, 0, null, "70", "80", List.of()));
        assertThat(imports.warnings).contains("neighbours with no id, or the id 0, are left out: line 4, line 5");
        assertThat(imports.table("id,host,port,peer,peer port / 1,x,e1,y, / 2,y,e2,x,")
                        .links())
                .hasSize(1);
        assertThatThrownBy(() -> imports.table("local_device_id,remote_hostname / 7,y / 8,x"))
                .hasMessageContaining("one end by number and the other by name");
        assertThat(Imports.ids(imports.table("node id,neighbor id / 0,1 / 2,0 / 2,3")))
                .isEqualTo("0-1 0-2 2-3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            remote_port_id | 1,7,70,8,80 / 2,8,80,7,70 / 3,7,70,8,80
            remote_port_id | 1,7,70,8,0 / 2,8,80,7,0
            remote_port    | 1,7,70,8,Gi0/1 / 2,8,80,7,Gi0/2
            """)
    void aMonitoringSystemsRowsAreSightingsOfACable(String farPort, String rows) {
        assertThat(Imports.ids(
                        imports.table("id,local_device_id,local_port_id,remote_device_id," + farPort + " / " + rows)))
                .isEqualTo("7:70-8:80");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "+---+---+ / |host|port|peer|peer port| / +---+---+ / |x|e1|y|e2| / +---+---+",
                "|host|port|peer|peer port| / |---|----|:---|---:| / |x|e1|y|e2|",
                "host,port,peer,peer port / x,e1,y,e2 / x,e3,, / x,e4,-,-",
                ",Interface,Remote_Interface / 0,x[e1],y[e2] / 1,y[e2],x[e1]"
            })
    void aToolsPrintedTableGivesOnlyItsCables(String rows) {
        ImportedTopology topology = imports.table(rows);

        assertThat(Imports.ids(topology)).isEqualTo("x:e1-y:e2");
        assertThat(topology.nodes()).hasSize(2);
    }

    @Test
    void aFailedLookupIsNoDevice() {
        assertThatThrownBy(() -> imports.table("from,to / x,y / x,#N/A"))
                .hasMessage("line 3: \"to\" is #N/A, a formula's error and no device");
    }

    @Test
    void interfacesAloneAreNoNodes() {
        assertThatThrownBy(() -> imports.table("interface,remote interface / e1,e2"))
                .hasMessageStartingWith("line 2: \"e1\" names no device");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1,x,et1,P,y,et1,P / 2,x,Serial,P,ts,4,P / 3,x,aux,P,ts,5,P / 4,x,0/PM0,P,pdu,1,P | 1=x:et1-y:et1
            1,x\u00a0(T-17),"et1 (to y, slot 2)",P,y,et2,Q                           | 1=x:et1-y:et2
            1,x\u00a0(T-17),et1,P,y,et1,Q / 2,x (T-17),et2,P,z,et1,Q            | 1=x:et1-y:et1 2=x:et2-z:et1
            1,x,et1,P,tor,et1,P / 2,y,et1,Q,tor,et1,Q                           | 1=tor@P:et1-x:et1 2=tor@Q:et1-y:et1
            1,x,et1,P,y,et1,Q / 2,x,et2,p,z,et1,                                | 1=x:et1-y:et1 2=x:et2-z:et1
            1,x,et1,P,Panel (41),1,P / 2,x,et2,P,Panel (42),1,P                 | 1=Panel (41):1-x:et1 2=Panel (42):1-x:et2
            1,x,"et1:0,et1:1",P,"y,z","e1,e2",P                                 | 1=x:et1:0-y:e1 1~2=x:et1:1-z:e2
            1,x,et1,P,"y,z","e1,e2",P                                           | 1=x:et1-y:e1 1~2=x:et1-z:e2
            1,x,et1,P,y,et1,P / 2,x,"a1,a2",P,y,"b1,b2,b3",P                    | 1=x:et1-y:et1
            1,x,et1 (console server),P,y,Serial0/0,P / 2,x,con0,P,ts,Port 4,P   | 1=x:et1-y:Serial0/0
            1,x,et1,P,y,et1,P / 2,x,Power Supply 1,P,pdu,12,P / 3,y,PS-B,P,pdu,13,P | 1=x:et1-y:et1
            """)
    void netBoxsExportGivesItsDataCablesBetweenItsDevices(String rows, String links) {
        assertThat(imports.table(NETBOX + rows).links().stream()
                        .map(link -> link.link() + "=" + LinkIds.stem(link))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(links);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{'hostname':'x','ifname':'e1','peerHostname':'y','peerIfname':'e2'},{'peerIfname':'e1','peerHostname':'x','ifname':'e2','hostname':'y'}]",
                "{'hostname':'x','ifname':'e1','peerHostname':'y','peerIfname':'e2'}\n{'hostname':'y','ifname':'e2','peerHostname':'x'}",
                "{'edges':[{'node1':{'hostname':'x','interfaceName':'e1'},'node2':{'hostname':'y','interfaceName':'e2'}}]}",
                "{'answerElements':[{'rows':[{'Interface':{'hostname':'x','interface':'e1'},'Remote_Interface':{'hostname':'y','interface':'e2'}}]}]}",
                "{'status':'ok','links':[{'source':{'node':'x','port':'e1'},'target':{'node':'y','port':'e2'}}]}"
            })
    void jsonMayBeAListOfRows(String json) {
        assertThat(Imports.ids(imports.json(json))).isEqualTo("x:e1-y:e2");
    }

    @Test
    void aNamespaceTellsDevicesApartButANeighbourMayBeInAnother() {
        assertThat(Imports.ids(
                        imports.table("namespace,host,peer / east,tor,e1 / west,tor,w1 / east,e1,w1 / west,w1,e1")))
                .isEqualTo("e1-tor@east tor@west-w1 e1-w1");
    }

    @Test
    void rowsOfJsonTakeTheOptionsOfATable() {
        String rows = "[{'von':'x','nach':'y','miete':1.5},{'von':'y','nach':'z','miete':'viel'}]";

        assertThatThrownBy(() -> imports.json(rows)).hasMessageEndingWith("--columns \"a=von,b=nach\"");
        assertThatThrownBy(() -> imports.json(rows, "columns", "a=von,b=nach,cost=miete"))
                .hasMessage("row 2: \"miete\" is \"viel\", which is not a number");
        String lists = "{'fibres':[{'a':'x','b':'y'}],'demands':[{'a':'x','b':'z'}]}";
        assertThatThrownBy(() -> imports.json(lists)).hasMessageContaining("\"fibres\", \"demands\"");
        assertThat(Imports.ids(imports.json(lists, "layer", "fibres"))).isEqualTo("x-y");
        assertThatThrownBy(() -> imports.json("[{'type':'link.upsert','link':'l','a':'x','b':'y'}]"))
                .hasMessageStartingWith("holds events already");
    }
}
