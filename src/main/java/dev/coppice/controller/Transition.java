package dev.coppice.controller;

import dev.coppice.export.rules.Channel;
import dev.coppice.export.rules.Forwarding;
import dev.coppice.export.rules.Rule;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * The order in which bridges go from the rules that they have for one group address to those of a plan:
 *
 * <ol>
 *   <li>New branches, from the leaves up. Nothing flows in them until their top is joined on.
 *   <li>Changes of incoming port, from the root down, so that each new parent is fed already.
 *   <li>Ports that change from one source's tree to another's, each in one step.
 *   <li>Removals.
 *   <li>New members, if there were removals. One of them may have moved here, and would otherwise get two copies.
 * </ol>
 *
 * <p>A bridge takes a channel on one port at all times, so no state on the way has a loop or a duplicate.
 */
public final class Transition {
    /** All that one bridge is to have for the group address after one atomic update. */
    public record Step(String bridge, Map<Channel, Forwarding> rules) {}

    private final Map<String, Map<Channel, Forwarding>> state = new TreeMap<>();
    private final Map<String, Map<Channel, Forwarding>> goal = new HashMap<>();
    private final List<Step> steps = new ArrayList<>();

    private Transition() {}

    /** The wanted rules come parents first. Steps that would change nothing are left out. */
    public static List<Step> between(Map<String, Map<Channel, Forwarding>> installed, List<Rule> wanted) {
        Transition transition = new Transition();
        transition.state.putAll(installed);
        for (Rule rule : wanted) {
            transition
                    .goal
                    .computeIfAbsent(rule.node(), node -> new HashMap<>())
                    .put(rule.channel(), new Forwarding(rule.in(), Set.copyOf(rule.outs())));
        }
        transition.order(wanted);
        return transition.steps;
    }

    private void order(List<Rule> wanted) {
        boolean removes = state.entrySet().stream()
                .anyMatch(bridge -> bridge.getValue().keySet().stream()
                        .anyMatch(channel ->
                                !obsoletePorts(bridge.getKey(), channel).isEmpty()));
        for (int i = wanted.size() - 1; i >= 0; i--) {
            Rule rule = wanted.get(i);
            update(
                    rule.node(),
                    rules -> rules.put(rule.channel(), current(rule).plus(removes ? rule.branches() : rule.outs())));
        }
        for (Rule rule : wanted) {
            update(
                    rule.node(),
                    rules -> rules.put(
                            rule.channel(),
                            new Forwarding(rule.in(), Set.of())
                                    .plus(current(rule).outs())
                                    .plus(removes ? rule.branches() : rule.outs())));
        }
        wanted.forEach(this::takeOverPorts);
        for (String bridge : List.copyOf(state.keySet())) {
            update(bridge, rules -> rules.replaceAll((channel, old) -> old.minus(obsoletePorts(bridge, channel))));
        }
        for (Rule rule : wanted) {
            update(rule.node(), rules -> rules.putAll(goal.getOrDefault(rule.node(), Map.of())));
        }
    }

    private void takeOverPorts(Rule rule) {
        update(rule.node(), rules -> {
            for (Channel other : List.copyOf(rules.keySet())) {
                List<String> taken = obsoletePorts(rule.node(), other).stream()
                        .filter(rule.deliveries()::contains)
                        .toList();
                rules.computeIfPresent(other, (channel, old) -> old.minus(taken));
                rules.put(
                        rule.channel(),
                        rules.getOrDefault(rule.channel(), current(rule)).plus(taken));
            }
        });
    }

    private Forwarding current(Rule rule) {
        return rulesAt(rule.node()).getOrDefault(rule.channel(), new Forwarding(rule.in(), Set.of()));
    }

    private Set<String> obsoletePorts(String bridge, Channel channel) {
        Forwarding now = rulesAt(bridge).get(channel);
        Forwarding then = goal.getOrDefault(bridge, Map.of()).get(channel);
        return now == null
                ? Set.of()
                : now.minus(then == null ? Set.of() : then.outs()).outs();
    }

    private Map<Channel, Forwarding> rulesAt(String bridge) {
        return state.getOrDefault(bridge, Map.of());
    }

    private void update(String bridge, Consumer<Map<Channel, Forwarding>> change) {
        Map<Channel, Forwarding> rules = new HashMap<>(rulesAt(bridge));
        change.accept(rules);
        rules.values().removeIf(rule -> rule.outs().isEmpty());
        if (!rules.equals(rulesAt(bridge))) {
            state.put(bridge, rules);
            steps.add(new Step(bridge, Map.copyOf(rules)));
        }
    }
}
