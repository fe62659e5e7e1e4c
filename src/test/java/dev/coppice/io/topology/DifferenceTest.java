package dev.coppice.io.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.event.Reverse;
import dev.coppice.event.TopologyAction;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeRemove;
import dev.coppice.event.TopologyAction.NodeUpsert;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DifferenceTest {
    private static ImportedTopology csv(String rows) {
        return new Imports().read("a,b,cost\n" + rows.replace(' ', '\n')).topology();
    }

    @Test
    void theOrderOfRowsAndEndsChangesNothing() {
        assertThat(csv("z,y,2 x,y,5 x,y,1")
                        .changesFrom(csv("x,y,1 x,y,5 y,z,2"))
                        .actions())
                .isEmpty();
    }

    @Test
    void anEditTouchesOnlyWhatChanged() {
        Difference difference = csv("x,y,1 y,z,9 z,new,1").changesFrom(csv("x,y,1 y,z,2 z,old,1"));
        assertThat(difference.actions())
                .containsExactly(
                        new NodeUpsert("new"),
                        new LinkUpsert("y-z", "y", "z", 9),
                        new LinkUpsert("new-z", "z", "new", 1),
                        new LinkRemove("old-z"),
                        new NodeRemove("old"));
        assertThat(List.of(difference.added(), difference.changed(), difference.removed()))
                .containsExactly(2, 1, 2);
    }

    @Test
    void parallelLinksKeepTheirIdsWhenOneComesOrGoes() {
        assertThat(csv("x,y,2 x,y,3").changesFrom(csv("x,y,1 x,y,2 x,y,3")).actions())
                .containsExactly(new LinkRemove("x-y"));
        assertThat(csv("x,y,9 x,y,1").changesFrom(csv("x,y,1")).actions())
                .containsExactly(new LinkUpsert("x-y~2", "x", "y", 9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a,b,status / x,y,down        | a,b / x,y                    | ''
            a,b,status / x,y,down        | a,b,status / x,y,up          | link.up
            a,b,status / x,y,maintenance | a,b / x,y                    | ''
            a,b,status / x,y,maintenance | a,b,oper status / x,y,up     | ''
            a,b,status / x,y,maintenance | a,b,status / x,y,down        | link.down
            a,b,status / x,y,maintenance | a,b,status / x,y,active      | link.undrain
            a,b / x,y                    | a,b,status / x,y,maintenance | link.drain
            a,b,risks / x,y,duct         | a,b / x,y                    | ''
            a,b,risks / x,y,duct         | a,b,risks / x,y,             | link.upsert
            a,b,risks / x,y,p;q          | a,b,risks / y,x,q;p          | ''
            a,b,cost / x,y,1 / y,x,2     | a,b,cost / y,x,2 / x,y,1     | ''
            a,b,cost / x,y,1 / y,x,2     | a,b,cost / y,x,1 / x,y,2     | link.upsert
            a,b,cost / x,y,1 / y,x,2     | a,b,cost / x,y,1             | link.upsert
            a,b,cost,delay,bw,tags / x,y,4,2,10G,sea | a,b / y,x        | ''
            a,b,bw,reverse bw / x,y,1G,2G | a,b / y,x                   | ''
            a,b,bw / x,y,10G             | a,b,bw / x,y,                | ''
            a,b,bw / x,y,10G             | a,b,bw / x,y,unlimited       | link.upsert
            a,b,delay / x,y,2            | a,b,delay / x,y,0            | link.upsert
            a,b,tags / x,y,sea           | a,b,tags / x,y,              | link.upsert
            a,aPort,b,bPort / x,1,y,2    | a,b / y,x                    | ''
            a,b,cost,bw / x,y,1,1G / x,y,2,2G | a,b,cost / x,y,2        | link.remove
            id,a,aPort,b,bPort,bw / 7,x,1,y,1,1G / 8,x,2,y,2,2G | a,aPort,b,bPort / y,2,x,2 / x,1,y,1 | ''
            id,a,aPort,b,bPort / 7,x,1,y,1 | a,aPort,b,bPort / x,2,y,2  | link.upsert link.remove
            """)
    void whatAFileDoesNotSpeakOfStays(String running, String file, String sent) {
        Imports imports = new Imports();
        assertThat(imports.table(file).changesFrom(imports.table(running)).actions().stream()
                        .map(TopologyAction::type)
                        .collect(Collectors.joining(" ")))
                .isEqualTo(sent);
    }

    @Test
    void anUpsertKeepsTheDeviceAndTheRisksThatTheFileLacks() {
        ImportedTopology running = new Imports()
                .json(
                        "{'nodes':[{'id':'x','device':'of:0000000000000001'}],'links':[{'source':'x','target':'y','srlg':[7]}]}");
        ImportedTopology file =
                new Imports().json("{'nodes':[{'id':'x','name':'Ex'}],'links':[{'source':'x','target':'y','cost':2}]}");

        assertThat(file.changesFrom(running).actions())
                .containsExactly(
                        new NodeUpsert("x", "Ex", null, null, "of:0000000000000001"),
                        new LinkUpsert("x-y", "x", "y", 2, 0, null, null, null, List.of(), List.of("7"), null));
    }

    @Test
    void anUpsertKeepsEachDirectionsOwnMeasuresUnlessTheyAreReset() {
        ImportedTopology running = new Imports()
                .json(
                        "{'nodes':[{'id':'x','name':'Ex','lon':1,'lat':2}],'links':[{'source':'x','target':'y','bw':10,'reverse bw':20,'tags':'sea'}]}");
        ImportedTopology file = csv("y,x,5");

        assertThat(file.changesFrom(running).actions())
                .containsExactly(new LinkUpsert(
                        "x-y",
                        "y",
                        "x",
                        5,
                        0,
                        20.0,
                        null,
                        null,
                        List.of("sea"),
                        List.of(),
                        new Reverse(null, null, 10.0)));
        assertThat(file.changesFrom(running, Difference.Missing.REMOVE, Difference.Unstated.RESET)
                        .actions())
                .containsExactly(new NodeUpsert("x"), new LinkUpsert("x-y", "y", "x", 5));
    }

    @Test
    void aCableIsKnownByOneOfItsPorts() {
        Imports imports = new Imports();
        ImportedTopology running = imports.table("link,a,aPort,b,bPort,bw / p,x,e1,y,e7,1G / q,x,e2,y,e8,2G");
        ImportedTopology file = imports.table("a,aPort,b,bPort / x,e2,y,518 / x,e1,y,517");

        assertThat(file.changesFrom(running).actions())
                .containsExactly(
                        new LinkUpsert("q", "x", "y", 1, 0, 2000.0, "e2", "518", List.of()),
                        new LinkUpsert("p", "x", "y", 1, 0, 1000.0, "e1", "517", List.of()));
    }

    @Test
    void aDefaultCapacityIsForLinksThatHaveNoneInTheFileOrTheNetwork() {
        Imports imports = new Imports();
        ImportedTopology running = imports.table("a,b,bw / x,y,100G / y,z, / z,w,");
        ImportedTopology file = imports.table("a,b,bw / x,y, / y,z, / z,w,unlimited / w,x,", "default-capacity", "10G");

        assertThat(file.changesFrom(running).actions())
                .containsExactly(
                        new LinkUpsert("y-z", "y", "z", 1, 0, 10_000.0, null, null, List.of()),
                        new LinkUpsert("w-x", "w", "x", 1, 0, 10_000.0, null, null, List.of()));
    }

    @Test
    void whatIsMissingCanBeSetDownInstead() {
        assertThat(csv("x,y,1")
                        .changesFrom(csv("x,y,1 y,z,1"), Difference.Missing.DOWN, Difference.Unstated.KEEP)
                        .actions())
                .containsExactly(new LinkDown("y-z"), new NodeDown("z"));
    }

    @Test
    void aLargeDifferenceIsSplitIntoBatchesThatFit() {
        List<TopologyAction> actions = IntStream.range(0, 5000)
                .<TopologyAction>mapToObj(i -> new NodeUpsert("n" + i, "x".repeat(1000), null, null))
                .toList();
        List<Event> batches = new Difference(actions, 5000, 0, 0).inBatches("eu");
        assertThat(batches)
                .hasSize(2)
                .allMatch(batch -> EventJson.write(batch).length() <= dev.coppice.event.Limits.MAX_EVENT_BYTES);
        assertThat(batches.stream().flatMap(batch -> ((Batch) batch.action()).events().stream()))
                .containsExactlyElementsOf(actions);
    }
}
