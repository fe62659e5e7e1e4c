package dev.coppice.controller.transition;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.export.TreeNumbers;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.net.Channel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The order in which unlabelled entries go to a goal, whose rules come parents first:
 *
 * <ol>
 *   <li>The entries of new branches. Nothing passes them yet.
 *   <li>The outputs that join those branches on.
 *   <li>Changes of incoming port, from the root down, so that each new parent is fed already.
 *   <li>Ports that change from one source's tree to another's.
 *   <li>Removals.
 *   <li>New members, if there were removals. One of them may have moved here, and would otherwise get two copies.
 * </ol>
 *
 * <p>A device takes a channel on one port at all times, so no state on the way has a loop or a duplicate.
 */
final class InPlacePhases {
    record Site(String device, Channel channel) {}

    private final DeviceView devices;
    private final Map<Site, ForwardingEntry> state;
    private final Map<Site, ForwardingRule> goal;
    private final boolean removes;
    private final Map<Site, ForwardingEntry> written = new LinkedHashMap<>();

    InPlacePhases(Map<Site, ForwardingEntry> state, Map<Site, ForwardingRule> goal, DeviceView devices) {
        this.devices = devices;
        this.state = state;
        this.goal = goal;
        removes = state.keySet().stream().anyMatch(site -> !obsoletePorts(site).isEmpty());
    }

    /** The changes of the first phase that has any. */
    List<EntryChange> firstDue() {
        return Stream.<Runnable>of(
                        () -> grow(false),
                        () -> grow(true),
                        this::reparent,
                        this::takeOverPorts,
                        this::prune,
                        this::finish)
                .map(phase -> {
                    phase.run();
                    return changes();
                })
                .filter(changes -> !changes.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private void grow(boolean existing) {
        goal.forEach((site, rule) -> {
            if (state.containsKey(site) == existing) {
                write(site, current(site).inPort(), earlyOutputs(rule), List.of());
            }
        });
    }

    private void reparent() {
        Set<Site> unfed = new HashSet<>();
        goal.forEach((site, rule) -> {
            if (rule.upstream() != null
                    && unfed.contains(new Site(devices.deviceOf(rule.upstream().node()), site.channel()))) {
                unfed.add(site);
            } else if (!current(site).inPort().equals(rule.in())) {
                unfed.add(site);
                write(site, rule.in(), earlyOutputs(rule), List.of());
            }
        });
    }

    private void takeOverPorts() {
        Set<Channel> channels = state.keySet().stream().map(Site::channel).collect(Collectors.toSet());
        goal.forEach((site, rule) -> channels.forEach(channel -> {
            Site other = new Site(site.device(), channel);
            List<String> taken = obsoletePorts(other).stream()
                    .filter(rule.plainDeliveries()::contains)
                    .toList();
            if (!taken.isEmpty()) {
                write(other, current(other).inPort(), List.of(), taken);
                write(site, rule.in(), taken, List.of());
            }
        }));
    }

    private void prune() {
        state.forEach((site, entry) -> write(site, entry.inPort(), List.of(), obsoletePorts(site)));
    }

    private void finish() {
        goal.forEach((site, rule) -> write(site, rule.in(), rule.outs(), List.of()));
    }

    private List<String> earlyOutputs(ForwardingRule rule) {
        return removes ? rule.branches() : rule.outs();
    }

    private List<String> obsoletePorts(Site site) {
        ForwardingEntry entry = state.get(site);
        ForwardingRule rule = goal.get(site);
        return entry == null
                ? List.of()
                : entry.deliveries().stream()
                        .filter(port -> rule == null
                                || !(rule.branches().contains(port)
                                        || rule.plainDeliveries().contains(port)))
                        .toList();
    }

    private ForwardingEntry current(Site site) {
        ForwardingEntry entry = written.getOrDefault(site, state.get(site));
        return entry != null
                ? entry
                : ForwardingEntry.plain(
                        site.device(),
                        site.channel(),
                        requireNonNull(goal.get(site)).in(),
                        Set.of());
    }

    private void write(Site site, String in, List<String> added, List<String> removed) {
        Set<String> outs = new HashSet<>(current(site).deliveries());
        outs.addAll(added);
        removed.forEach(outs::remove);
        outs.remove(in);
        written.put(site, ForwardingEntry.plain(site.device(), site.channel(), in, outs));
    }

    private List<EntryChange> changes() {
        List<EntryChange> changes = new ArrayList<>();
        written.forEach((site, entry) -> {
            ForwardingEntry after = entry.drops() ? null : entry;
            ForwardingRule rule = goal.get(site);
            if (!Objects.equals(state.get(site), after)) {
                int number = rule == null ? 0 : TreeNumbers.preferred(rule.plan(), rule.tree(), Integer.MAX_VALUE);
                changes.add(new EntryChange(state.get(site), after, number));
            }
        });
        written.clear();
        return changes;
    }
}
