package dev.coppice.service.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.deployment.Topics;
import dev.coppice.event.Attachment;
import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupOptimize;
import dev.coppice.event.MembershipAction.GroupRemove;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.plan.Cause;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Status;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.spi.TreeMove;
import dev.coppice.planner.spi.TreeView;
import dev.coppice.planner.store.Fact;
import dev.coppice.service.kafka.Rejection;
import dev.coppice.service.live.DampingRule;
import dev.coppice.service.live.Networks;
import dev.coppice.service.store.FactStore;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PlanningTopologyTest {
    private static final int MAX_RECORD_BYTES = 4096;

    private final Set<String> cursedNodes = new HashSet<>();
    private final Networks networks =
            new Networks(1, new PlannerOptions(Rearrange.ALWAYS, 1, List.of(new CursedMove())), DampingRule.OFF, false);
    private final TaskDriver task = new TaskDriver(MAX_RECORD_BYTES, networks);

    @BeforeEach
    void start() {
        for (String network : List.of("eu", "us")) {
            task.send(network, new LinkUpsert("s-a", "s", "a", 1));
            task.send(network, new LinkUpsert("s-b", "s", "b", 2));
            task.send(network, new GroupUpsert("tv", new Source("s")));
        }
        assertThat(task.plans()).hasSize(2);
    }

    @AfterEach
    void stop() {
        task.close();
    }

    @Test
    void oneRoundAnswersManyEventsWithOnePlan() {
        task.send("eu", new MemberJoin("tv", "one", "a"));
        task.send("eu", new MemberJoin("tv", "two", "b"));

        assertThat(task.plans()).singleElement().extracting(Plan::cost).isEqualTo(3.0);
    }

    @Test
    void whatWasAppliedButNotPlannedIsPlannedFromTheStore() {
        task.send("eu", new MemberJoin("tv", "one", "a"));
        task.crash();

        assertThat(task.plans()).singleElement().satisfies(plan -> {
            assertThat(plan.cost()).isEqualTo(1);
            assertThat(plan.version()).isEqualTo(2);
            assertThat(plan.cause().type()).isEqualTo("member.join");
        });
    }

    @Test
    void aRestoredNetworkHasNoWorkForTheIdleSearch() {
        task.send("eu", new MemberJoin("tv", "one", "a"));
        assertThat(task.plans()).hasSize(1);
        FactStore store = task.store();

        NetworkPlanner restored =
                NetworkPlanner.restore("eu", networks.options(), PlannerListener.DEFAULT, store.read("eu"));

        assertThat(restored.plan()).isEmpty();
        assertThat(restored.nextDeepSearch()).isEmpty();
    }

    @Test
    void aFaultInOneGroupIsReportedAndStopsNothing() {
        cursedNodes.add("b");
        task.send("eu", new GroupUpsert("radio", new Source("s")));
        task.send("eu", new MemberJoin("tv", "one", "b"));
        task.send("eu", new MemberJoin("radio", "one", "a"));
        task.send("us", new MemberJoin("tv", "one", "a"));

        assertThat(task.plans()).hasSize(3).allMatch(plan -> plan.status() == Status.COMPLETE && plan.cost() > 0);
        assertThat(task.rejections())
                .singleElement()
                .extracting(Rejection::message)
                .isEqualTo("planning group \"tv\" of network \"eu\" failed: cursed");
    }

    @Test
    void recordsTooLargeForTheirTopicsAreReportedAndStopNothing() {
        IntStream.range(0, 200).forEach(i -> task.send("eu", new MemberJoin("tv", "member-" + i, "a")));
        task.pipe(Topics.DEFAULT.topology(), "x".repeat(MAX_RECORD_BYTES));
        task.send("us", new MemberJoin("tv", "one", "a"));

        assertThat(task.plans()).extracting(Plan::network).containsExactly("us");
        assertThat(task.rejections())
                .satisfiesExactly(
                        event -> assertThat(event)
                                .extracting(Rejection::topic, Rejection::original)
                                .containsExactly(Topics.DEFAULT.topology(), null),
                        plan -> assertThat(plan.message()).contains("\"tv\"", "max.message.bytes"));
    }

    @Test
    void aRemovedGroupLeavesNothingInTheStore() {
        FactStore store = task.store();
        int before = store.read("eu").size();
        task.send("eu", new GroupUpsert("radio", new Source("s")));
        task.send("eu", new MemberJoin("radio", "one", "a"));
        assertThat(task.plans()).hasSize(1);

        task.send("eu", new GroupRemove("radio"));

        assertThat(task.plans()).extracting(Plan::status).containsExactly(Status.REMOVED);
        assertThat(store.read("eu")).hasSize(before);
    }

    @Test
    void anEventTooLargeForTheStoreIsRejectedWhole() {
        List<Attachment> many = IntStream.range(0, 250)
                .mapToObj(i -> new Attachment("a-node-with-a-long-name-" + i, null))
                .toList();
        task.send(
                "eu", new Batch(List.of(new MemberJoin("tv", "one", "a"), new MemberJoin("tv", "two", many, 1, null))));
        task.send("eu", new MemberJoin("tv", "three", "b"));

        assertThat(task.rejections())
                .singleElement()
                .extracting(Rejection::message)
                .asString()
                .contains("max.message.bytes");
        assertThat(task.plans()).singleElement().extracting(Plan::cost).isEqualTo(2.0);
    }

    @Test
    void inALargeRepairTheHighestPriorityIsCommittedFirstAndACrashLosesNoneOfTheRest() {
        for (int i = 0; i < 400; i++) {
            List<Source> source = List.of(new Source("s"));
            task.send(
                    "eu",
                    new GroupUpsert("g" + i, source, null, null, 0, i % 100 == 99 ? 5 : 0, null, List.of(), null));
            task.send("eu", new MemberJoin("g" + i, "one", "a"));
        }
        task.send("eu", new LinkUpsert("b-a", "b", "a", 1));
        assertThat(task.plans()).hasSize(4);
        assertThat(laterSlices()).hasSize(396);

        task.send("eu", new LinkDown("s-a"));
        assertThat(task.plans()).extracting(Plan::group).containsExactlyInAnyOrder("g99", "g199", "g299", "g399");
        task.crash();

        assertThat(laterSlices())
                .hasSize(396)
                .allMatch(plan -> plan.cost() == 3 && plan.cause().type().equals("link.down"));
    }

    /** A slice also ends by the clock, so a slow machine makes more of them. */
    private List<Plan> laterSlices() {
        return IntStream.range(0, 400)
                .boxed()
                .flatMap(tick -> task.plansAfter(Duration.ofMillis(100)).stream())
                .toList();
    }

    @Test
    void anOptimizeHoldsUpNoEventAndOutlivesACrash() {
        task.send(
                "eu",
                new GroupUpsert("tv", List.of(new Source("s")), null, null, 0, 0, null, List.of(), Rearrange.NEVER));
        task.send("eu", new MemberJoin("tv", "one", "b"));
        assertThat(task.plans()).extracting(Plan::cost).containsExactly(2.0);
        task.send("eu", new LinkUpsert("a-b", "a", "b", 0));
        task.send(new Event("eu", new GroupOptimize("tv"), "e1", null));
        task.send("eu", new GroupUpsert("radio", new Source("s")));
        assertThat(task.plans()).extracting(Plan::group).containsExactly("radio");
        task.crash();

        List<Plan> plans = Awaitility.await()
                .pollInSameThread()
                .atMost(Duration.ofMinutes(1))
                .until(task::plans, any -> !any.isEmpty());
        assertThat(plans).singleElement().satisfies(plan -> {
            assertThat(plan.cost()).isEqualTo(1);
            assertThat(plan.lowerBound()).isEqualTo(1);
            assertThat(plan.cause()).isEqualTo(new Cause("group.optimize", "e1"));
        });
        assertThat(task.store().read("eu")).noneMatch(fact -> fact instanceof Fact.OfGroup group && group.optimize());
    }

    @Test
    void theMetricsAnswerWhileAPlannerHoldsItsLock() {
        task.send("eu", new MemberJoin("tv", "one", "b"));
        task.plans();
        Supplier<Double> cost = () -> networks.meters()
                .collectors()
                .getSampleValue("coppice_cost", new String[] {"network"}, new String[] {"eu"});

        assertThat(networks.find("eu").orElseThrow().<Double>read(held -> cost.get()))
                .isZero();
        Awaitility.await().atMost(Duration.ofMinutes(1)).until(() -> cost.get() == 2);
    }

    @Test
    void aRejectedEventCreatesNoNetwork() {
        task.send("typo", new LinkDown("s-a"));

        assertThat(task.rejections()).extracting(Rejection::network).containsExactly("typo");
        assertThat(networks.find("typo")).isEmpty();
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
