package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Action;
import dev.coppice.event.Attachment;
import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.plan.Plan;
import dev.coppice.planner.optimize.DeepSearch;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A cut under so many groups that they are restored first, and improved afterwards. */
class LargeFailureTest {
    private static final int GROUPS = 1400;

    private final Scenario net = new Scenario(Rearrange.ALWAYS);

    @Test
    void theCrowdIsRestoredInSlicesAndTheIdleSearchFindsTheSaving() {
        net.links("sm1 ma5 mb5 sa9 sb9 sh8 ha3 hb3");
        for (int group = 0; group < GROUPS; group++) {
            String id = "g" + group;
            Double prize = group == 0 ? Double.valueOf(99) : null;
            apply(new Batch(List.of(
                    new GroupUpsert(id, new Source("s")),
                    new MemberJoin(id, "a", List.of(new Attachment("a", null)), 1, prize),
                    new MemberJoin(id, "b", "b"))));
        }
        net.planner.plan();
        apply(new LinkDown("sm"));

        List<Plan> plans = new ArrayList<>(net.planner.planSlice(() -> false));
        assertThat(plans).hasSize(1024);
        plans.addAll(net.planner.planSlice(() -> false));
        assertThat(plans).hasSize(GROUPS).allMatch(plan -> plan.unserved().isEmpty());

        assertThat(net.plan("g1").cost()).isGreaterThan(14);
        for (int search = 0; search < 3; search++) {
            DeepSearch next = net.planner.nextDeepSearch().orElseThrow();
            net.planner.offer(next.run(() -> false));
            assertThat(net.plan(next.group()).cost()).isEqualTo(14);
        }
    }

    private void apply(Action action) {
        net.planner.apply(new Event("test", action));
    }
}
