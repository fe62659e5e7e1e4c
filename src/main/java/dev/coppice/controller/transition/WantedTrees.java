package dev.coppice.controller.transition;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.driver.Abilities;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.event.Source;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.export.rules.PlanRules;
import dev.coppice.export.rules.Vlans;
import dev.coppice.net.IpAddress;
import dev.coppice.plan.Plan;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * The trees of the groups that share an address.
 *
 * @param byRoot the oldest group's first
 * @param faults for each group, the first thing that its plan lacks
 * @param idleRoots of the sources that feed nobody
 */
record WantedTrees(Map<EntryKey, WantedTree> byRoot, Map<String, String> faults, Set<EntryKey> idleRoots) {
    static WantedTrees of(List<Plan> plans, List<Source> sources, DeviceView devices) {
        WantedTrees wanted = new WantedTrees(new LinkedHashMap<>(), new HashMap<>(), new HashSet<>());
        Vlans vlans = devices.can(Abilities.Feature.VLANS) ? Vlans.SUPPORTED : Vlans.REFUSED;
        for (Plan plan : plans) {
            Consumer<String> fault = reason -> wanted.faults.putIfAbsent(plan.group(), reason);
            for (List<ForwardingRule> rules : PlanRules.byTree(plan, devices.ports(), vlans, fault)) {
                WantedTree tree = new WantedTree(rules, devices);
                WantedTree rival = wanted.byRoot.putIfAbsent(tree.root(), tree);
                if (rival != null) {
                    fault.accept("group %s takes %s from the same port of %s"
                            .formatted(
                                    quote(rival.group()),
                                    tree.root().channel(),
                                    quote(rules.get(0).node())));
                }
            }
        }
        if (devices.can(Abilities.Feature.IDLE_SOURCES) && !plans.isEmpty()) {
            IpAddress address =
                    IpAddress.parse(String.valueOf(plans.get(0).address())).orElseThrow();
            sources.stream()
                    .flatMap(source ->
                            SourceRoots.of(source, address, devices.deviceOf(source.node()), devices.ports()).stream())
                    .filter(idle ->
                            wanted.byRoot.keySet().stream().noneMatch(root -> SourceRoots.takesFrom(idle, root)))
                    .forEach(wanted.idleRoots::add);
        }
        return wanted;
    }
}
