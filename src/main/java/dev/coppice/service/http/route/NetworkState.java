package dev.coppice.service.http.route;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.plan.Hop;
import dev.coppice.plan.Plan;
import dev.coppice.plan.SourceTree;
import dev.coppice.planner.core.NetworkView;
import dev.coppice.planner.core.Totals;
import dev.coppice.planner.store.Fact;
import dev.coppice.service.live.FlapDamper;
import dev.coppice.service.live.LiveNetwork;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A network's nodes and links, with their state and what runs over them, and its ports. */
public record NetworkState(
        String network,
        String revision,
        Totals totals,
        List<NodeState> nodes,
        List<LinkState> links,
        @JsonInclude(JsonInclude.Include.ALWAYS) List<PortUpsert> ports) {
    private static final int MOST_USERS_NAMED = 20;

    public record NodeState(
            @JsonUnwrapped NodeUpsert attributes,
            boolean up,
            boolean drained,
            @Nullable UsedBy usedBy) {}

    public record LinkState(
            @JsonUnwrapped LinkUpsert attributes,
            boolean up,
            @Nullable String downReason,
            boolean drained,
            @Nullable UsedBy usedBy,
            FlapDamper.@Nullable Hold shunned,
            Reserved reservedMbps,
            int trees) {}

    public record Reserved(double aToB, double bToA) {}

    /**
     * The groups that would be cut if a drained link or node were unplugged now.
     *
     * @param groups the first few, by id
     */
    public record UsedBy(List<String> groups, int total) {}

    /** What is read under the planner's lock. */
    private record Copy(
            String revision,
            List<Fact.OfNode> nodes,
            List<NetworkView.LinkLoad> links,
            List<PortUpsert> ports,
            List<Plan> plans) {}

    static NetworkState of(LiveNetwork live) {
        Copy copy = live.read(view -> new Copy(
                live.revision(),
                view.nodes(),
                view.links(),
                view.ports(),
                view.plans().toList()));
        // A stream that starts or ends at a drained node stops with it too, so those count.
        Map<String, UsedBy> nodeUsers = users(
                copy.nodes().stream()
                        .filter(Fact.OfNode::drained)
                        .map(node -> node.spec().node()),
                copy.plans(),
                tree -> Stream.concat(
                        Stream.of(tree.source()), tree.links().stream().map(Hop::to)));
        Map<String, UsedBy> linkUsers = users(
                copy.links().stream()
                        .filter(NetworkView.LinkLoad::drained)
                        .map(link -> link.spec().link()),
                copy.plans(),
                tree -> tree.links().stream().map(Hop::link));
        return new NetworkState(
                live.id(),
                copy.revision(),
                Totals.of(copy.plans()),
                copy.nodes().stream()
                        .map(node -> new NodeState(
                                node.spec(),
                                !node.down(),
                                node.drained(),
                                nodeUsers.get(node.spec().node())))
                        .toList(),
                copy.links().stream()
                        .map(link -> new LinkState(
                                link.spec(),
                                !link.down(),
                                link.downReason(),
                                link.drained(),
                                linkUsers.get(link.spec().link()),
                                live.hold(link.spec().link()).orElse(null),
                                new Reserved(link.aToBMbps(), link.bToAMbps()),
                                link.trees()))
                        .toList(),
                copy.ports());
    }

    private static Map<String, UsedBy> users(
            Stream<String> drained, List<Plan> plans, Function<SourceTree, Stream<String>> parts) {
        Map<String, Set<String>> groups = drained.collect(Collectors.toMap(id -> id, id -> new LinkedHashSet<>()));
        for (Plan plan : groups.isEmpty() ? List.<Plan>of() : plans) {
            plan.trees().stream()
                    .flatMap(parts)
                    .map(groups::get)
                    .filter(Objects::nonNull)
                    .forEach(users -> users.add(plan.group()));
        }
        Map<String, UsedBy> users = new HashMap<>();
        groups.forEach((id, all) ->
                users.put(id, new UsedBy(all.stream().limit(MOST_USERS_NAMED).toList(), all.size())));
        return users;
    }
}
