package dev.coppice.controller.transition;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.transition.InPlacePhases.Site;
import dev.coppice.event.Source;
import dev.coppice.export.rules.DeviceRules;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.export.rules.Vlans;
import dev.coppice.net.Channel;
import dev.coppice.plan.Plan;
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
final class InPlaceTransition implements Transition {
    private final DeviceView devices;
    private final Map<String, String> faults = new HashMap<>();

    /** Parents before children. */
    private final Map<Site, ForwardingRule> wanted = new LinkedHashMap<>();

    private List<String> groups = List.of();

    InPlaceTransition(DeviceView devices) {
        this.devices = devices;
    }

    @Override
    public void aimAt(List<Plan> plans, List<Source> sources) {
        groups = plans.stream().map(Plan::group).toList();
        faults.clear();
        wanted.clear();
        DeviceRules.rulesOf(plans, devices.ports(), Vlans.REFUSED, faults::putIfAbsent).stream()
                .flatMap(List::stream)
                .forEach(rule -> wanted.put(new Site(devices.deviceOf(rule.node()), rule.channel()), rule));
    }

    /** It cannot tell a repair from a move, so none of its changes waits for a turn. */
    @Override
    public Step next(Map<EntryKey, ForwardingEntry> installed, boolean mayMove) {
        Step step = new Step();
        faults.forEach((group, fault) -> step.block(group, Blocker.fault(fault)));
        Map<Site, ForwardingEntry> state = new HashMap<>();
        installed.values().forEach(entry -> state.put(siteOf(entry), entry));
        Map<Site, ForwardingRule> goal = new LinkedHashMap<>(wanted);
        state.keySet().removeIf(site -> !devices.isReachable(site.device()));
        wanted.forEach((site, rule) -> {
            if (!devices.isReachable(site.device())) {
                goal.remove(site);
                step.block(rule.plan().group(), Blocker.fault("there is no bridge " + quote(site.device()) + " here"));
            }
        });
        if (!Stream.concat(goal.keySet().stream(), state.keySet().stream())
                .allMatch(site -> devices.blockerOf(site.device()).isEmpty())) {
            step.unfinished().addAll(groups);
            return step;
        }
        List<EntryChange> changes;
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
            List<EntryChange> changes, Map<Site, ForwardingEntry> state, Map<Site, ForwardingRule> goal, Step step) {
        Set<Channel> stopped = new HashSet<>();
        for (EntryChange change : changes) {
            devices.blockerOf(change.entry().key()).ifPresent(blocker -> {
                stopped.add(change.entry().channel());
                wanted.values().stream()
                        .filter(rule -> rule.channel().equals(change.entry().channel()))
                        .forEach(rule -> step.block(rule.plan().group(), blocker));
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

    private static Site siteOf(ForwardingEntry entry) {
        return new Site(entry.device(), entry.channel());
    }
}
