package dev.coppice.controller;

import static dev.coppice.export.SamplePlans.plan;
import static dev.coppice.export.SamplePlans.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.export.formats.BundleLines;
import dev.coppice.export.rules.Channel;
import dev.coppice.export.rules.Forwarding;
import dev.coppice.export.rules.Rule;
import dev.coppice.export.rules.Rules;
import dev.coppice.plan.SourceTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Follows a packet from every source through every state between two plans. */
class TransitionTest {
    private static final int NODES = 8;
    private static final int MEMBERS = 4;

    /** Member i listens on port 50 + i, at whichever node serves it. */
    private static List<Rule> randomRules(RandomGenerator random) {
        int[] sourceOf = random.ints(MEMBERS, 0, 3).toArray();
        List<SourceTree> trees = new ArrayList<>();
        for (int source = 1; source <= 2; source++) {
            List<Integer> reached = new ArrayList<>(List.of(source));
            StringJoiner links = new StringJoiner(" ");
            StringJoiner members = new StringJoiner(" ");
            for (int member = 0; member < MEMBERS; member++) {
                if (sourceOf[member] == source) {
                    int home = 3 + member + (random.nextInt(5) == 0 ? 1 : 0);
                    int from = reached.get(random.nextInt(reached.size()));
                    while (!reached.contains(home)) {
                        int to = 1 + random.nextInt(NODES);
                        if (!reached.contains(to)) {
                            links.add(from + ">" + to);
                            reached.add(to);
                            from = to;
                        }
                    }
                    members.add(home + ":" + (50 + member));
                }
            }
            trees.add(tree("" + source, "10.0.0." + source, links.toString(), members.toString()));
        }
        return rules(trees.toArray(SourceTree[]::new));
    }

    private static List<Rule> rules(SourceTree... trees) {
        return Rules.of(plan("tv", "232.1.1.1", trees), BundleLines.NUMBERS, fault -> {
            throw new AssertionError(fault);
        });
    }

    private static Map<String, Map<Channel, Forwarding>> installed(List<Rule> rules) {
        return rules.stream()
                .collect(Collectors.groupingBy(
                        Rule::node,
                        Collectors.toMap(Rule::channel, rule -> new Forwarding(rule.in(), Set.copyOf(rule.outs())))));
    }

    /** Each copy that leaves the network, as "node:port". */
    private static List<String> copies(Map<String, Map<Channel, Forwarding>> state) {
        List<String> copies = new ArrayList<>();
        state.forEach(
                (node, rules) -> rules.keySet().forEach(channel -> follow(state, channel, node, "99", 0, copies)));
        return copies;
    }

    private static void follow(
            Map<String, Map<Channel, Forwarding>> state,
            Channel channel,
            String node,
            String in,
            int hops,
            List<String> copies) {
        assertThat(hops).as("a loop").isLessThanOrEqualTo(NODES);
        Forwarding rule = state.getOrDefault(node, Map.of()).get(channel);
        for (String out : rule != null && rule.in().equals(in) ? rule.outs() : Set.<String>of()) {
            if (Integer.parseInt(out) > NODES) {
                copies.add(node + ":" + out);
            } else {
                follow(state, channel, out, node, hops + 1, copies);
            }
        }
    }

    @Test
    void noStateHasALoopOrADuplicateAndAMemberThatStaysPutMissesNothing() {
        SplittableRandom random = new SplittableRandom(1);
        for (int round = 0; round < 1000; round++) {
            Map<String, Map<Channel, Forwarding>> state = new HashMap<>(installed(randomRules(random)));
            List<Rule> wanted = randomRules(random);
            List<String> staying = copies(state);
            staying.retainAll(copies(installed(wanted)));

            for (Transition.Step step : Transition.between(state, wanted)) {
                state.put(step.bridge(), step.rules());
                List<String> copies = copies(state);
                assertThat(copies.stream().map(copy -> copy.substring(copy.indexOf(':'))))
                        .doesNotHaveDuplicates();
                assertThat(copies.containsAll(staying))
                        .as("%s includes %s", copies, staying)
                        .isTrue();
            }
            state.values().removeIf(Map::isEmpty);
            assertThat(state).isEqualTo(installed(wanted));
            assertThat(Transition.between(state, wanted)).isEmpty();
        }
    }

    @Test
    void aBranchIsBuiltFromTheLeavesUpThenSwitchedToThenTheOldOneRemoved() {
        List<Transition.Step> steps = Transition.between(
                installed(rules(tree("1", "10.0.0.1", "1>2 2>5", "5:50"))),
                rules(tree("1", "10.0.0.1", "1>3 3>4 4>5", "5:50")));
        assertThat(steps).extracting(Transition.Step::bridge).containsExactly("4", "3", "1", "5", "1", "2");
    }
}
