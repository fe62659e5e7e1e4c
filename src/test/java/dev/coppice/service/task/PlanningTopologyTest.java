package dev.coppice.service.task;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.event.MembershipAction.GroupRemove;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.io.text.Json;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Status;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.spi.TreeMove;
import dev.coppice.planner.spi.TreeView;
import dev.coppice.service.config.Logs;
import dev.coppice.service.kafka.BurstTracker;
import dev.coppice.service.kafka.Rejection;
import dev.coppice.service.kafka.Topics;
import dev.coppice.service.live.Meters;
import dev.coppice.service.live.Networks;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The stream task without a broker. No record counts as the last of a burst here, so only time ends a round. */
class PlanningTopologyTest {
    private static final int MAX_RECORD_BYTES = 4096;

    private final Set<String> cursedNodes = new HashSet<>();
    private final Networks networks =
            new Networks(1, new PlannerOptions(Rearrange.ALWAYS, 1, List.of(new CursedMove())), false);
    private TopologyTestDriver driver;

    @BeforeEach
    void start() {
        Logs.silenceUntilConfigured();
        driver = new TopologyTestDriver(PlanningTopology.build(MAX_RECORD_BYTES, networks, new BurstTracker()));
        for (String network : List.of("eu", "us")) {
            send(network, new LinkUpsert("s-a", "s", "a", 1));
            send(network, new LinkUpsert("s-b", "s", "b", 2));
            send(network, new GroupUpsert("tv", new Source("s")));
        }
        assertThat(plans()).hasSize(2);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void oneRoundAnswersManyEventsWithOnePlan() {
        send("eu", new MemberJoin("tv", "one", "a"));
        send("eu", new MemberJoin("tv", "two", "b"));

        assertThat(plans()).singleElement().extracting(Plan::cost).isEqualTo(3.0);
    }

    @Test
    void whatWasAppliedButNotPlannedIsPlannedFromTheStore() {
        send("eu", new MemberJoin("tv", "one", "a"));
        Outbox nowhere = new Outbox(new MockProcessorContext<>(), MAX_RECORD_BYTES, new Meters());

        StoredNetwork restored = new StoredNetwork(
                "eu", networks.policy(), new FactStore(driver.getKeyValueStore(Topics.STORE)), nowhere);

        assertThat(restored.live().<List<Plan>>read(view -> view.plans().toList()))
                .isEqualTo(plans())
                .hasSize(1);
    }

    @Test
    void aRestoredNetworkHasNoWorkForTheIdleSearch() {
        send("eu", new MemberJoin("tv", "one", "a"));
        assertThat(plans()).hasSize(1);
        FactStore store = new FactStore(driver.getKeyValueStore(Topics.STORE));

        NetworkPlanner restored =
                NetworkPlanner.restore("eu", networks.policy(), PlannerListener.DEFAULT, store.read("eu"));

        assertThat(restored.plan()).isEmpty();
        assertThat(restored.nextDeepSearch()).isEmpty();
    }

    @Test
    void aFaultInOneGroupIsReportedAndStopsNothing() {
        cursedNodes.add("b");
        send("eu", new GroupUpsert("radio", new Source("s")));
        send("eu", new MemberJoin("tv", "one", "b"));
        send("eu", new MemberJoin("radio", "one", "a"));
        send("us", new MemberJoin("tv", "one", "a"));

        assertThat(plans()).hasSize(3).allMatch(plan -> plan.status() == Status.COMPLETE && plan.cost() > 0);
        assertThat(read(Topics.REJECTED, Rejection.class))
                .singleElement()
                .extracting(Rejection::message)
                .isEqualTo("planning group \"tv\" of network \"eu\" failed: cursed");
    }

    @Test
    void recordsTooLargeForTheirTopicsAreReportedAndStopNothing() {
        IntStream.range(0, 200).forEach(i -> send("eu", new MemberJoin("tv", "member-" + i, "a")));
        pipe(Topics.TOPOLOGY, "x".repeat(MAX_RECORD_BYTES));
        send("us", new MemberJoin("tv", "one", "a"));

        assertThat(plans()).extracting(Plan::network).containsExactly("us");
        assertThat(read(Topics.REJECTED, Rejection.class))
                .satisfiesExactly(
                        event -> assertThat(event)
                                .extracting(Rejection::topic, Rejection::original)
                                .containsExactly(Topics.TOPOLOGY, null),
                        plan -> assertThat(plan.message()).contains("\"tv\"", "max.message.bytes"));
    }

    @Test
    void aRemovedGroupLeavesNothingInTheStore() {
        FactStore store = new FactStore(driver.getKeyValueStore(Topics.STORE));
        int before = store.read("eu").size();
        send("eu", new GroupUpsert("radio", new Source("s")));
        send("eu", new MemberJoin("radio", "one", "a"));
        assertThat(plans()).hasSize(1);

        send("eu", new GroupRemove("radio"));

        assertThat(plans()).extracting(Plan::status).containsExactly(Status.REMOVED);
        assertThat(store.read("eu")).hasSize(before);
    }

    @Test
    void aRejectedEventCreatesNoNetwork() {
        send("typo", new LinkDown("s-a"));

        assertThat(read(Topics.REJECTED, Rejection.class))
                .extracting(Rejection::network)
                .containsExactly("typo");
        assertThat(networks.find("typo")).isEmpty();
    }

    private void send(String network, Action action) {
        pipe(Topics.of(action), EventJson.write(new Event(network, action)));
    }

    private void pipe(String topic, String value) {
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(value.getBytes(UTF_8));
    }

    private List<Plan> plans() {
        driver.advanceWallClockTime(Round.LONGEST_IN_BACKLOG);
        return read(Topics.PLANS, Plan.class);
    }

    private <T> List<T> read(String topic, Class<T> type) {
        List<T> values = new ArrayList<>();
        for (byte[] json : driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readValuesToList()) {
            try {
                if (json != null) {
                    values.add(Json.MAPPER.readValue(json, type));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return values;
    }

    private final class CursedMove implements TreeMove {
        @Override
        public String name() {
            return "cursed";
        }

        @Override
        public Set<String> propose(TreeView tree) {
            if (!Collections.disjoint(cursedNodes, tree.terminals())) {
                throw new IllegalStateException("cursed");
            }
            return Set.of();
        }
    }
}
