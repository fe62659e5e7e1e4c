package dev.coppice.controller.transition;

import static dev.coppice.export.SamplePlans.plan;
import static dev.coppice.export.SamplePlans.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.driver.Abilities.TransitionKind;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.plan.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Follows a packet from every source through every state between two plans. */
class InPlaceTransitionTest {

    private final SimulatedNetwork network = new SimulatedNetwork(TransitionKind.IN_PLACE);

    @Test
    void noStateHasALoopOrADuplicateAndAMemberThatStaysPutMissesNothing() {
        Random random = new Random(1);
        for (int round = 0; round < 1500; round++) {
            Plan plan = RandomPlans.next(random, 2);
            List<String> staying = network.copies();
            staying.retainAll(RandomPlans.outlets(plan));

            for (Step step = network.next(plan); !step.changes().isEmpty(); step = network.next(plan)) {
                List<List<EntryChange>> byDevice = new ArrayList<>(step.changes().stream()
                        .collect(Collectors.groupingBy(change -> change.entry().device()))
                        .values());
                Collections.shuffle(byDevice, random);
                for (List<EntryChange> bundle : byDevice) {
                    bundle.forEach(network::apply);
                    List<String> copies = network.copies();
                    assertThat(copies.stream().map(copy -> copy.substring(copy.indexOf(':'))))
                            .doesNotHaveDuplicates();
                    assertThat(copies.containsAll(staying))
                            .as("%s includes %s", copies, staying)
                            .isTrue();
                }
            }
            SimulatedNetwork fresh = new SimulatedNetwork(TransitionKind.IN_PLACE);
            fresh.settle(plan);
            assertThat(network.entries).isEqualTo(fresh.entries);
            assertThat(network.copies()).containsExactlyInAnyOrderElementsOf(RandomPlans.outlets(plan));
        }
    }

    @Test
    void aBranchIsBuiltThenJoinedOnThenSwitchedToThenTheOldOneRemoved() {
        network.settle(plan("tv", "232.1.1.1", tree("1", "10.0.0.1", "1>2 2>5", "5:50")));

        assertThat(network.settle(plan("tv", "232.1.1.1", tree("1", "10.0.0.1", "1>3 3>4 4>5", "5:50"))))
                .containsExactly("3 4", "1", "5", "1 2");
    }

    @Test
    void aRefusalStopsOnlyItsOwnGroup() {
        Plan stuck = plan("stuck", "232.1.1.1", tree("1", "10.0.0.1", "1>3", "3:50"));
        Plan other = plan("other", "232.1.1.1", tree("2", "10.0.0.2", "2>4", "4:51"));
        network.full.add("3");

        network.settle(stuck, other);

        assertThat(network.copies()).containsExactly("4:51");
        assertThat(network.next(stuck, other).blockers()).containsOnlyKeys("stuck");
    }
}
