package dev.coppice.io.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.event.TopologyAction;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeRemove;
import dev.coppice.event.TopologyAction.NodeUpsert;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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

    @Test
    void aLinkThatIsDownStaysSoUnlessTheFileSaysOtherwise() {
        ImportedTopology file = csv("x,y,1");
        ImportedTopology running = new ImportedTopology(file.nodes(), file.links(), Map.of(), Map.of("x-y", false));
        assertThat(file.changesFrom(running).actions()).isEmpty();
        assertThat(new ImportedTopology(file.nodes(), file.links(), Map.of(), Map.of("x-y", true))
                        .changesFrom(running)
                        .actions())
                .containsExactly(new LinkUp("x-y"));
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
