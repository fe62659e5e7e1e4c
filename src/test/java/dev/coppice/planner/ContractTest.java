package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.event.Rearrange;
import dev.coppice.plan.Plan;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.optimize.DeepSearch;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.store.Fact;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Properties that hold for any sequence of events. */
class ContractTest {
    private static final int EVENTS = 250;
    private static final PlannerOptions POLICY = new PlannerOptions(Rearrange.BALANCED, 0, List.of());

    /** Keeps the facts as a store would, and lets no fault pass. */
    private static final class Store implements PlannerListener {
        final Map<Fact.Key, Fact> facts = new LinkedHashMap<>();

        @Override
        public void stored(Fact fact) {
            facts.put(fact.key(), fact);
        }

        @Override
        public void deleted(Fact.Key key) {
            facts.remove(key);
        }

        @Override
        public void failed(String group, RuntimeException fault) {
            throw fault;
        }

        NetworkPlanner restart() {
            return NetworkPlanner.restore(RandomEvents.NETWORK, POLICY, this, List.copyOf(facts.values()));
        }
    }

    @Property(tries = 60, seed = "1")
    void everyPlanIsValidAndNoCapacityIsExceeded(
            @ForAll long seed, @ForAll RandomEvents.Shape shape, @ForAll Set<RandomEvents.Feature> features) {
        RandomEvents events = new RandomEvents(seed, shape, features);
        NetworkPlanner planner = new Store().restart();
        Verifier verifier = new Verifier();
        for (int i = 0; i < EVENTS; i++) {
            Event event = events.next();
            planner.apply(event);
            verifier.check(List.of(event.action()), planner.plan());
        }
    }

    @Property(tries = 12, seed = "2")
    void eventsThatWereAppliedButNotPlannedSurviveARestart(@ForAll long seed) {
        RandomEvents events = new RandomEvents(seed);
        Random random = new Random(seed);
        Store store = new Store();
        NetworkPlanner planner = store.restart();
        Verifier verifier = new Verifier();
        for (int round = 0; round < EVENTS / 3; round++) {
            List<Action> actions = new ArrayList<>();
            for (int count = random.nextInt(1, 7); count > 0; count--) {
                Event event = events.next();
                planner.apply(event);
                actions.add(event.action());
                planner = random.nextInt(6) == 0 ? store.restart() : planner;
            }
            verifier.check(List.of(new Batch(actions)), planner.plan());
            assertThat(planner.view().ports()).containsExactlyInAnyOrderElementsOf(verifier.model.ports.values());
        }
    }

    @Property(tries = 5, seed = "3")
    void aRestartOrARepeatedEventChangesNothing(@ForAll long seed) {
        RandomEvents events = new RandomEvents(seed);
        Store store = new Store();
        NetworkPlanner planner = store.restart();
        for (int i = 0; i < EVENTS; i++) {
            Event event = events.next();
            planner.apply(event);
            planner.plan();
            if (!Set.of("batch", "group.optimize").contains(event.action().type())) {
                planner.apply(event);
                assertThat(planner.plan()).as("after repeating %s", event).isEmpty();
            }
            assertThat(store.restart().plan()).as("after a restart").isEmpty();
        }
    }

    @Property(tries = 4, seed = "4")
    void aWhatIfIsValidAndLeavesNoTrace(@ForAll long seed) {
        RandomEvents events = new RandomEvents(seed);
        Planner asked = new Planner(RandomEvents.NETWORK);
        Planner undisturbed = new Planner(RandomEvents.NETWORK);
        Verifier verifier = new Verifier();
        for (int i = 0; i < EVENTS; i++) {
            Event event = events.next();
            List<Plan> before = asked.currentPlans();
            verifier.copy().check(List.of(event.action()), asked.whatIf(List.of(event)));
            assertThat(asked.currentPlans()).isEqualTo(before);
            asked.apply(event);
            undisturbed.apply(event);
            List<Plan> plans = asked.plan();
            assertThat(plans).isEqualTo(undisturbed.plan());
            verifier.check(List.of(event.action()), plans);
        }
    }

    @Property(tries = 4, seed = "5")
    void deepSearchesThatOverlapEventsKeepThePlansValid(@ForAll long seed) {
        RandomEvents events = new RandomEvents(seed);
        NetworkPlanner planner = new Store().restart();
        Verifier verifier = new Verifier();
        Optional<DeepSearch> running = Optional.empty();
        for (int i = 0; i < EVENTS; i++) {
            Event event = events.next();
            planner.apply(event);
            verifier.check(List.of(event.action()), planner.plan());
            running.ifPresent(search -> verifier.check(List.of(), planner.offer(search.run(() -> false))));
            running = i % 5 == 0 ? planner.nextDeepSearch() : Optional.empty();
        }
    }
}
