package dev.coppice.controller.reconcile;

import static dev.coppice.export.SamplePlans.plan;
import static dev.coppice.export.SamplePlans.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import dev.coppice.controller.reconcile.SimulatedNetwork.Packet;
import dev.coppice.plan.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VersionedTransitionTest {
    private static final Transition.Factory VERSIONED = VersionedTransition::new;

    private final SimulatedNetwork network = new SimulatedNetwork();

    /** One packet's copies on their way, and the members that were to get the stream all that time. */
    private record Journey(List<Packet> inFlight, List<String> delivered, Set<String> entitled) {}

    private static Plan tv(String links, String members) {
        return plan("tv", "232.1.1.1", tree("1", "10.0.0.1", links, members));
    }

    private void collectGarbage(Plan... plans) {
        network.next(VERSIONED, plans).obsolete().forEach(flow -> network.apply(new FlowChange(flow, null)));
    }

    @Test
    void packetsInFlightAreNeitherLostNorDoubledWhereverATransitionIsCutShort() {
        Random random = new Random(1);
        List<Journey> journeys = new ArrayList<>();
        Set<String> served = new HashSet<>();
        int checked = 0;
        for (int round = 0; round < 3000; round++) {
            Plan plan = RandomPlans.next(random, 1);
            served.retainAll(RandomPlans.outlets(plan));
            journeys.forEach(journey -> journey.entitled().retainAll(served));
            int budget = random.nextInt(3) == 0 ? random.nextInt(6) : Integer.MAX_VALUE;
            for (Step step = network.next(VERSIONED, plan);
                    !step.changes().isEmpty() && budget > 0;
                    step = network.next(VERSIONED, plan)) {
                Collections.shuffle(step.changes(), random);
                for (int i = 0; i < step.changes().size() && budget > 0; i++, budget--) {
                    journeys.add(
                            new Journey(new ArrayList<>(network.send()), new ArrayList<>(), new HashSet<>(served)));
                    network.apply(step.changes().get(i));
                    checked += travel(journeys, () -> random.nextInt(3) == 0);
                }
            }
            if (budget > 0) {
                assertThat(network.copies()).containsExactlyInAnyOrderElementsOf(RandomPlans.outlets(plan));
                served.addAll(RandomPlans.outlets(plan));
            }
            if (random.nextInt(3) == 0) {
                // The grace time passes.
                while (!journeys.isEmpty()) {
                    checked += travel(journeys, () -> true);
                }
                collectGarbage(plan);
                if (budget > 0) {
                    assertThat(network.flows)
                            .hasSize(plan.trees().stream()
                                    .mapToInt(tree -> tree.links().size() + 1)
                                    .sum());
                }
            }
        }
        assertThat(checked).isGreaterThan(5000);
    }

    /** Moves some packets on by one hop, and returns how many deliveries were checked. */
    private int travel(List<Journey> journeys, BooleanSupplier moves) {
        int checked = 0;
        for (Journey journey : journeys) {
            List<Packet> packets = List.copyOf(journey.inFlight());
            journey.inFlight().clear();
            packets.forEach(packet -> journey.inFlight()
                    .addAll(moves.getAsBoolean() ? network.forward(packet, journey.delivered()) : List.of(packet)));
            if (journey.inFlight().isEmpty()) {
                journey.entitled()
                        .forEach(member -> assertThat(journey.delivered()).containsOnlyOnce(member));
                checked += journey.entitled().size();
            }
        }
        journeys.removeIf(journey -> journey.inFlight().isEmpty());
        return checked;
    }

    @Test
    void graftsAndPrunesTouchOnlyTheirBranch() {
        network.settle(VERSIONED, tv("1>2 2>3", "3:50"));

        assertThat(network.settle(VERSIONED, tv("1>2 2>3 2>4 4>5", "3:50 5:51")))
                .containsExactly("4 5", "2");
        assertThat(network.settle(VERSIONED, tv("1>2 2>4 4>5", "5:51"))).containsExactly("2 3");
        assertThat(network.settle(VERSIONED, tv("1>2 2>4 4>5 4>6", "5:51 6:52")))
                .containsExactly("6", "4");
    }

    @Test
    void aMoveIsBuiltBesideTheTreeAndSwitchedToByOneWrite() {
        network.settle(VERSIONED, tv("1>2 2>5", "5:50"));
        Plan moved = tv("1>3 3>5", "5:50");

        assertThat(network.settle(VERSIONED, moved)).containsExactly("3 5", "1");
        assertThat(network.next(VERSIONED, moved).obsolete())
                .extracting(Flow::device)
                .containsExactlyInAnyOrder("2", "5");
    }

    @Test
    void aMemberThatChangesItsAttachmentIsAMove() {
        network.settle(VERSIONED, tv("1>2 1>3", "2:50 3:51"));

        assertThat(network.settle(VERSIONED, tv("1>3", "3:50 3:51"))).containsExactly("3", "1");
    }

    @Test
    void aHalfBuiltVersionIsFinishedAndARebootedSourceNeedsOneWrite() {
        network.settle(VERSIONED, tv("1>2 2>5", "5:50"));
        Plan moved = tv("1>3 3>4 4>5", "5:50");
        network.next(VERSIONED, moved).changes().subList(0, 2).forEach(network::apply);

        assertThat(network.settle(VERSIONED, moved)).containsExactly("5", "1");
        network.flows.keySet().removeIf(key -> key.device().equals("1"));
        assertThat(network.settle(VERSIONED, moved)).containsExactly("1");
    }

    @Test
    void switchesThatReturnOneByOneCostNobodyTheStream() {
        Random random = new Random(2);
        for (int round = 0; round < 1500; round++) {
            Plan plan = RandomPlans.next(random, 1);
            List<String> staying = network.copies();
            staying.retainAll(RandomPlans.outlets(plan));
            List<String> away = new ArrayList<>(List.of("1", "2", "3", "4", "5", "6", "7", "8"));
            Collections.shuffle(away, random);
            network.unread.addAll(away);
            for (String device : away) {
                network.unread.remove(device);
                network.settle(VERSIONED, plan);
                collectGarbage(plan);
                staying.forEach(member -> assertThat(network.copies()).containsOnlyOnce(member));
            }
            assertThat(network.copies()).containsExactlyInAnyOrderElementsOf(RandomPlans.outlets(plan));
        }
    }

    @Test
    void aFullTableStopsAMoveButNotOtherMembersJoins() {
        network.settle(VERSIONED, tv("1>2 2>5", "5:50"));
        network.full.add("3");
        Plan moved = tv("1>3 3>5", "5:50");
        network.settle(VERSIONED, moved);
        collectGarbage(moved);

        assertThat(network.copies()).containsExactly("5:50");
        assertThat(network.next(VERSIONED, moved).obstacles()).containsEntry("tv", Obstacle.fault("full"));

        network.settle(VERSIONED, tv("1>2 2>5 2>3 2>4", "5:50 3:51 4:52"));
        assertThat(network.copies()).containsExactlyInAnyOrder("5:50", "4:52");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "3"})
    void theOldSourceServesUntilTheNewOneCan(String full) {
        network.settle(VERSIONED, tv("1>5", "5:50"));
        Plan other = plan("tv", "232.1.1.1", tree("2", "10.0.0.2", "2>3 3>5", "5:50"));

        network.full.add(full);
        network.settle(VERSIONED, other);
        collectGarbage(other);
        assertThat(network.copies()).containsExactly("5:50");
        network.full.clear();

        assertThat(network.settle(VERSIONED, other)).last().isEqualTo("1 2");
        assertThat(network.copies()).containsExactly("5:50");
    }

    @Test
    void treesWithTheSameAddressesCrossButCannotShareTheirSource() {
        Plan red = plan("red", "232.1.1.1", tree("1", "10.0.0.1", "1>3 3>4", "4:50"));
        Plan blue = plan("blue", "232.1.1.1", tree("2", "10.0.0.1", "2>3 3>5", "5:51"));
        Plan late = plan("late", "232.1.1.1", tree("1", "10.0.0.1", "1>6", "6:52"));
        network.settle(VERSIONED, red, blue, late);

        assertThat(network.copies()).containsExactlyInAnyOrder("4:50", "5:51");
        assertThat(network.next(VERSIONED, red, blue, late)
                        .obstacles()
                        .get("late")
                        .reason())
                .contains("group \"red\" takes");

        network.settle(VERSIONED);
        collectGarbage();
        assertThat(network.flows).isEmpty();
    }
}
