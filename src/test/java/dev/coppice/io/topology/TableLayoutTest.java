package dev.coppice.io.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableLayoutTest {
    private final Imports imports = new Imports();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            router,remote_router,metric / A,B,10 / B,C,20 / C,D,30          | A-B=10 B-C=20 C-D=30
            s,a,10 / a,b,20 / b,t,30                                        | a-s=10 a-b=20 b-t=30
            A;B;1,5 / B;C;2                                                 | A-B=1.5 B-C=2
            source,b,10 / b,target,20                                       | b-source=10 b-target=20
            My own network / # links / u,v,1 / v,w,2                        | u-v=1 v-w=2
            1,2,10 / 2,3,20 / 10,3,5                                        | 1-2=10 2-3=20 10-3=5
            r1,r2 / r2,r3                                                   | r1-r2=1 r2-r3=1
            a,b / a,b / b,c                                                 | a-b=1 b-c=1
            a,b,cost / a,b,1 / a,b,cost / b,c,2                             | a-b=1 b-c=2
            ,source,target,cost / 0,x,y,4 / 1,y,z,5                         | x-y=4 y-z=5
            Source,Target,Type,Id,Weight / x,y,Directed,0,3 / y,x,Directed,1,4 | 0=3/4
            Head End,Tail End / x,y                                         | x-y=1
            device,neighbor / x,y                                           | x-y=1
            Hostname,Interface,Neighbor Name,Neighbor Interface / x,1,y,2   | x:1-y:2=1
            Local Device,Local Intrfce,Device ID,Port ID / x,1,y,2          | x:1-y:2=1
            device,port,device,port / x,1,y,2                               | x:1-y:2=1
            StartDevice,StartPort,EndDevice,EndPort / x,1,y,2               | x:1-y:2=1
            Source,Start,End,Site A,Site Z,Router A,Router Z / s,1,2,p,q,x,y | x-y=1
            ;A;B;C / A;0;4.5;0 / B;4.5;0;1.5 / C;0;1.5;0                    | A-B=4.5 B-C=1.5
            Costs in 2026 / km;A;B;C / C;;1,5;- / A;-;4,5; / B;4,5;-;1,5    | B-C=1.5 A-B=4.5
            A,B,C / A,0,4,0 / B,4,0,1 / C,0,1,0                             | A-B=4 B-C=1
            A,B,C / 0,4,0 / 4,0,1 / 0,1,0                                   | A-B=4 B-C=1
            ,A,B,C / 0,0,4,0 / 1,4,0,1 / 2,0,1,0                            | A-B=4 B-C=1
            0,4,0 / 4,0,1 / 0,1,0                                           | 0-1=4 1-2=1
            ,A,B,C / A / B,4 / C,inf,1                                      | A-B=4 B-C=1
            ,FRA,AMS / fra,0,2 / ams,2,0                                    | ams-fra=2
            ,source,target / source,0,2 / target,3,0                        | source-target=2/3
            """)
    void aHeaderIsToldFromALinkAndAListFromAMatrix(String rows, String links) {
        assertThat(Imports.costs(imports.table(rows))).isEqualTo(links);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            here,there,fee / A,B,10 / B,C,20   | --columns "a=here,b=there"
            here,there / A,B / B,C             | --columns "a=here,b=there"
            here,there,how / A,B,up / B,C,down | --columns "a=here,b=there"
            A,B / B,C / C,D                    | could be the header or a link; say which with --header 1 or --header none
            ,A,B,C / A,0,1,0 / B,1,0,2 / D,0,2,0 | line 4: the table is a matrix, but has no column "D"
            n,A,B / A,0,one / B,1,0            | line 2, column "B": "cost" is "one"
            """)
    void whatIsUnclearIsRefusedWithItsRemedy(String rows, String message) {
        assertThatThrownBy(() -> imports.table(rows)).hasMessageContaining(message);
    }

    @Test
    void aMatrixOfNumbersAloneGetsAWarning() {
        imports.table("0,1,2,3 / 1,0,4,0 / 2,4,0,2 / 3,0,2,0");
        assertThat(imports.warnings).singleElement().asString().contains("leave their corner empty");
    }

    @Test
    void optionsNameTheColumnsOfAnyTable() {
        assertThat(imports.table(
                                "source,here,there,fee,Rate (Gbit/s),speed,plug,ok / crm,A,B,10,2,7,e1,no",
                                "columns",
                                "a=here,b=There,cost=fee,capacity=Rate (Gbit/s),aPort=plug,status=ok")
                        .actions())
                .endsWith(
                        new LinkUpsert("A:e1-B", "A", "B", 10, 0, 2000.0, "e1", null, List.of()),
                        new LinkDown("A:e1-B"));
        assertThat(Imports.costs(imports.table("x,1,y,2,7", "columns", "a=1,aPort=2,b=3,bPort=4,cost=5")))
                .isEqualTo("x:1-y:2=7");
        assertThat(Imports.costs(imports.table("A,B / B,C", "header", "none"))).isEqualTo("A-B=1 B-C=1");
        assertThat(Imports.costs(imports.table("A,B / B,C", "header", "1"))).isEqualTo("B-C=1");
        assertThatThrownBy(() -> imports.table("here,there / x,y", "columns", "a=here,b=ther"))
                .hasMessage("line 1: no column is called \"ther\"; did you mean \"there\"?");
    }

    @Test
    void netBoxCablesAreReadFromItsExportAndItsImportForm() {
        ImportedTopology exported = imports.table("""
                ID,Label,Termination A,Termination B,Device A,Device B,Site A,Site B,Status,Type,Length
                7,1001,et1,et2,x,y,fra,ams,Connected,Singlemode Fiber,2 km
                8,1002,et3,et4,x,y,fra,ams,Planned,,500 m
                9,1003,PSU0,Outlet 1,x,pdu,fra,fra,Connected,Power,
                10,1004,et5,Termination Z,x,,fra,,Connected,,
                """);
        assertThat(exported.actions())
                .containsExactly(
                        new NodeUpsert("x"),
                        new NodeUpsert("y"),
                        new LinkUpsert("7", "x", "y", 2, 0, null, "et1", "et2", List.of()),
                        new LinkUpsert("8", "x", "y", 0.5, 0, null, "et3", "et4", List.of()),
                        new LinkDown("8"));
        assertThat(Imports.costs(imports.table("""
                        side_a_device,side_a_type,side_a_name,side_b_device,side_b_type,side_b_name,status,length,length_unit
                        x,dcim.interface,et1,y,dcim.interface,et2,connected,30,m
                        x,dcim.consoleport,con0,ts,dcim.consoleserverport,p1,connected,,
                        """))).isEqualTo("x:et1-y:et2=0.03");
    }
}
