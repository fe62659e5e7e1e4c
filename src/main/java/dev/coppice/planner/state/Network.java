package dev.coppice.planner.state;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Source;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** All that is known of one network. */
public final class Network {
    private final Topology topology;
    private final BandwidthLedger ledger;
    private final RepairQueue queue = new RepairQueue();
    private final Ports ports = new Ports();
    private final BlockedGroups blocked;
    private final DetouredGroups detoured;
    private final NavigableMap<String, Group> groups = new TreeMap<>();
    private final Map<String, Set<Group>> bySource = new HashMap<>();

    public Network() {
        this(new Topology(), new BandwidthLedger());
    }

    private Network(Topology topology, BandwidthLedger ledger) {
        this.topology = topology;
        this.ledger = ledger;
        detoured = new DetouredGroups(topology, ledger);
        blocked = new BlockedGroups(topology, ledger, queue, detoured);
    }

    /** A network for another thread with copies of some groups, and the room that the others leave them. */
    public Network isolate(List<Group> chosen, Topology frozen) {
        boolean reserves = chosen.stream().anyMatch(group -> group.bandwidthMbps() > 0);
        Network alone = new Network(frozen, reserves ? ledger.without(chosen) : new BandwidthLedger());
        for (Group group : chosen) {
            Group copy = group.copy();
            alone.groups.put(copy.id(), copy);
            for (int i = 0; i < copy.trees().size(); i++) {
                alone.ledger.book(copy.trees().get(i), group.trees().get(i).shape());
            }
        }
        return alone;
    }

    /** A group and its twin, the higher priority first, or the group alone unless the two name each other. */
    public List<Group> withTwin(Group group) {
        GroupUpsert spec = group.spec();
        Group twin = spec == null || spec.twin() == null ? null : groups.get(spec.twin());
        if (twin == null
                || twin.spec() == null
                || !group.id().equals(twin.spec().twin())) {
            return List.of(group);
        }
        boolean first = group.priority() == twin.priority()
                ? group.id().compareTo(twin.id()) < 0
                : group.priority() > twin.priority();
        return first ? List.of(group, twin) : List.of(twin, group);
    }

    /** Gives a group the trees that have been found for its copy. */
    public void adopt(Group group, Group copy) {
        Map<GroupTree, GroupTree.Shape> shapes = new LinkedHashMap<>();
        copy.trees().forEach(tree -> shapes.put(new GroupTree(group, tree.source()), tree.shape()));
        ledger.reroute(group, shapes);
        group.placeMembersLike(copy);
    }

    public Topology topology() {
        return topology;
    }

    public Ports ports() {
        return ports;
    }

    public BandwidthLedger ledger() {
        return ledger;
    }

    public RepairQueue queue() {
        return queue;
    }

    public BlockedGroups blocked() {
        return blocked;
    }

    public DetouredGroups detoured() {
        return detoured;
    }

    /** By id, with those that have members but no definition. */
    public NavigableMap<String, Group> groups() {
        return Collections.unmodifiableNavigableMap(groups);
    }

    public @Nullable Group group(String id) {
        return groups.get(id);
    }

    /** Forgets a group once nothing is left of it. */
    public void dropIfEmpty(Group group) {
        if (group.spec() == null && group.plan() == null && group.members().isEmpty()) {
            groups.remove(group.id(), group);
        }
    }

    Group open(String id) {
        return groups.computeIfAbsent(id, Group::new);
    }

    Set<Group> groupsFedAt(String node) {
        return bySource.getOrDefault(node, Set.of());
    }

    void define(Group group, @Nullable GroupUpsert spec) {
        for (Source source :
                group.spec() == null ? List.<Source>of() : group.spec().sources()) {
            bySource.computeIfPresent(source.node(), (node, fed) -> fed.remove(group) && fed.isEmpty() ? null : fed);
        }
        group.define(spec);
        for (Source source : spec == null ? List.<Source>of() : spec.sources()) {
            bySource.computeIfAbsent(source.node(), node -> new LinkedHashSet<>())
                    .add(group);
        }
    }
}
