package dev.coppice.controller.ovs;

import dev.coppice.controller.Transition;
import dev.coppice.export.TreeNumbers;
import dev.coppice.export.formats.BundleLines;
import dev.coppice.export.rules.Address;
import dev.coppice.export.rules.Channel;
import dev.coppice.export.rules.Devices;
import dev.coppice.export.rules.Forwarding;
import dev.coppice.export.rules.Rule;
import dev.coppice.export.rules.Rules;
import dev.coppice.io.text.InputException;
import dev.coppice.io.text.Wording;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Status;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the local bridges in step with one network's plans. It compares each full plan with the rules that are installed,
 * so a restart or a missed version needs nothing special. A node's bridge has the node's id for its name, after a prefix.
 */
public final class OvsController {
    private final BundleLines lines;
    private final String bridgePrefix;
    private final Consumer<String> log;
    private final Map<String, Bridge> bridges = new HashMap<>();
    private final Map<String, Plan> plans = new HashMap<>();

    /** Groups may share an address, and the oldest comes first. */
    private final Map<Address, Map<String, Plan>> plansByAddress = new HashMap<>();

    private final Set<Address> due = new LinkedHashSet<>();

    /** What has been said of each address, or bridge, so that a lasting fault is reported once. */
    private final Map<Object, Set<String>> reported = new HashMap<>();

    public OvsController(String network, String bridgePrefix, Consumer<String> log) {
        this.lines = BundleLines.of(network);
        this.bridgePrefix = bridgePrefix;
        this.log = log;
    }

    /** Throws {@link InputException} unless Open vSwitch answers. */
    public static void checkReachable() {
        try {
            OvsCommands.bridges();
        } catch (OvsCommands.Failure e) {
            throw new InputException("cannot reach Open vSwitch: " + e.getMessage(), e);
        }
    }

    /** Notes a group's newest plan, or that it has none. Nothing is written until {@link #flush}. */
    public void accept(String group, @Nullable Plan plan) {
        Plan old = plan == null ? plans.remove(group) : plans.put(group, plan);
        Optional<Address> address = addressOf(plan);
        addressOf(old).filter(left -> !address.equals(Optional.of(left))).ifPresent(left -> {
            plansByAddress.computeIfPresent(
                    left, (key, sharers) -> sharers.remove(group) != null && sharers.isEmpty() ? null : sharers);
            due.add(left);
        });
        Set<String> faults = new LinkedHashSet<>();
        if (address.isPresent()) {
            plansByAddress
                    .computeIfAbsent(address.get(), key -> new LinkedHashMap<>())
                    .put(group, plan);
            due.add(address.get());
        } else if (plan != null) {
            Rules.of(plan, (node, port) -> port, faults::add);
        }
        report(List.of(group), faults);
    }

    /** Reads every bridge afresh, and puts right whatever differs from the plans. Returns whether all went well. */
    public boolean audit() {
        Set<String> faults = new LinkedHashSet<>();
        bridges.clear();
        try {
            for (String name : OvsCommands.bridges()) {
                read(name, faults);
            }
        } catch (OvsCommands.Failure e) {
            faults.add("cannot reach Open vSwitch: " + e.getMessage());
        }
        report(bridgePrefix, faults);
        // What no plan wants goes first, in case it stands in the way of something.
        bridges.values().stream()
                .flatMap(bridge -> bridge.addresses().stream())
                .filter(address -> !plansByAddress.containsKey(address))
                .forEach(due::add);
        due.addAll(plansByAddress.keySet());
        boolean written = flush();
        return written && faults.isEmpty();
    }

    /** Carries out the plans accepted since the last call. Returns whether every write succeeded. */
    public boolean flush() {
        boolean succeeded = true;
        for (Address address : due) {
            succeeded &= reconcile(address);
        }
        due.clear();
        return succeeded;
    }

    private void read(String name, Set<String> faults) {
        // ovs-ofctl would take a name with a colon or a slash for the address of a socket.
        if (name.startsWith(bridgePrefix) && name.matches("[^:/]+")) {
            try {
                Bridge bridge = new Bridge(name, lines);
                bridge.sweep();
                bridges.put(name.substring(bridgePrefix.length()), bridge);
            } catch (OvsCommands.Failure e) {
                faults.add("cannot read bridge " + Wording.quote(name) + ": " + e.getMessage());
            }
        }
    }

    private boolean reconcile(Address address) {
        Set<String> faults = new LinkedHashSet<>();
        Collection<Plan> sharers =
                plansByAddress.getOrDefault(address, Map.of()).values();
        List<Rule> wanted = new ArrayList<>();
        Map<Channel, Integer> groupIds = new HashMap<>();
        for (Rule rule : Devices.rulesOf(sharers, this::port, faults::add).stream()
                .flatMap(List::stream)
                .toList()) {
            groupIds.computeIfAbsent(
                    rule.channel(),
                    channel -> TreeNumbers.preferred(rule.plan(), rule.tree(), BundleLines.HIGHEST_GROUP));
            if (bridges.containsKey(rule.node())) {
                wanted.add(rule);
            } else {
                faults.add("group %s: there is no bridge %s here"
                        .formatted(Wording.quote(rule.plan().group()), Wording.quote(bridgePrefix + rule.node())));
            }
        }
        Map<String, Map<Channel, Forwarding>> installed = new HashMap<>();
        bridges.forEach((node, bridge) -> installed.put(node, bridge.rulesFor(address)));
        List<Transition.Step> steps = Transition.between(installed, wanted);
        boolean succeeded = write(address, steps, groupIds, faults);
        report(address, faults);
        if (succeeded && !steps.isEmpty()) {
            String versions = sharers.stream()
                    .map(plan -> "group " + Wording.quote(plan.group()) + " version " + plan.version())
                    .collect(Collectors.joining(", "));
            log.accept("%s: %s in %s"
                    .formatted(
                            address,
                            sharers.isEmpty() ? "removed" : "applied " + versions,
                            Wording.count(steps.size(), "update")));
        }
        return succeeded;
    }

    /** Stops at the first failure, since each step is safe only after those before it. */
    private boolean write(
            Address address, List<Transition.Step> steps, Map<Channel, Integer> groupIds, Set<String> faults) {
        for (Transition.Step step : steps) {
            try {
                Objects.requireNonNull(bridges.get(step.bridge()))
                        .set(address, step.rules(), channel -> groupIds.getOrDefault(channel, 1));
            } catch (OvsCommands.Failure e) {
                faults.add("%s: cannot update bridge %s: %s"
                        .formatted(address, Wording.quote(bridgePrefix + step.bridge()), e.getMessage()));
                return false;
            }
        }
        return true;
    }

    private String port(String node, String port) {
        Bridge bridge = bridges.get(node);
        return bridge == null ? port : bridge.port(port);
    }

    private void report(Object subject, Set<String> faults) {
        Set<String> known = Objects.requireNonNullElse(
                faults.isEmpty() ? reported.remove(subject) : reported.put(subject, faults), Set.of());
        faults.stream().filter(fault -> !known.contains(fault)).forEach(fault -> log.accept("warning: " + fault));
    }

    private static Optional<Address> addressOf(@Nullable Plan plan) {
        return Optional.ofNullable(plan)
                .filter(known -> known.status() != Status.REMOVED)
                .map(Plan::address)
                .flatMap(Address::parse);
    }
}
