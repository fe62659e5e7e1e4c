package dev.coppice.controller.transition;

import static dev.coppice.export.SamplePlans.plan;
import static dev.coppice.export.SamplePlans.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.driver.Abilities.TransitionKind;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.transition.SimulatedNetwork.Packet;
import dev.coppice.plan.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VersionedTransitionTest {

    private final SimulatedNetwork network = new SimulatedNetwork(TransitionKind.VERSIONED);

    /** One packet's copies on their way, and the members that were to get the stream all that time. */
    private record Journey(List<Packet> inFlight, List<String> delivered, Set<String> entitled) {}

    private static Plan tv(String links, String members) {
        return RandomPlans.withMembersByPort(plan("tv", "232.1.1.1", tree("1", "10.0.0.1", links, members)));
    }

    @Test
    void packetsInFlightAreNeitherLostNorDoubledWhereverATransitionIsCutShort() {
        Random random = new Random(1);
        List<Journey> journeys = new ArrayList<>();
        Set<String> served = new HashSet<>();
        int checked = 0;
        for (int round = 0; round < 4500; round++) {
            Plan plan = RandomPlans.next(random, 1);
            served.retainAll(RandomPlans.outlets(plan));
            journeys.forEach(journey -> journey.entitled().retainAll(served));
            int budget = random.nextInt(3) == 0 ? random.nextInt(6) : Integer.MAX_VALUE;
            for (Step step = network.next(plan); !step.changes().isEmpty() && budget > 0; step = network.next(plan)) {
                Collections.shuffle(step.changes(), random);
                for (int i = 0; i < step.changes().size() && budget > 0; i++, budget--) {
                    journeys.add(
                            new Journey(new ArrayList<>(network.send()), new ArrayList<>(), new HashSet<>(served)));
                    network.apply(step.changes().get(i));
                    checked += travel(journeys, () -> random.nextInt(3) == 0);
                }
            }
            boolean done = budget > 0 && network.next(plan).isDone();
            if (done) {
                assertThat(network.copies()).containsExactlyInAnyOrderElementsOf(RandomPlans.outlets(plan));
                served.addAll(RandomPlans.outlets(plan));
            }
            if (random.nextInt(3) == 0) {
                // The grace time passes.
                while (!journeys.isEmpty()) {
                    checked += travel(journeys, () -> true);
                }
                network.deleteObsolete(plan);
                if (done) {
                    assertThat(network.entries)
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
    void aMoveWaitsForItsTurnAndForTheOldVersionToGoButAJoinDoesNot() {
        network.settle(tv("1>2 2>5", "5:50"));
        network.settle(tv("1>3 3>5", "5:50"));
        Plan third = tv("1>4 4>5 4>6", "5:50 6:51");
        network.settle(third);
        assertThat(network.copies()).containsExactlyInAnyOrder("5:50", "6:51");
        assertThat(network.labels()).hasSize(2);
        assertThat(network.next(third).unfinished()).containsExactly("tv");

        network.deleteObsolete(third);
        network.mayMove = false;
        assertThat(network.settle(third)).isEmpty();
        assertThat(network.next(third).move()).isEqualTo(Step.Move.WANTED);

        network.mayMove = true;
        assertThat(network.settle(third)).containsExactly("4 5 6", "1");
    }

    @Test
    void aMoveIsBuiltBesideTheTreeAndSwitchedToByOneWrite() {
        network.settle(tv("1>2 2>5", "5:50"));
        Plan moved = tv("1>3 3>5", "5:50");

        assertThat(network.settle(moved)).containsExactly("3 5", "1");
        assertThat(network.next(moved).obsolete())
                .extracting(ForwardingEntry::device)
                .containsExactlyInAnyOrder("2", "5");
    }

    @Test
    void aMemberThatChangesItsAttachmentIsAMove() {
        network.settle(tv("1>2 1>3", "2:50 3:51"));

        assertThat(network.settle(tv("1>3", "3:50 3:51"))).containsExactly("3", "1");
    }

    @Test
    void aHalfBuiltVersionIsFinishedAndARebootedSourceNeedsOneWrite() {
        network.settle(tv("1>2 2>5", "5:50"));
        Plan moved = tv("1>3 3>4 4>5", "5:50");
        network.next(moved).changes().subList(0, 2).forEach(network::apply);

        assertThat(network.settle(moved)).containsExactly("5", "1");
        network.entries.keySet().removeIf(key -> key.device().equals("1"));
        assertThat(network.settle(moved)).containsExactly("1");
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
            network.restartControl();
            for (String device : away) {
                network.unread.remove(device);
                network.settle(plan);
                network.deleteObsolete(plan);
                staying.forEach(member -> assertThat(network.copies()).containsOnlyOnce(member));
            }
            network.finish(plan);
            assertThat(network.copies()).containsExactlyInAnyOrderElementsOf(RandomPlans.outlets(plan));
        }
    }

    @Test
    void aFullTableStopsAMoveButNotOtherMembersJoins() {
        network.settle(tv("1>2 2>5", "5:50"));
        network.full.add("3");
        Plan moved = tv("1>3 3>5", "5:50");
        network.settle(moved);
        network.deleteObsolete(moved);

        assertThat(network.copies()).containsExactly("5:50");
        assertThat(network.next(moved).blockers()).containsEntry("tv", Blocker.fault("full"));

        network.settle(tv("1>2 2>5 2>3 2>4", "5:50 3:51 4:52"));
        assertThat(network.copies()).containsExactlyInAnyOrder("5:50", "4:52");
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "3"})
    void theOldSourceServesUntilTheNewOneCan(String full) {
        network.settle(tv("1>5", "5:50"));
        Plan other = RandomPlans.withMembersByPort(plan("tv", "232.1.1.1", tree("2", "10.0.0.2", "2>3 3>5", "5:50")));

        network.full.add(full);
        network.settle(other);
        network.deleteObsolete(other);
        assertThat(network.copies()).containsExactly("5:50");
        network.full.clear();

        assertThat(network.settle(other)).containsExactly("3 5", "2", "1");
        assertThat(network.copies()).containsExactly("5:50");
    }

    @Test
    void aMemberThatChangesSourceIsNeverWithoutTheStream() {
        Random random = new Random(5);
        for (int round = 0; round < 2000; round++) {
            Plan plan = RandomPlans.next(random, 2);
            Set<String> staying = portsOf(network.copies());
            staying.retainAll(portsOf(RandomPlans.outlets(plan)));
            for (Step step = network.next(plan); !step.isDone(); step = network.next(plan)) {
                if (step.changes().isEmpty()) {
                    assertThat(step.obsolete()).as("something to wait for").isNotEmpty();
                    network.deleteObsolete(plan);
                }
                for (EntryChange change : step.changes()) {
                    network.apply(change);
                    assertThat(portsOf(network.copies()).containsAll(staying)).isTrue();
                }
            }
            assertThat(network.copies()).containsExactlyInAnyOrderElementsOf(RandomPlans.outlets(plan));
        }
    }

    private static Set<String> portsOf(List<String> outlets) {
        return outlets.stream()
                .map(outlet -> outlet.substring(outlet.indexOf(':')))
                .collect(Collectors.toCollection(HashSet::new));
    }

    @Test
    void treesWithTheSameAddressesCrossButCannotShareTheirSource() {
        Plan red = plan("red", "232.1.1.1", tree("1", "10.0.0.1", "1>3 3>4", "4:50"));
        Plan blue = plan("blue", "232.1.1.1", tree("2", "10.0.0.1", "2>3 3>5", "5:51"));
        Plan late = plan("late", "232.1.1.1", tree("1", "10.0.0.1", "1>6", "6:52"));
        network.settle(red, blue, late);

        assertThat(network.copies()).containsExactlyInAnyOrder("4:50", "5:51");
        assertThat(network.next(red, blue, late).blockers().get("late").reason())
                .contains("group \"red\" takes");

        network.settle();
        network.deleteObsolete();
        assertThat(network.entries).isEmpty();
    }
}
