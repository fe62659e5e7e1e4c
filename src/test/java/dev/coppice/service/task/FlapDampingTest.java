package dev.coppice.service.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkRemove;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.plan.Plan;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.service.live.DampingRule;
import dev.coppice.service.live.FlapDamper;
import dev.coppice.service.live.Networks;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A member with a direct link of cost 1, and a way round at 10. */
class FlapDampingTest {
    private static final DampingRule RULE =
            new DampingRule(3, Duration.ofSeconds(30), Duration.ofSeconds(900), Duration.ofSeconds(600));

    private final Networks networks = new Networks(1, PlannerOptions.of(Rearrange.ALWAYS, 0), RULE, false);
    private final TaskDriver task = new TaskDriver(1 << 20, networks);

    @BeforeEach
    void start() {
        task.send("eu", new LinkUpsert("direct", "s", "a", 1));
        task.send("eu", new LinkUpsert("round", "s", "a", 10));
        task.send("eu", new GroupUpsert("tv", new Source("s")));
        task.send("eu", new MemberJoin("tv", "one", "a"));
        assertThat(task.plans()).extracting(Plan::cost).containsExactly(1.0);
    }

    @AfterEach
    void stop() {
        task.close();
    }

    @Test
    void twentyFailuresCutTheViewersThreeTimes() {
        assertThat(flap(20))
                .extracting(plan -> plan.cause().type() + " " + plan.cost())
                .containsExactly("link.down 10.0", "link.up 1.0", "link.down 10.0", "link.up 1.0", "link.down 10.0");
    }

    @ParameterizedTest
    @CsvSource({"3, 30", "4, 60", "6, 240", "40, 900"})
    void theHoldGrowsWithTheFailuresAndOutlivesACrash(int failures, int seconds) {
        flap(failures);
        task.crash();

        assertThat(task.plans()).isEmpty();
        assertThat(hold().orElseThrow().failures()).isEqualTo(failures);
        assertThat(task.plansAfter(Duration.ofSeconds(seconds - 7))).isEmpty();
        assertThat(task.plansAfter(Duration.ofSeconds(1)))
                .extracting(Plan::cost)
                .containsExactly(1.0);
        assertThat(hold()).isEmpty();
    }

    @Test
    void aShunnedLinkStillServesAMemberThatHasNoOtherWay() {
        flap(3);
        task.send("eu", new LinkDown("round"));

        assertThat(task.plans()).singleElement().satisfies(plan -> {
            assertThat(plan.cost()).isEqualTo(1);
            assertThat(plan.drained()).isNull();
        });
    }

    @Test
    void failuresAreForgottenWithTimeOrWithTheLinkAndRepeatsAreNone() {
        flap(2);
        task.plansAfter(RULE.memory());
        assertThat(storedHistories()).isEmpty();

        flap(1);
        IntStream.range(0, 5).forEach(repeat -> task.send("eu", new LinkDown("direct", "reason " + repeat / 2)));
        assertThat(hold()).isEmpty();

        task.send("eu", new LinkRemove("direct"));
        assertThat(storedHistories()).isEmpty();
    }

    private List<Plan> flap(int times) {
        List<Plan> plans = new ArrayList<>();
        for (int i = 0; i < times; i++) {
            task.send("eu", new LinkDown("direct"));
            plans.addAll(task.plans());
            task.send("eu", new LinkUp("direct"));
            plans.addAll(task.plans());
        }
        return plans;
    }

    private Optional<FlapDamper.Hold> hold() {
        return networks.find("eu").orElseThrow().hold("direct");
    }

    private List<String> storedHistories() {
        List<String> links = new ArrayList<>();
        task.store().linkFailures("eu").forEach((link, value) -> links.add(link));
        return links;
    }
}
