package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupOptimize;
import dev.coppice.event.Rearrange;
import dev.coppice.plan.Cause;
import dev.coppice.plan.Plan;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.optimize.DeepSearch;
import dev.coppice.planner.repair.PlannerOptions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** A {@code group.optimize} whose search runs while further events are planned. */
class DeferredOptimizeTest {
    private final Scenario net = new Scenario(Rearrange.NEVER);

    @Test
    void aGroupThatChangesDuringTheSearchStillGetsItsSaving() {
        DeepSearch search = searchForTheSharedHub();
        net.join("g", "d").leave("g", "c");

        assertThat(net.planner.offer(search.run(() -> false)))
                .extracting(Plan::cause)
                .containsExactly(new Cause("group.optimize", "e1"));
        assertThat(net.linksOf("g")).isEqualTo("ad ha hb sa");
        assertThat(net.planner.hasRequestedSearches()).isFalse();
    }

    @Test
    void aLinkThatFailsDuringTheSearchIsLeftOut() {
        DeepSearch search = searchForTheSharedHub();
        net.down("hb");

        assertThat(net.planner.offer(search.run(() -> false))).hasSize(1);
        assertThat(net.linksOf("g")).isEqualTo("ha hc sa sb");
    }

    @Test
    void aRequestDuringTheSearchGetsAnotherAndOneThatFailedIsDropped() {
        DeepSearch search = searchForTheSharedHub();
        net.send("group.optimize", "'group':'g','id':'e1'");
        assertThat(net.planner.nextRequestedSearch()).isEmpty();

        assertThat(net.planner.offer(search.abandon())).isEmpty();
        assertThat(net.planner.offer(
                        net.planner.nextRequestedSearch().orElseThrow().abandon()))
                .isEmpty();
        assertThat(net.planner.hasRequestedSearches()).isFalse();
    }

    @Property(tries = 6, seed = "1")
    void findingsThatAreManyEventsOldKeepThePlansValid(@ForAll long seed) {
        RandomEvents events = new RandomEvents(seed);
        NetworkPlanner planner = new NetworkPlanner(
                RandomEvents.NETWORK, PlannerOptions.of(Rearrange.NEVER, 0), PlannerListener.DEFAULT);
        planner.deferOptimizing();
        Verifier verifier = new Verifier();
        Deque<DeepSearch> running = new ArrayDeque<>();
        for (int i = 0; i < 200; i++) {
            Event event = events.next();
            planner.apply(event);
            verifier.check(List.of(event.action()), planner.plan());
            if (i % 4 == 0) {
                for (DeepSearch search = running.poll(); search != null; search = running.poll()) {
                    verifier.check(List.of(new GroupOptimize(search.group())), planner.offer(search.run(() -> false)));
                }
                for (Plan plan : planner.view().plans().toList()) {
                    Event optimize = new Event(RandomEvents.NETWORK, new GroupOptimize(plan.group()));
                    planner.apply(optimize);
                    verifier.check(List.of(optimize.action()), planner.plan());
                    planner.nextRequestedSearch().ifPresent(running::add);
                }
            }
        }
    }

    /** Three members on direct links, who would do better to share a hub that came later. */
    private DeepSearch searchForTheSharedHub() {
        net.planner.deferOptimizing();
        net.links("sa9 sb10 sc10 ad1").group("g", "s", "");
        net.join("g", "abc").links("ha1 hb2 hc2");
        assertThat(net.send("group.optimize", "'group':'g','id':'e1'")).isEmpty();
        assertThat(net.linksOf("g")).isEqualTo("sa sb sc");
        return net.planner.nextRequestedSearch().orElseThrow();
    }
}
