package dev.coppice.io.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeveralTablesTest {
    private final Imports imports = new Imports();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,km / x,y,3 / y,z,4 /  / source,target,traffic / x,z,50",
                "from,to,km / x,y,3 / y,z,4 / source,target,demand / x,z,50",
                "Demands / from,to,km / x,z,50 /  / Links / from,to,km / x,y,3 / y,z,4",
                "from;to;km / x;y;3 / y;z;4 /  / Traffic in 2027 / from;to;km / x;z;50",
                "# nodes / x,1,2 / y,3,4 / # links / x,y,3 / y,z,4 / # demands / x,z,50",
                "# demands / x,z,50 / # links / x,y,3 / y,z,4",
                "TrafficMatrix / from,to,km / x,z,50 /  / LinkTable / from,to,km / x,y,3 / y,z,4",
                "from,to,km / x,y,3 / y,z,4 /  / Requests / from,to,km / x,z,50",
                "from,to,km / x,y,3 / y,z,4 /  / Traffic in 2027 / ,x,y,z / x,0,7,8 / y,7,0,9 / z,8,9,0",
                "x,y,3 / y,z,4 /  / source,target,traffic / x,z,50",
                "name,role / x,source /  / from,to,km / x,y,3 / y,z,4 /  / source,target,traffic / x,z,50",
                "Ort,Breite,Höhe / x,1,2 /  / from,to,km / x,y,3 / y,z,4 /  / Ort,Miete / y,7",
                "LSP_TABLE / source,dest,name / x,z,one /  / INTERFACES / node_object_name,remote_node_object_name,cost / x,y,3 / y,z,4",
                "Links / from,to,km,traffic / x,y,3,9 / y,z,4,9 /  / Sites / name,lon,lat / x,1,2"
            })
    void theLinksAreToldFromTheDemandsAndTheNodes(String rows) {
        assertThat(Imports.costs(imports.table(rows))).isEqualTo("x-y=3 y-z=4");
        assertThat(imports.warnings).anyMatch(warning -> warning.contains("other tables are passed over"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            from,to,km / x,y,3 /  / y,z,4                                  | x-y=3 y-z=4
            from,to,km / x,y,3 /  / Page 2 / from,to,km / y,z,4            | x-y=3 y-z=4
            x,y,3 / # node 7 / y,z,4 / # little traffic / z,w,5            | x-y=3 y-z=4 w-z=5
            Links and traffic / from,to,km / x,y,3 / Page 2 / from,to,km / y,z,4 | x-y=3 y-z=4
            from,to / x,y /  / router1,router2                             | x-y=1 router1-router2=1
            from,to / x,source /  / source,target / target,y               | source-x=1 source-target=1 target-y=1
            """)
    void aGapAloneStartsNoNewTable(String rows, String links) {
        assertThat(Imports.costs(imports.table(rows))).isEqualTo(links);
    }

    @Test
    void twoTablesThatMayBothHoldLinksAreAQuestion() {
        String rows = "from,to,km / x,y,3 /  / source,target,cost / y,z,4";

        assertThatThrownBy(() -> imports.table(rows))
                .hasMessage("has tables at line 1, line 4; say which holds the links with --header LINE");
        assertThat(Imports.costs(imports.table(rows, "header", "1"))).isEqualTo("x-y=3");
        assertThat(Imports.costs(imports.table(rows, "header", "4"))).isEqualTo("y-z=4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "from,to,cost,traffic / x,y,3,9 / y,z,4,9 /  / source,target,volume / x,z,50",
                "from,to,km / x,y,3 / y,z,4 /  / ,x,y,z / x,0,7,8 / y,7,0,9 / z,8,9,0",
                "Links / from,to,km / x,y,3 /  / Demands on links / from,to,km / x,z,50",
                "Links / here,there,km / 1,2,3 /  / source,target,Mbps / 1,2,50",
                "here,there,km / x,y,3 /  / source,target,Mbps / x,y,50",
                "from,to,km / x,y,3 / y,z,4 /  / pp,qq,much / x,z,5"
            })
    void rowsThatJoinTheSameNodesAreNotPassedOverUnasked(String rows) {
        assertThatThrownBy(() -> imports.table(rows))
                .hasMessageEndingWith("say which holds the links with --header LINE");
    }

    @Test
    void demandsBesideTheLinksAreAQuestion() {
        String rows = "source,target,demand,,from,to,km / x,z,50,,x,y,3";

        assertThatThrownBy(() -> imports.table(rows)).hasMessageContaining("side by side");
        assertThat(Imports.costs(imports.table(rows, "columns", "a=from,b=to"))).isEqualTo("x-y=3");
    }

    @Test
    void demandsAreNotTakenForWantOfOtherLinks() {
        String rows = "here,there,km / x,y,3 /  / source,target,traffic / x,z,50";

        assertThatThrownBy(() -> imports.table(rows)).hasMessageContaining("--columns \"a=here,b=there\"");
        assertThat(Imports.costs(imports.table(rows, "columns", "a=here,b=there")))
                .isEqualTo("x-y=3");
        String json = "{'cables':[{'here':'x','there':'y'}],'demands':[{'from':'x','to':'z'}]}";
        assertThatThrownBy(() -> imports.json(json)).hasMessageContaining("seems to hold demands");
        assertThat(Imports.ids(imports.json(json, "columns", "a=here,b=there"))).isEqualTo("x-y");
    }
}
