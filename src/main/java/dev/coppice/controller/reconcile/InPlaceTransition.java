package dev.coppice.controller.reconcile;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import dev.coppice.controller.reconcile.InPlacePhases.Site;
import dev.coppice.export.rules.DeviceRules;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.net.Channel;
import dev.coppice.plan.Plan;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Changes unlabelled trees where they stand, in the order of {@link InPlacePhases}. A node whose device is not there is passed
 * over, since another machine may look after it.
 */
public final class InPlaceTransition implements Transition {
    private final DeviceView devices;
    private final List<String> groups;
    private final Map<String, String> faults = new HashMap<>();

    /** Parents before children. */
    private final Map<Site, ForwardingRule> wanted = new LinkedHashMap<>();

    public InPlaceTransition(Collection<Plan> plans, DeviceView devices) {
        this.devices = devices;
        groups = plans.stream().map(Plan::group).toList();
        DeviceRules.rulesOf(plans, devices.ports(), faults::putIfAbsent).stream()
                .flatMap(List::stream)
                .forEach(rule -> wanted.put(new Site(devices.deviceOf(rule.node()), rule.channel()), rule));
    }

    @Override
    public Step next(Map<Flow.Key, Flow> installed) {
        Step step = new Step();
        faults.forEach((group, fault) -> step.obstruct(group, Obstacle.fault(fault)));
        Map<Site, Flow> state = new HashMap<>();
        installed.values().forEach(flow -> state.put(siteOf(flow), flow));
        Map<Site, ForwardingRule> goal = new LinkedHashMap<>(wanted);
        state.keySet().removeIf(site -> !devices.isReachable(site.device()));
        wanted.forEach((site, rule) -> {
            if (!devices.isReachable(site.device())) {
                goal.remove(site);
                step.obstruct(
                        rule.plan().group(), Obstacle.fault("there is no bridge " + quote(site.device()) + " here"));
            }
        });
        if (!Stream.concat(goal.keySet().stream(), state.keySet().stream())
                .allMatch(site -> devices.isKnown(site.device()))) {
            step.unfinished().addAll(groups);
            return step;
        }
        List<FlowChange> changes;
        do {
            changes = new InPlacePhases(state, goal, devices).firstDue();
        } while (setAsideRefused(changes, state, goal, step));
        step.changes().addAll(changes);
        if (!changes.isEmpty()) {
            step.unfinished().addAll(groups);
        }
        return step;
    }

    /** Each phase is safe only after those before it, so a refusal stops its whole group. The others go on without it. */
    private boolean setAsideRefused(
            List<FlowChange> changes, Map<Site, Flow> state, Map<Site, ForwardingRule> goal, Step step) {
        Set<Channel> stopped = new HashSet<>();
        for (FlowChange change : changes) {
            devices.obstacleTo(change.flow()).ifPresent(obstacle -> {
                stopped.add(change.flow().channel());
                wanted.values().stream()
                        .filter(rule -> rule.channel().equals(change.flow().channel()))
                        .forEach(rule -> step.obstruct(rule.plan().group(), obstacle));
            });
        }
        Set<String> stoppedGroups = wanted.values().stream()
                .filter(rule -> stopped.contains(rule.channel()))
                .map(rule -> rule.plan().group())
                .collect(Collectors.toSet());
        wanted.values().stream()
                .filter(rule -> stoppedGroups.contains(rule.plan().group()))
                .forEach(rule -> stopped.add(rule.channel()));
        state.keySet().removeIf(site -> stopped.contains(site.channel()));
        goal.keySet().removeIf(site -> stopped.contains(site.channel()));
        return !stopped.isEmpty();
    }

    private static Site siteOf(Flow flow) {
        return new Site(flow.device(), flow.channel());
    }
}
