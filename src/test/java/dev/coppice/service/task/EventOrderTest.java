package dev.coppice.service.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupRemove;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.MembershipAction.SourceDown;
import dev.coppice.event.MembershipAction.SourceUp;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkDrain;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUndrain;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeDrain;
import dev.coppice.event.TopologyAction.NodeRemove;
import dev.coppice.event.TopologyAction.NodeUndrain;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.event.TopologyAction.PortRemove;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.plan.Plan;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.store.Fact;
import dev.coppice.service.live.DampingRule;
import dev.coppice.service.live.Networks;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Events of one network that come through two partitions, in another order than that of their timestamps. */
class EventOrderTest {
    private final Networks networks = new Networks(1, PlannerOptions.of(Rearrange.ALWAYS, 0), DampingRule.OFF, false);
    private final TaskDriver task = new TaskDriver(1 << 20, networks);

    @BeforeEach
    void start() {
        send(0, 1, new LinkUpsert("s-a", "s", "a", 1));
        send(0, 1, new GroupUpsert("tv", new Source("s")));
        send(0, 1, new MemberJoin("tv", "one", "a"));
    }

    @AfterEach
    void stop() {
        task.close();
    }

    /** The earlier and the later of two events. */
    static Stream<Arguments> conflicts() {
        Action port = new PortUpsert("a", "7", "mixer", null, null);
        Action batch = new Batch(List.of(new LinkDown("s-a"), new NodeDown("a")));
        return Stream.of(
                        List.of(new LinkDown("s-a"), new LinkUp("s-a")),
                        List.of(new LinkUp("s-a"), new LinkDown("s-a")),
                        List.of(new LinkDrain("s-a"), new LinkUndrain("s-a")),
                        List.of(new NodeDown("a"), new NodeUp("a")),
                        List.of(new NodeUndrain("a"), new NodeDrain("a")),
                        List.of(new LinkUpsert("s-a", "s", "a", 2), new LinkUpsert("s-a", "s", "a", 3)),
                        List.of(new LinkUpsert("s-a", "s", "a", 2), new LinkRemove("s-a")),
                        List.of(new LinkUpsert("s-a", "s", "a", 2), new NodeRemove("a")),
                        List.of(new LinkRemove("s-a"), new LinkUpsert("s-a", "s", "a", 2)),
                        List.of(new LinkDown("s-a"), new LinkRemove("s-a")),
                        List.of(new LinkDown("s-a"), new LinkUpsert("s-a", "s", "a", 2)),
                        List.of(new LinkDown("s-a"), new LinkDrain("s-a")),
                        List.of(new MemberJoin("tv", "two", "a"), new MemberLeave("tv", "two")),
                        List.of(new MemberLeave("tv", "one"), new MemberJoin("tv", "one", "a")),
                        List.of(new MemberLeave("tv", "one"), new MemberJoin("tv", "two", "a")),
                        List.of(new MemberJoin("tv", "two", "a"), new GroupRemove("tv")),
                        List.of(new GroupUpsert("tv", new Source("a")), new GroupRemove("tv")),
                        List.of(new SourceDown("tv", "s"), new SourceUp("tv", "s")),
                        List.of(new SourceUp("tv", "s"), new SourceDown("tv", "s")),
                        List.of(new SourceDown("tv", "s"), new GroupUpsert("tv", new Source("s"), new Source("a"))),
                        List.of(new SourceDown("tv", "s"), new MemberJoin("tv", "fs", "a")),
                        List.of(port, new PortRemove("a", "7")),
                        List.of(port, new PortRemove("a", "8")),
                        List.of(new PortRemove("a", "7"), port),
                        List.of(port, new NodeRemove("a")),
                        List.of(new LinkDown("s-a", "no light"), new LinkDown("s-a", "miswired")),
                        List.of(batch, new LinkUp("s-a")))
                .map(pair -> Arguments.arguments(pair.get(0), pair.get(1)));
    }

    @ParameterizedTest
    @MethodSource("conflicts")
    void theLaterStandsThoughTheEarlierComesAfterItAndAfterACrash(Action earlier, Action later) {
        send(0, 20, later);
        task.plans();
        task.crash();
        send(1, 10, earlier);
        task.plans();
        List<Fact> overtaken = state("eu");

        Stream.of(
                        new LinkUpsert("s-a", "s", "a", 1),
                        new GroupUpsert("tv", new Source("s")),
                        new MemberJoin("tv", "one", "a"),
                        earlier,
                        later)
                .forEach(action -> task.send("in-order", action));
        assertThat(overtaken).isEqualTo(state("in-order"));
        assertThat(task.rejections()).isEmpty();
    }

    @Test
    void withinAPartitionAndWithoutATimestampTheOrderOfArrivalStands() {
        send(1, 20, new LinkUp("s-a"));
        send(1, 10, new LinkDown("s-a"));
        assertThat(isDown()).isTrue();

        send(0, 0, new LinkUp("s-a"));
        assertThat(isDown()).isFalse();
    }

    @Test
    void onlySoManyTimesAreKeptAndTheOldestGoFirst() {
        send(0, 20, new LinkUp("s-a"));
        send(0, 900, new NodeUp("a"));
        for (int round = 0; round < 5; round++) {
            List<Action> leaves = IntStream.range(0, EventOrder.PAGES * EventOrder.PAGE_SIZE / 4)
                    .<Action>mapToObj(i -> new MemberLeave("tv", "absent-" + i))
                    .toList();
            send(0, 100 + round, new Batch(leaves));
        }
        send(1, 800, new NodeDown("a"));
        assertThat(task.plans()).singleElement().extracting(Plan::cost).isEqualTo(1.0);

        List<String> pages = new ArrayList<>();
        task.store().eventTimes().forEach((page, value) -> pages.add(page));
        assertThat(pages).hasSize(EventOrder.PAGES);
    }

    private void send(int partition, long millis, Action action) {
        task.sendVia(partition, millis, new Event("eu", action));
    }

    private boolean isDown() {
        return networks.find("eu")
                .orElseThrow()
                .read(view -> view.links().get(0).down());
    }

    private List<Fact> state(String network) {
        return task.store().read(network).stream()
                .filter(fact -> !(fact instanceof Fact.OfPlan || fact instanceof Fact.OfProgress))
                .toList();
    }
}
