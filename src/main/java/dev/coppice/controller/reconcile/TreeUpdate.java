package dev.coppice.controller.reconcile;

import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one versioned tree lacks, in two parts. Preparations change flows that no packet reaches. The commit then lets
 * packets in: for a move it is the one write at the source that sets the new label.
 */
final class TreeUpdate {
    final List<FlowChange> preparations = new ArrayList<>();
    final List<FlowChange> commit = new ArrayList<>();
    final List<Obstacle> obstacles = new ArrayList<>();

    /** The flows that must stay for now. */
    final Set<Flow.Key> needed = new HashSet<>();

    private final DeviceView devices;
    private final boolean moves;

    /**
     * @param running the installed flows of the version that the source's packets take now, its root included
     * @param label that of the running version, to change it in place, or another
     */
    TreeUpdate(WantedTree tree, int label, List<Flow> running, Map<Flow.Key, Flow> installed, DeviceView devices) {
        this.devices = devices;
        boolean inPlace = running.stream().anyMatch(flow -> flow.label() == label);
        moves = !inPlace && !running.isEmpty() && !tree.movesNobodyFrom(running);
        // What looks like a prune may be half of a move, whose other half is on a device that has not been read.
        boolean mayPrune = tree.devices().stream().allMatch(devices::isKnown);

        Flow[] goal = new Flow[tree.size()];
        @Nullable Flow[] present = new Flow[tree.size()];
        boolean[] fed = new boolean[tree.size()];
        for (int i = 0; i < tree.size(); i++) {
            goal[i] = tree.flow(i, label);
            present[i] = installed.get(goal[i].key());
            needed.add(goal[i].key());
            Flow parent = present[tree.parent(i)];
            boolean attached = i > 0
                    && parent != null
                    && parent.label() == label
                    && parent.branches().contains(tree.parentPort(i));
            fed[i] = i == 0 || (attached && fed[tree.parent(i)]);
            if (i > 0
                    && !moves
                    && !attached
                    && present[i] == null
                    && devices.obstacleTo(goal[i]).isPresent()) {
                detach(goal, tree.parent(i), tree.parentPort(i));
            }
        }
        for (int i = 0; i < tree.size(); i++) {
            Flow flow = mayPrune || !inPlace ? goal[i] : keepingBranches(goal[i], present[i], label);
            change(present[i], flow, fed[i] ? commit : preparations);
        }
        for (Flow flow : running) {
            if (!needed.contains(flow.key()) && !(inPlace && mayPrune && flow.drops())) {
                needed.add(flow.key());
                // A pruned flow drops the last packets for a while, which keeps them from other people's flows.
                if (inPlace && mayPrune) {
                    change(flow, flow.withOutputs(Set.of(), Set.of()), commit);
                }
            }
        }
    }

    /** A graft can go ahead without a device that does not take its flow. A move cannot, or it would cut members off. */
    boolean mayCommit() {
        return preparations.isEmpty() && (!moves || obstacles.isEmpty());
    }

    private void change(@Nullable Flow before, Flow after, List<FlowChange> part) {
        if (!after.equals(before) || !devices.isKnown(after.device())) {
            devices.obstacleTo(after).ifPresentOrElse(obstacles::add, () -> part.add(new FlowChange(before, after)));
        }
    }

    private static void detach(Flow[] goal, int parent, String port) {
        Set<String> branches = new HashSet<>(goal[parent].branches());
        branches.remove(port);
        goal[parent] = goal[parent].withOutputs(branches, goal[parent].deliveries());
    }

    private static Flow keepingBranches(Flow goal, @Nullable Flow present, int label) {
        Set<String> branches = new HashSet<>(goal.branches());
        branches.addAll(present == null ? Set.of() : present.branches());
        return new Flow(
                goal.device(), goal.channel(), goal.inPort(), goal.ingress(), label, branches, goal.deliveries());
    }
}
