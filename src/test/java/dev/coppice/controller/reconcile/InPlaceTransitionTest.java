package dev.coppice.controller.reconcile;

import static dev.coppice.export.SamplePlans.plan;
import static dev.coppice.export.SamplePlans.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.device.FlowChange;
import dev.coppice.plan.Plan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Follows a packet from every source through every state between two plans. */
class InPlaceTransitionTest {
    private static final Transition.Factory IN_PLACE = InPlaceTransition::new;

    private final SimulatedNetwork network = new SimulatedNetwork();

    @Test
    void noStateHasALoopOrADuplicateAndAMemberThatStaysPutMissesNothing() {
        Random random = new Random(1);
        for (int round = 0; round < 1500; round++) {
            Plan plan = RandomPlans.next(random, 2);
            List<String> staying = network.copies();
            staying.retainAll(RandomPlans.outlets(plan));

            for (Step step = network.next(IN_PLACE, plan);
                    !step.changes().isEmpty();
                    step = network.next(IN_PLACE, plan)) {
                List<List<FlowChange>> byDevice = new ArrayList<>(step.changes().stream()
                        .collect(Collectors.groupingBy(change -> change.flow().device()))
                        .values());
                Collections.shuffle(byDevice, random);
                for (List<FlowChange> bundle : byDevice) {
                    bundle.forEach(network::apply);
                    List<String> copies = network.copies();
                    assertThat(copies.stream().map(copy -> copy.substring(copy.indexOf(':'))))
                            .doesNotHaveDuplicates();
                    assertThat(copies.containsAll(staying))
                            .as("%s includes %s", copies, staying)
                            .isTrue();
                }
            }
            SimulatedNetwork fresh = new SimulatedNetwork();
            fresh.settle(IN_PLACE, plan);
            assertThat(network.flows).isEqualTo(fresh.flows);
            assertThat(network.copies()).containsExactlyInAnyOrderElementsOf(RandomPlans.outlets(plan));
        }
    }

    @Test
    void aBranchIsBuiltThenJoinedOnThenSwitchedToThenTheOldOneRemoved() {
        network.settle(IN_PLACE, plan("tv", "232.1.1.1", tree("1", "10.0.0.1", "1>2 2>5", "5:50")));

        assertThat(network.settle(IN_PLACE, plan("tv", "232.1.1.1", tree("1", "10.0.0.1", "1>3 3>4 4>5", "5:50"))))
                .containsExactly("3 4", "1", "5", "1 2");
    }

    @Test
    void aRefusalStopsOnlyItsOwnGroup() {
        Plan stuck = plan("stuck", "232.1.1.1", tree("1", "10.0.0.1", "1>3", "3:50"));
        Plan other = plan("other", "232.1.1.1", tree("2", "10.0.0.2", "2>4", "4:51"));
        network.full.add("3");

        network.settle(IN_PLACE, stuck, other);

        assertThat(network.copies()).containsExactly("4:51");
        assertThat(network.next(IN_PLACE, stuck, other).obstacles()).containsOnlyKeys("stuck");
    }
}
