package dev.coppice.export.rules;

import dev.coppice.export.ExportedFile;
import dev.coppice.net.Channel;
import dev.coppice.net.PortNames;
import dev.coppice.plan.Plan;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The rules of several plans, device by device. */
public final class DeviceRules {
    private static final int FAULTS_SHOWN = 10;

    private DeviceRules() {}

    /** Throws {@link IllegalArgumentException}, naming the faults, unless every plan can be carried out in full. */
    public static SortedMap<String, List<ForwardingRule>> strictly(List<Plan> plans, PortNames ports, Vlans vlans) {
        Set<String> faults = new LinkedHashSet<>();
        SortedMap<String, List<ForwardingRule>> devices = new TreeMap<>();
        for (List<ForwardingRule> rules : rulesOf(
                plans, ports, vlans, (group, fault) -> faults.add("group " + Wording.quote(group) + ": " + fault))) {
            rules.forEach(rule -> devices.computeIfAbsent(rule.node(), node -> new ArrayList<>())
                    .add(rule));
        }
        if (!faults.isEmpty()) {
            String rest = faults.size() > FAULTS_SHOWN
                    ? "\n  and " + Wording.count(faults.size() - FAULTS_SHOWN, "other fault")
                    : "";
            throw new IllegalArgumentException(
                    faults.stream().limit(FAULTS_SHOWN).collect(Collectors.joining("\n  ")) + rest);
        }
        return devices;
    }

    /** Each plan's rules. Devices cannot tell two groups with one channel apart, so where they meet the later one gets none. */
    public static List<List<ForwardingRule>> rulesOf(
            Collection<Plan> plans, PortNames ports, Vlans vlans, BiConsumer<String, String> faultsByGroup) {
        Map<Map.Entry<String, Channel>, String> owners = new HashMap<>();
        List<List<ForwardingRule>> all = new ArrayList<>();
        for (Plan plan : plans) {
            List<ForwardingRule> rules =
                    PlanRules.of(plan, ports, vlans, fault -> faultsByGroup.accept(plan.group(), fault));
            ForwardingRule clash = rules.stream()
                    .filter(rule -> owners.containsKey(Map.entry(rule.node(), rule.channel())))
                    .findFirst()
                    .orElse(null);
            if (clash == null) {
                rules.forEach(rule -> owners.put(Map.entry(rule.node(), rule.channel()), plan.group()));
                all.add(rules);
            } else {
                String owner = Objects.requireNonNull(owners.get(Map.entry(clash.node(), clash.channel())));
                faultsByGroup.accept(
                        plan.group(),
                        "group %s has the same addresses, %s, and both pass %s"
                                .formatted(Wording.quote(owner), clash.channel(), Wording.quote(clash.node())));
            }
        }
        return all;
    }

    /** One file for each device. */
    public static List<ExportedFile> files(
            List<Plan> plans,
            PortNames ports,
            Vlans vlans,
            String suffix,
            Function<List<ForwardingRule>, String> writer) {
        return strictly(plans, ports, vlans).entrySet().stream()
                .map(device -> ExportedFile.of(device.getKey(), suffix, writer.apply(device.getValue())))
                .toList();
    }
}
