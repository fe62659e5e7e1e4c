package dev.coppice.controller.reconcile;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import dev.coppice.export.rules.ForwardingRule;
import dev.coppice.export.rules.PlanRules;
import dev.coppice.net.DevicePort;
import dev.coppice.plan.Plan;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Moves trees without losing or doubling a packet, by keeping each packet on one version of its tree: the two-phase update
 * of Reitblatt, Foster, Rexford, Schlesinger and Walker, "Abstractions for Network Update" (2012).
 *
 * <p>The source's device labels each packet. Grafts and prunes change the running version in place. Whatever moves a
 * member is built under a new label beside it, and one write at the source switches over. The root's flow is thus the only
 * record of which version runs.
 */
public final class VersionedTransition implements Transition {
    private final DeviceView devices;
    private final Map<String, List<WantedTree>> groups = new LinkedHashMap<>();
    private final Map<Flow.Key, String> rootOwners = new HashMap<>();
    private final Map<String, String> faults = new HashMap<>();

    public VersionedTransition(Collection<Plan> plans, DeviceView devices) {
        this.devices = devices;
        for (Plan plan : plans) {
            List<WantedTree> trees = new ArrayList<>();
            Consumer<String> fault = reason -> faults.putIfAbsent(plan.group(), reason);
            for (List<ForwardingRule> rules : PlanRules.byTree(plan, devices.ports(), fault)) {
                WantedTree tree = new WantedTree(rules, devices);
                String owner = rootOwners.putIfAbsent(tree.root().key(), plan.group());
                if (owner == null) {
                    trees.add(tree);
                } else {
                    fault.accept("group %s takes %s from the same port of %s"
                            .formatted(
                                    quote(owner),
                                    tree.root().channel(),
                                    quote(rules.get(0).node())));
                }
            }
            groups.put(plan.group(), trees);
        }
    }

    @Override
    public Step next(Map<Flow.Key, Flow> installed) {
        Step step = new Step();
        faults.forEach((group, fault) -> step.obstruct(group, Obstacle.fault(fault)));
        TreeVersions versions = new TreeVersions(installed.values());
        Set<Flow.Key> needed = new HashSet<>();
        Set<DevicePort> awaitedDeliveries = new HashSet<>();
        groups.forEach((group, trees) -> {
            List<TreeUpdate> updates = trees.stream()
                    .map(tree -> update(tree, versions, installed))
                    .toList();
            // A group's trees commit together, which keeps the seam short for a member that changes source.
            boolean commits = updates.stream().allMatch(TreeUpdate::mayCommit);
            int before = step.changes().size();
            for (TreeUpdate update : updates) {
                step.changes().addAll(commits ? update.commit : update.preparations);
                update.obstacles.forEach(obstacle -> step.obstruct(group, obstacle));
                needed.addAll(update.needed);
            }
            if (step.changes().size() > before) {
                step.unfinished().add(group);
            }
            if (!commits || updates.stream().anyMatch(update -> !update.obstacles.isEmpty())) {
                trees.forEach(tree -> awaitedDeliveries.addAll(tree.deliveries()));
            }
        });
        // A source that no plan uses goes on serving while its members wait for another.
        for (Flow root : versions.roots()) {
            if (!rootOwners.containsKey(root.key()) && devices.obstacleTo(root).isEmpty()) {
                List<Flow> version = versions.runningFrom(root);
                version.forEach(flow -> needed.add(flow.key()));
                if (Collections.disjoint(WantedTree.deliveriesOf(version), awaitedDeliveries)) {
                    step.changes().add(new FlowChange(root, null));
                }
            }
        }
        // Any label may be the running one of a source that has not been read.
        if (rootOwners.keySet().stream().allMatch(root -> devices.isKnown(root.device()))) {
            installed.values().stream()
                    .filter(flow -> !flow.ingress() && !needed.contains(flow.key()))
                    .forEach(step.obsolete()::add);
        }
        return step;
    }

    private TreeUpdate update(WantedTree tree, TreeVersions versions, Map<Flow.Key, Flow> installed) {
        Flow root = installed.get(tree.root().key());
        List<Flow> running = root == null ? List.of() : versions.runningFrom(root);
        int label = root != null && root.label() != Flow.NO_LABEL && tree.movesNobodyFrom(running)
                ? root.label()
                : versions.claimLabel(tree);
        TreeUpdate update = new TreeUpdate(tree, label, running, installed, devices);
        if (!devices.isKnown(tree.root().device())) {
            update.preparations.clear();
            update.commit.clear();
        }
        return update;
    }
}
