package dev.coppice.controller.transition;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.export.rules.PlanRules;
import dev.coppice.export.rules.Vlans;
import dev.coppice.plan.Plan;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The trees of the groups that share an address.
 *
 * @param byRoot the oldest group's first
 * @param faults for each group, the first thing that its plan lacks
 */
record WantedTrees(Map<EntryKey, WantedTree> byRoot, Map<String, String> faults) {
    static WantedTrees of(List<Plan> plans, DeviceView devices) {
        WantedTrees wanted = new WantedTrees(new LinkedHashMap<>(), new HashMap<>());
        for (Plan plan : plans) {
            Consumer<String> fault = reason -> wanted.faults.putIfAbsent(plan.group(), reason);
            for (List<ForwardingRule> rules : PlanRules.byTree(plan, devices.ports(), Vlans.REFUSED, fault)) {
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
        return wanted;
    }
}
