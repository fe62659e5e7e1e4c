package dev.coppice.controller.transition;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.driver.Output;
import dev.coppice.net.DevicePort;
import dev.coppice.net.VlanPort;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the running version of a tree is to be, with no new label: every member that gets the stream keeps its path, every
 * other is grafted on along its planned one, and the rest is pruned. That covers joins, leaves and repairs, and needs no
 * device but those whose entries change.
 *
 * <p>Each port, in each VLAN, is the output of one entry at most. Each entry thus has one parent, so nothing is doubled or goes round.
 */
final class Regraft {
    private record Hookup(EntryKey key, Output output) {
        VlanPort port() {
            return new VlanPort(key.device(), output.port(), output.vlan());
        }
    }

    private final RunningTree running;
    private final DeviceView devices;
    private final Map<EntryKey, Set<Output>> goal = new LinkedHashMap<>();
    private final Map<VlanPort, EntryKey> senders = new HashMap<>();

    /** For each device that the goal feeds, the entry by which it does. */
    private final Map<String, EntryKey> feeds = new HashMap<>();

    private final List<Blocker> blockers = new ArrayList<>();
    private boolean offPlan;

    /**
     * Works the goal out.
     *
     * @param tree null for a source that no plan uses any more
     * @param held ports that the tree lacks, and must go on serving for now
     * @param deferred ports of the tree that are left to a new version
     */
    Regraft(
            @Nullable WantedTree tree,
            RunningTree running,
            Set<VlanPort> held,
            Set<VlanPort> deferred,
            DeviceView devices) {
        this.running = running;
        this.devices = devices;
        keepServed(tree, held);
        if (tree != null) {
            List<VlanPort> blocked = graftUnserved(tree, deferred);
            offPlan = !deferred.isEmpty() || differsFrom(tree);
            // These keep what is left of their old paths, which serve them again if a link returns.
            blocked.forEach(this::keepPathTo);
            blocked.forEach(port -> keepBegunPathTo(tree, port));
        }
    }

    /** Whether some member's path is not the plan's, which only a new version can mend without loss. */
    boolean isOffPlan() {
        return offPlan;
    }

    /** Why members stay unserved, or entries as they are. Ask after {@link #changes}. */
    List<Blocker> blockers() {
        return blockers;
    }

    /** The entries that are to forward. */
    Set<EntryKey> keys() {
        return goal.keySet();
    }

    /**
     * First what no member's packets pass yet. Once that is done, what lets them in, and the prunes. A pruned entry drops
     * the last packets for a while, which keeps them from other people's flows.
     */
    List<EntryChange> changes() {
        List<EntryChange> preparations = new ArrayList<>();
        List<EntryChange> commit = new ArrayList<>();
        Set<EntryKey> keys = new LinkedHashSet<>(goal.keySet());
        keys.addAll(running.entries().keySet());
        for (EntryKey key : keys) {
            ForwardingEntry before = running.entries().get(key);
            ForwardingEntry after = new ForwardingEntry(key, goal.getOrDefault(key, Set.of()));
            if (after.equals(before)) {
                continue;
            }
            Optional<Blocker> blocker = devices.blockerOf(key);
            if (blocker.isEmpty()) {
                boolean idle = !key.isPlain() && !running.isFed(key) && !after.drops();
                (idle || (before != null && yieldsAPort(before)) ? preparations : commit)
                        .add(new EntryChange(before, after));
            } else if (!after.drops()) {
                blockers.add(blocker.get());
            }
        }
        return preparations.isEmpty() ? commit : preparations;
    }

    private void keepServed(@Nullable WantedTree tree, Set<VlanPort> held) {
        boolean traced = tree == null || tree.devices().stream().allMatch(devices::isKnown);
        for (VlanPort port : tree == null ? Set.<VlanPort>of() : tree.deliveries()) {
            traced &= !running.serves(port) || keepPathTo(port);
        }
        for (VlanPort port : held) {
            traced &= keepPathTo(port);
        }
        for (ForwardingEntry entry : running.fed()) {
            if (!traced) {
                // Any branch may lead to a viewer, by way of a device or link that is not known.
                entry.outputs().stream()
                        .filter(Output.Branch.class::isInstance)
                        .forEach(branch -> add(new Hookup(entry.key(), branch)));
            }
            if (goal.containsKey(entry.key())) {
                feeds.putIfAbsent(entry.device(), entry.key());
            }
        }
    }

    /** Keeps the installed outputs that lead to a member's port. Returns whether they could be followed to the end. */
    private boolean keepPathTo(VlanPort member) {
        VlanPort port = member;
        Output output = Output.Delivery.to(member);
        while (true) {
            ForwardingEntry sender = running.senderOf(port);
            if (sender == null || !sender.outputs().contains(output)) {
                return false;
            }
            if (!add(new Hookup(sender.key(), output)) || sender.key().isPlain()) {
                return true;
            }
            DevicePort upstream = running.upstreamOf(sender.key());
            if (upstream == null) {
                return false;
            }
            port = new VlanPort(upstream, VlanPort.NO_VLAN);
            output = new Output.Branch(port.port(), running.label());
        }
    }

    /** Keeps those parts of a member's planned path that are installed, so that a graft which has to wait is not undone. */
    private void keepBegunPathTo(WantedTree tree, VlanPort member) {
        Output output = Output.Delivery.to(member);
        for (int i = tree.indexOf(member.device()); i > 0; i = tree.parent(i)) {
            Hookup hookup = new Hookup(tree.key(i, running.label()), output);
            if (isInstalled(hookup)) {
                add(hookup);
            }
            output = new Output.Branch(tree.upstream(i).port(), running.label());
        }
    }

    /** Returns the ports that stay unserved. */
    private List<VlanPort> graftUnserved(WantedTree tree, Set<VlanPort> deferred) {
        List<VlanPort> blocked = new ArrayList<>();
        for (int i = 0; i < tree.size(); i++) {
            for (VlanPort port : tree.deliveries(i)) {
                if (!senders.containsKey(port) && !deferred.contains(port) && !graft(tree, i, port)) {
                    blocked.add(port);
                }
            }
        }
        return blocked;
    }

    /**
     * Follows the plan upwards to the first device that is fed, and takes that whole path or none of it. Where the path ends
     * in devices that could never be read, they may well have their part, so the rest is built for them.
     */
    private boolean graft(WantedTree tree, int index, VlanPort member) {
        List<Hookup> path = new ArrayList<>();
        Output output = Output.Delivery.to(member);
        boolean unread = running.runs();
        for (int i = index; ; i = tree.parent(i)) {
            EntryKey feed = feeds.get(tree.device(i));
            Hookup hookup = new Hookup(feed == null ? tree.key(i, running.label()) : feed, output);
            unread &= !devices.isKnown(tree.device(i));
            Optional<Blocker> blocker =
                    unread || isInstalled(hookup) ? Optional.empty() : devices.blockerOf(hookup.key());
            if (blocker.isEmpty() && feed == null) {
                blocker = tree.blockerOfLink(i, devices.links());
            }
            if (blocker.isPresent()) {
                blockers.add(blocker.get());
                return false;
            }
            path.add(hookup);
            if (feed != null || i == 0) {
                break;
            }
            output = new Output.Branch(tree.upstream(i).port(), running.label());
        }
        for (Hookup hookup : path) {
            add(hookup);
            feeds.put(hookup.key().device(), hookup.key());
        }
        return true;
    }

    private boolean differsFrom(WantedTree tree) {
        boolean[] onPlan = new boolean[tree.size()];
        for (int i = 0; i < tree.size(); i++) {
            int parent = tree.parent(i);
            onPlan[i] = i == 0
                    || (onPlan[parent]
                            && tree.key(parent, running.label())
                                    .equals(senders.get(new VlanPort(tree.upstream(i), VlanPort.NO_VLAN))));
            for (VlanPort port : tree.deliveries(i)) {
                EntryKey sender = senders.get(port);
                if (sender != null && !(onPlan[i] && sender.equals(tree.key(i, running.label())))) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isInstalled(Hookup hookup) {
        ForwardingEntry entry = running.entries().get(hookup.key());
        return entry != null && entry.outputs().contains(hookup.output());
    }

    /** Whether the goal gives one of this entry's ports to another entry. */
    private boolean yieldsAPort(ForwardingEntry entry) {
        return entry.outputs().stream()
                .anyMatch(output -> !senders.getOrDefault(entry.outletOf(output), entry.key())
                        .equals(entry.key()));
    }

    /** Returns false if the port is taken. */
    private boolean add(Hookup hookup) {
        boolean free = senders.putIfAbsent(hookup.port(), hookup.key()) == null;
        if (free) {
            goal.computeIfAbsent(hookup.key(), key -> new HashSet<>()).add(hookup.output());
        }
        return free;
    }
}
