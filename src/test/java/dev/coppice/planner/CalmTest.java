package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.Rearrange;
import dev.coppice.event.TopologyAction;
import dev.coppice.plan.Plan;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.repair.cost.ChangePrices;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The price of moving a member. */
class CalmTest {
    /** Members behind one trunk of cost 100, to which a rival of cost 60 appears. */
    private static Scenario afterACheaperTrunk(int members, double memberPrice) {
        Scenario net = new Scenario(new ChangePrices(0.05, memberPrice)).links("sm100");
        net.group("g", "s", "");
        for (int member = 0; member < members; member++) {
            net.send("member.join", "'group':'g','member':'%d','node':'m'".formatted(member));
        }
        return net.links("ms60");
    }

    @Test
    void aSavingMustPayForEachMemberThatItMoves() {
        assertThat(afterACheaperTrunk(2, 0.1).linksOf("g")).isEqualTo("ms");
        assertThat(afterACheaperTrunk(2, 0.1).planner.movedMembers()).isEqualTo(2);
        assertThat(afterACheaperTrunk(9, 0.1).linksOf("g")).isEqualTo("sm");
        assertThat(afterACheaperTrunk(9, 0).linksOf("g")).isEqualTo("ms");
    }

    @Test
    void theIdleSearchPaysThePriceAndOptimizeDoesNot() {
        Scenario net = afterACheaperTrunk(9, 0.1);
        net.searchWhileIdle();
        assertThat(net.linksOf("g")).isEqualTo("sm");

        net.send("group.optimize", "'group':'g'");
        assertThat(net.linksOf("g")).isEqualTo("ms");
    }

    @Test
    void aMemberWhosePathHasFailedIsNotCountedAsMoved() {
        Scenario net = afterACheaperTrunk(9, 0.1);
        net.down("sm");

        assertThat(net.linksOf("g")).isEqualTo("ms");
        assertThat(net.planner.movedMembers()).isZero();
    }

    @Property(tries = 8, seed = "1")
    void theCountOfMovedMembersIsThatOfComparingPaths(@ForAll long seed) {
        RandomEvents events = new RandomEvents(seed, RandomEvents.Shape.DENSE, Set.of(RandomEvents.Feature.DRAINS));
        NetworkPlanner planner = new NetworkPlanner(
                RandomEvents.NETWORK, PlannerOptions.of(Rearrange.BALANCED, 0), PlannerListener.DEFAULT);
        Verifier verifier = new Verifier();
        for (int i = 0; i < 250; i++) {
            Event event = events.next();
            Map<String, Plan> before = Map.copyOf(verifier.plans);
            long counted = planner.movedMembers();
            planner.apply(event);
            List<Plan> plans = planner.plan();
            verifier.check(List.of(event.action()), plans);
            // A member that joins again, or whose source is taken away, has asked for its move.
            if (event.action() instanceof TopologyAction || event.action() instanceof MemberLeave) {
                assertThat(planner.movedMembers() - counted)
                        .isEqualTo(plans.stream()
                                .mapToLong(plan -> moved(verifier.model, before.get(plan.group()), plan))
                                .sum());
            }
        }
    }

    private static long moved(Model model, Plan before, Plan after) {
        Map<String, Way> now = Way.allOf(after);
        return Way.allOf(before).entrySet().stream()
                .filter(old ->
                        now.containsKey(old.getKey()) && !now.get(old.getKey()).isSameAs(old.getValue()))
                .filter(old -> model.works(old.getValue(), model.groups.get(after.group())))
                .count();
    }
}
