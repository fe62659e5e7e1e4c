package dev.coppice.service.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupRemove;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeRemove;
import dev.coppice.plan.Plan;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.service.live.DampingRule;
import dev.coppice.service.live.Networks;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmptyNetworksTest {
    private final Networks networks = new Networks(1, PlannerOptions.of(Rearrange.BALANCED, 0), DampingRule.OFF, false);
    private final TaskDriver task = new TaskDriver(1 << 20, networks);

    @AfterEach
    void stop() {
        task.close();
    }

    @Test
    void eventsThatChangeNothingLeaveNothing() {
        task.send("void", new MemberLeave("tv", "one"));
        task.send("void", new NodeRemove("a"));
        assertThat(networks.all()).isEmpty();

        assertThat(task.plans()).isEmpty();
        assertThat(task.store().networks()).isEmpty();
        assertThat(networks.find("void")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"false", "true"})
    void anEmptiedNetworkKeepsOnlyItsVersion(boolean restart) {
        task.send("eu", new LinkUpsert("s-a", "s", "a", 1));
        task.send("eu", new GroupUpsert("tv", new Source("s")));
        assertThat(task.plans()).hasSize(1);
        assertThat(networksInMetrics()).containsOnly("eu");
        List.of(new NodeRemove("s"), new NodeRemove("a"), new GroupRemove("tv"))
                .forEach(action -> task.send("eu", action));
        assertThat(task.plans()).extracting(Plan::version).containsExactly(2L);
        if (restart) {
            task.crash();
        }

        assertThat(networks.all()).isEmpty();
        assertThat(networksInMetrics()).isEmpty();
        assertThat(task.store().read("eu")).hasSize(1);
        Event comeback = new Event("eu", new GroupUpsert("tv", new Source("s")));
        assertThat(networks.find("eu")
                        .orElseThrow()
                        .snapshot()
                        .whatIf(List.of(comeback))
                        .plans())
                .extracting(Plan::version)
                .containsExactly(3L);
        task.send(comeback);
        assertThat(task.plans()).extracting(Plan::version).containsExactly(3L);
        assertThat(networksInMetrics()).containsOnly("eu");
    }

    @Test
    void aMemberThatWaitsKeepsItsNetwork() {
        task.send("eu", new MemberJoin("tv", "one", "s"));
        task.plans();
        task.crash();
        task.send("eu", new GroupUpsert("tv", new Source("s")));

        assertThat(task.plans())
                .singleElement()
                .satisfies(plan -> assertThat(plan.unserved()).hasSize(1));
    }

    private List<String> networksInMetrics() {
        return Collections.list(networks.meters().collectors().metricFamilySamples()).stream()
                .flatMap(family -> family.samples.stream())
                .filter(sample -> sample.labelNames.contains("network"))
                .map(sample -> sample.labelValues.get(sample.labelNames.indexOf("network")))
                .toList();
    }
}
