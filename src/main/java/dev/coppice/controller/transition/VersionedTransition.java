package dev.coppice.controller.transition;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.event.Source;
import dev.coppice.net.VlanPort;
import dev.coppice.plan.Plan;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Moves trees without losing or doubling a packet, by keeping each packet on one version of its tree: the two-phase update
 * of Reitblatt, Foster, Rexford, Schlesinger and Walker, "Abstractions for Network Update" (2012).
 *
 * <p>The source's device labels each packet, so the root's entry is the only record of which version runs. What a viewer
 * waits for is a {@link Regraft} of that version. Whatever else differs from the plan is a {@link Relabelling}, which can
 * wait for its turn, for a device, or for an old version to go.
 */
final class VersionedTransition implements Transition {
    private final DeviceView devices;
    private final FormerAttachments formerAttachments = new FormerAttachments();

    /** By root. A tree that loses its last member and gains another goes on under its label. */
    private final Map<EntryKey, Integer> lastLabels = new HashMap<>();

    /** By root, versions that no packet has taken yet. A newer plan may change them freely. */
    private final Map<EntryKey, Integer> begunLabels = new HashMap<>();

    private List<Plan> plans = List.of();
    private List<Source> sources = List.of();

    /** Kept only while there is work to do. */
    private @Nullable WantedTrees wanted;

    VersionedTransition(DeviceView devices) {
        this.devices = devices;
    }

    @Override
    public void aimAt(List<Plan> newPlans, List<Source> newSources) {
        sources = newSources;
        plans = newPlans;
        formerAttachments.planned(plans);
        wanted = null;
    }

    @Override
    public Step next(Map<EntryKey, ForwardingEntry> installed, boolean mayMove) {
        WantedTrees trees = wanted == null ? WantedTrees.of(plans, sources, devices) : wanted;
        Step step = new Pass(trees, installed, mayMove).run();
        wanted = step.unfinished().isEmpty() ? null : trees;
        if (step.isDone()) {
            formerAttachments.clear();
        }
        return step;
    }

    /** Works out one step. */
    private final class Pass {
        private final Step step = new Step();
        private final Map<EntryKey, WantedTree> trees;
        private final Map<EntryKey, ForwardingEntry> installed;
        private final Set<EntryKey> idleRoots;
        private final boolean mayMove;
        private final TreeVersions versions;
        private final Map<VlanPort, Set<VlanPort>> formerPorts = formerAttachments.ports(devices);

        /** Ports whose members do not get the stream where their plans say. Whichever tree serves one goes on with it. */
        private final Set<VlanPort> awaited = new HashSet<>();

        private final Set<EntryKey> needed = new HashSet<>();

        Pass(WantedTrees wanted, Map<EntryKey, ForwardingEntry> installed, boolean mayMove) {
            this.installed = installed;
            this.mayMove = mayMove;
            trees = wanted.byRoot();
            idleRoots = wanted.idleRoots();
            versions = new TreeVersions(installed.values());
            wanted.faults().forEach((group, fault) -> step.block(group, Blocker.fault(fault)));
        }

        Step run() {
            lastLabels.values().removeIf(label -> !versions.has(label));
            begunLabels.values().removeIf(label -> !versions.has(label));
            Map<WantedTree, RunningTree> running = new LinkedHashMap<>();
            for (WantedTree tree : trees.values()) {
                Optional<Integer> label = runningLabel(tree);
                label.ifPresentOrElse(
                        found -> running.put(tree, trace(tree, found)), () -> awaited.addAll(tree.deliveries()));
                if (!devices.isKnown(tree.device(0))) {
                    step.block(tree.group(), devices.blockerOf(tree.device(0)).orElseThrow());
                    tree.deliveries().forEach(port -> awaited.addAll(formerPorts.getOrDefault(port, Set.of())));
                }
            }
            running.forEach(this::update);
            versions.roots().stream()
                    .filter(root -> !trees.containsKey(root.key()))
                    .forEach(this::retire);
            if (step.changes().isEmpty() && step.move() == Step.Move.NONE) {
                addIdleRoots();
            }
            // Any label may be the running one of a source that has not been read.
            if (trees.keySet().stream().allMatch(root -> devices.isKnown(root.device()))) {
                installed.values().stream()
                        .filter(entry -> !entry.key().isPlain() && !needed.contains(entry.key()))
                        .forEach(step.obsolete()::add);
            }
            return step;
        }

        /** Empty if only a root that is not known could tell. */
        private Optional<Integer> runningLabel(WantedTree tree) {
            if (!devices.isKnown(tree.device(0))) {
                return versions.soleLabel().filter(label -> trees.size() == 1);
            }
            int label = versions.claimRunning(tree, lastLabels.get(tree.root()));
            lastLabels.put(tree.root(), label);
            return Optional.of(label);
        }

        private RunningTree trace(WantedTree tree, int label) {
            EntryKey root = tree.root();
            RunningTree running = new RunningTree(root, label, versions.version(root, label), tree, devices);
            for (VlanPort port : tree.deliveries()) {
                if (!running.serves(port)) {
                    awaited.add(port);
                    awaited.addAll(formerPorts.getOrDefault(port, Set.of()));
                }
            }
            return running;
        }

        private void update(WantedTree tree, RunningTree running) {
            Set<VlanPort> held = held(running);
            held.removeAll(tree.deliveries());
            // A member that changes its attachment within the tree gets each packet once only by a new version.
            Set<VlanPort> deferred = new HashSet<>();
            Set<VlanPort> heldForOthers = new HashSet<>(held);
            formerPorts.forEach((port, former) -> {
                if (tree.deliveries().contains(port)
                        && !running.serves(port)
                        && !Collections.disjoint(former, held)
                        && canRelabel(tree)) {
                    deferred.add(port);
                    heldForOthers.removeAll(former);
                }
            });
            Regraft regraft = new Regraft(tree, running, held, deferred, devices);
            List<EntryChange> changes = regraft.changes();
            regraft.blockers().forEach(blocker -> step.block(tree.group(), blocker));
            keep(running, regraft);
            if (regraft.isOffPlan() && heldForOthers.isEmpty()) {
                changes = relabel(tree, changes);
            }
            step.changes().addAll(changes);
            if (!changes.isEmpty() || !heldForOthers.isEmpty()) {
                step.unfinished().add(tree.group());
            }
        }

        private boolean canRelabel(WantedTree tree) {
            return new Relabelling(tree, ForwardingEntry.NO_LABEL, installed, devices)
                    .blockers()
                    .isEmpty();
        }

        /** Returns the changes of the running version together with those of the next, or the switch-over alone. */
        private List<EntryChange> relabel(WantedTree tree, List<EntryChange> regrafts) {
            EntryKey root = tree.root();
            Integer label = versions.claimNext(tree, begunLabels, devices).orElse(null);
            if (label == null) {
                step.unfinished().add(tree.group());
                return regrafts;
            }
            Relabelling next = new Relabelling(tree, label, installed, devices);
            needed.addAll(next.keys());
            if (!next.blockers().isEmpty()) {
                next.blockers().forEach(blocker -> step.block(tree.group(), blocker));
                return regrafts;
            }
            step.unfinished().add(tree.group());
            step.note(mayMove ? Step.Move.UNDER_WAY : Step.Move.WANTED);
            if (!mayMove) {
                return regrafts;
            }
            if (next.preparations().isEmpty()) {
                begunLabels.remove(root);
                return List.of(next.commit());
            }
            if (!versions.has(label)) {
                begunLabels.put(root, label);
            }
            return Stream.concat(regrafts.stream(), next.preparations().stream())
                    .toList();
        }

        /** A source that no plan uses goes on serving those of its members that wait for another. */
        private void retire(ForwardingEntry root) {
            List<ForwardingEntry> version = versions.version(root.key(), root.label());
            if (!devices.isKnown(root.device())) {
                version.forEach(entry -> needed.add(entry.key()));
                return;
            }
            RunningTree running = new RunningTree(root.key(), root.label(), version, null, devices);
            Set<VlanPort> held = held(running);
            Regraft regraft = new Regraft(null, running, held, Set.of(), devices);
            keep(running, regraft);
            for (WantedTree tree : trees.values()) {
                if (tree.deliveries().stream().anyMatch(port -> running.serves(port) && !held.contains(port))) {
                    step.unfinished().add(tree.group());
                    devices.blockerOf(root.key()).ifPresent(blocker -> step.block(tree.group(), blocker));
                }
            }
            boolean ends = held.isEmpty()
                    && !idleRoots.contains(root.key())
                    && devices.blockerOf(root.key()).isEmpty();
            step.changes().addAll(ends ? List.of(new EntryChange(root, null)) : regraft.changes());
        }

        /** No viewer waits for these, so they take a move's turn, and a device that cannot have one fails no group. */
        private void addIdleRoots() {
            List<EntryChange> missing = idleRoots.stream()
                    .filter(root -> !installed.containsKey(root)
                            && devices.blockerOf(root).isEmpty())
                    .map(root -> new EntryChange(null, new ForwardingEntry(root, Set.of())))
                    .toList();
            if (!missing.isEmpty()) {
                step.note(mayMove ? Step.Move.UNDER_WAY : Step.Move.WANTED);
                step.changes().addAll(mayMove ? missing : List.of());
            }
        }

        private Set<VlanPort> held(RunningTree running) {
            return awaited.stream().filter(running::serves).collect(Collectors.toCollection(HashSet::new));
        }

        private void keep(RunningTree running, Regraft regraft) {
            needed.addAll(regraft.keys());
            versions.version(running.rootKey(), running.label()).stream()
                    .filter(entry -> !entry.drops())
                    .forEach(entry -> needed.add(entry.key()));
        }
    }
}
