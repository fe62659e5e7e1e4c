package dev.coppice.service.task;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Rearrange;
import dev.coppice.plan.Cause;
import dev.coppice.plan.Hop;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import dev.coppice.plan.Status;
import dev.coppice.planner.RandomEvents;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.text.Json;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanWriterTest {
    @Test
    void itWritesTheSameBytesAsReflection() {
        NetworkPlanner planner = new NetworkPlanner(
                RandomEvents.NETWORK, PlannerOptions.of(Rearrange.BALANCED, 0), PlannerListener.DEFAULT);
        RandomEvents events = new RandomEvents(1);
        List<Plan> plans = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            planner.apply(events.next());
            plans.addAll(planner.plan());
        }
        String odd = "\"📺\" \\ é";
        Served full = new Served(odd, "t", odd, 35, odd);
        assertThat(full).as("a field that is added must be written too").hasNoNullFieldsOrProperties();
        SourceTree tree =
                new SourceTree(odd, null, null, 1, false, 0, List.of(new Hop(odd, odd, "t", odd, null)), List.of(full));
        plans.add(new Plan(
                "eu",
                odd,
                1,
                null,
                Status.COMPLETE,
                1,
                null,
                null,
                List.of(tree),
                List.of(),
                List.of(),
                Cause.RESTART));

        assertThat(plans)
                .hasSizeGreaterThan(50)
                .allSatisfy(plan -> assertThat(PlanWriter.json(plan)).isEqualTo(Json.bytes(plan)));
    }
}
