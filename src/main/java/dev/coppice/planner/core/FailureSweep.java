package dev.coppice.planner.core;

import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.plan.Hop;
import dev.coppice.plan.Plan;
import dev.coppice.plan.SourceTree;
import dev.coppice.planner.store.Fact;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Tries every single failure of a link, a node or a shared risk, each on its own copy of the network. */
public final class FailureSweep {
    public enum Target {
        LINKS,
        NODES,
        RISKS
    }

    /**
     * What one failure would do. A member of a pair counts once, and only if it is left with neither copy.
     *
     * @param type {@code link.down}, {@code node.down} or {@code risk}
     * @param failure the id of the link, node or risk
     * @param membersLost members that are served now and would not be after the repair
     * @param membersCut members whose stream would stop, at least until the repair
     * @param costAdded which is negative where the branches of lost members outweigh the detours
     */
    public record Impact(
            String network,
            String type,
            String failure,
            int membersLost,
            int membersCut,
            double costAdded,
            int groups,
            int linkChanges) {}

    /** The worst first. */
    public static final Comparator<Impact> RANKING = Comparator.comparingInt(Impact::membersLost)
            .thenComparingDouble(Impact::costAdded)
            .reversed()
            .thenComparing(Impact::network)
            .thenComparing(Impact::failure);

    /** A member of a stream, which a pair names by the first of its two groups. */
    private record Receiver(String stream, String member) {}

    private final Snapshot snapshot;
    private final Target target;
    private final List<Fact> topology = new ArrayList<>();
    private final Map<String, List<Fact>> byGroup = new HashMap<>();
    private final Map<String, Plan> plans = new HashMap<>();
    private final Map<String, String> namedTwins = new HashMap<>();

    /** The links or nodes that each failure takes down, and the groups that use each of those. */
    private final Map<String, Set<String>> failures = new HashMap<>();

    private final Map<String, Set<String>> users = new HashMap<>();

    /** A repair of one of these can pre-empt or make room for any other. */
    private final Set<String> sharingBandwidth = new TreeSet<>();

    private FailureSweep(Snapshot snapshot, Target target) {
        this.snapshot = snapshot;
        this.target = target;
        snapshot.facts().forEach(this::file);
    }

    /** One entry for each link or node that is up, or for each risk with such a link. */
    public static List<Impact> run(Snapshot snapshot, Target target) {
        FailureSweep sweep = new FailureSweep(snapshot, target);
        return sweep.failures.entrySet().parallelStream()
                .map(failure -> sweep.impactOf(failure.getKey(), failure.getValue()))
                .sorted(RANKING)
                .toList();
    }

    private void file(Fact fact) {
        String id = fact.key().id();
        switch (fact.key().kind()) {
            case NODE, LINK, PROGRESS -> topology.add(fact);
            case GROUP, MEMBER, PLAN ->
                byGroup.computeIfAbsent(id, group -> new ArrayList<>()).add(fact);
            case PORT -> {} // No plan depends on one, so no trial needs a copy.
        }
        if (fact instanceof Fact.OfNode node && !node.down() && target == Target.NODES) {
            add(failures, id, id);
        } else if (fact instanceof Fact.OfLink link && !link.down() && target != Target.NODES) {
            (target == Target.LINKS ? List.of(id) : link.spec().risks()).forEach(name -> add(failures, name, id));
        } else if (fact instanceof Fact.OfGroup group) {
            namedTwins.put(id, Objects.requireNonNullElse(group.spec().twin(), id));
            if (group.spec().bandwidthMbps() > 0) {
                sharingBandwidth.add(id);
            }
        } else if (fact instanceof Fact.OfPlan stored) {
            plans.put(id, stored.plan());
            stored.plan().trees().stream().flatMap(this::partsUsedBy).forEach(part -> add(users, part, id));
        }
    }

    private Stream<String> partsUsedBy(SourceTree tree) {
        return target == Target.NODES
                ? Stream.concat(Stream.of(tree.source()), tree.links().stream().map(Hop::to))
                : tree.links().stream().map(Hop::link);
    }

    private Impact impactOf(String name, Set<String> failed) {
        Set<String> hit = withTwins(failed.stream().flatMap(part -> users.getOrDefault(part, Set.of()).stream()));
        List<Plan> repairs = hit.isEmpty() ? List.of() : repairs(failed, hit);
        Map<String, Plan> after = new HashMap<>();
        withTwins(Stream.concat(hit.stream(), repairs.stream().map(Plan::group)))
                .forEach(group -> after.put(group, planOf(group)));
        List<Plan> before = List.copyOf(after.values());
        repairs.forEach(plan -> after.put(plan.group(), plan));

        Set<Receiver> lost = receivers(before, Set.of());
        int cut = lost.size() - receivers(before, failed).size();
        lost.removeAll(receivers(after.values(), Set.of()));
        double cost = 0;
        int changes = 0;
        for (Plan plan : repairs) {
            cost += plan.cost() - planOf(plan.group()).cost();
            changes += plan.changes().size();
        }
        String type = target == Target.RISKS ? "risk" : down(name).type();
        return new Impact(snapshot.network(), type, name, lost.size(), cut, cost, repairs.size(), changes);
    }

    /** Copies only the groups that the failure can touch. */
    private List<Plan> repairs(Set<String> failed, Set<String> hit) {
        Set<String> groups = Collections.disjoint(sharingBandwidth, hit)
                ? hit
                : withTwins(Stream.concat(hit.stream(), sharingBandwidth.stream()));
        List<Fact> facts = new ArrayList<>(topology);
        groups.forEach(group -> facts.addAll(byGroup.getOrDefault(group, List.of())));
        return new Snapshot(snapshot.network(), snapshot.options(), facts)
                .whatIf(failed.stream()
                        .map(part -> new Event(snapshot.network(), down(part)))
                        .toList())
                .plans();
    }

    /** Those that some plans reach without some links or nodes. */
    private Set<Receiver> receivers(Collection<Plan> somePlans, Set<String> failed) {
        Set<Receiver> receivers = new HashSet<>();
        for (Plan plan : somePlans) {
            String stream = Collections.min(List.of(plan.group(), twinOf(plan.group())));
            for (SourceTree tree : plan.trees()) {
                Set<String> fed = new HashSet<>();
                if (target != Target.NODES || !failed.contains(tree.source())) {
                    fed.add(tree.source());
                }
                for (Hop hop : tree.links()) {
                    if (fed.contains(hop.from()) && !failed.contains(target == Target.NODES ? hop.to() : hop.link())) {
                        fed.add(hop.to());
                    }
                }
                tree.members().stream()
                        .filter(served -> fed.contains(served.node()))
                        .forEach(served -> receivers.add(new Receiver(stream, served.member())));
            }
        }
        return receivers;
    }

    private Set<String> withTwins(Stream<String> groups) {
        return new TreeSet<>(
                groups.flatMap(group -> Stream.of(group, twinOf(group))).toList());
    }

    /** The group itself unless it is one of a pair. */
    private String twinOf(String group) {
        String twin = namedTwins.getOrDefault(group, group);
        return group.equals(namedTwins.get(twin)) && plans.containsKey(twin) ? twin : group;
    }

    private Plan planOf(String group) {
        return Objects.requireNonNull(plans.get(group));
    }

    private Action down(String part) {
        return target == Target.NODES ? new NodeDown(part) : new LinkDown(part);
    }

    private static void add(Map<String, Set<String>> sets, String key, String element) {
        sets.computeIfAbsent(key, absent -> new TreeSet<>()).add(element);
    }
}
