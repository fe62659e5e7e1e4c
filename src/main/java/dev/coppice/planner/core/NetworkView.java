package dev.coppice.planner.core;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.plan.Plan;
import dev.coppice.planner.optimize.DeepSearchQueue;
import dev.coppice.planner.state.BandwidthLedger;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.Link;
import dev.coppice.planner.state.Member;
import dev.coppice.planner.state.Network;
import dev.coppice.planner.state.Node;
import dev.coppice.planner.store.Fact;
import dev.coppice.solver.graph.Graph;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a planner's state, on the planner's thread. The records and lists that it returns never change. */
public final class NetworkView {
    /**
     * A link with what runs over it.
     *
     * @param down its own state; it carries nothing either while an end is down
     */
    public record LinkLoad(
            LinkUpsert spec,
            boolean down,
            @Nullable String downReason,
            boolean drained,
            boolean shunned,
            double aToBMbps,
            double bToAMbps,
            int trees) {}

    private final Network network;
    private final DeepSearchQueue deepSearches;

    NetworkView(Network network, DeepSearchQueue deepSearches) {
        this.network = network;
        this.deepSearches = deepSearches;
    }

    /** Rises whenever a node, link or port changes. It starts anew in a restored planner. */
    public long topologyRevision() {
        return network.topology().revision() + network.ports().revision();
    }

    public int nodeCount() {
        return network.topology().nodes().size();
    }

    public int linkCount() {
        return network.topology().links().size();
    }

    public List<Fact.OfNode> nodes() {
        return network.topology().nodes().stream().map(Node::fact).toList();
    }

    public List<LinkLoad> links() {
        return network.topology().links().stream().map(this::load).toList();
    }

    /** By node, and then by port, with those whose node is not known yet. */
    public List<PortUpsert> ports() {
        return network.ports().all().stream().map(Fact.OfPort::spec).toList();
    }

    /** The current plans, as published, in the order of the groups' ids. Consume the stream before the next event. */
    public Stream<Plan> plans() {
        return plansAfter("");
    }

    public Stream<Plan> plansAfter(String group) {
        return network.groups().tailMap(group, false).values().stream()
                .map(Group::plan)
                .filter(Objects::nonNull);
    }

    /** Takes time in the number of groups. */
    public Totals totals() {
        return Totals.of(plans().toList());
    }

    /** A group's current plan, with the latest lower bound that still holds, if any. */
    public Optional<Plan> plan(String group) {
        return find(group)
                .flatMap(found ->
                        Optional.ofNullable(found.plan()).map(plan -> plan.withLowerBound(deepSearches.bound(found))));
    }

    public Optional<GroupUpsert> definition(String group) {
        return find(group).map(Group::spec);
    }

    /** The nodes of a group's sources that are down. */
    public List<String> downSources(String group) {
        return find(group).map(Group::downSources).orElse(List.of());
    }

    /** By node, for those of them that were given a reason. */
    public Map<String, String> downReasons(String group) {
        return find(group).map(Group::downReasons).orElse(Map.of());
    }

    /** The other group of its pair, if the two name each other. */
    public Optional<String> twin(String group) {
        return find(group)
                .filter(found -> network.withTwin(found).size() > 1)
                .map(Group::spec)
                .map(GroupUpsert::twin);
    }

    /** The ids of the members that a group of a pair has, and its twin lacks. */
    public List<String> unpairedMembers(String group) {
        return twin(group).stream()
                .flatMap(twin -> {
                    Set<String> others =
                            members(twin).stream().map(MemberJoin::member).collect(Collectors.toSet());
                    return members(group).stream().map(MemberJoin::member).filter(member -> !others.contains(member));
                })
                .toList();
    }

    public List<MemberJoin> members(String group) {
        return find(group).stream()
                .flatMap(found -> found.members().stream())
                .map(Member::spec)
                .toList();
    }

    /** What shortest-path trees to the served members would cost. One full search for each of the group's trees. */
    public double shortestPathCost(String group) {
        return find(group)
                .map(found -> ShortestPathTrees.cost(network.topology(), found))
                .orElse(0.0);
    }

    private Optional<Group> find(String group) {
        return Optional.ofNullable(network.group(group));
    }

    private LinkLoad load(Link link) {
        BandwidthLedger ledger = network.ledger();
        int forth = link.arcFromA();
        int back = Graph.reverse(forth);
        int trees = ledger.users(forth).size() + ledger.users(back).size();
        return new LinkLoad(
                link.spec(),
                link.fact().down(),
                link.fact().downReason(),
                link.fact().drained(),
                link.fact().shunned(),
                ledger.reservedMbps(forth),
                ledger.reservedMbps(back),
                trees);
    }
}
