package dev.coppice.planner;

import static java.lang.Double.POSITIVE_INFINITY;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.coppice.event.Action;
import dev.coppice.event.Attachment;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.SourceUp;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.plan.Hop;
import dev.coppice.plan.LinkChange;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Reason;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import dev.coppice.plan.Status;
import dev.coppice.plan.Unserved;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;

/** Holds a stream of plans to the contract. It shares no code with the planner. */
final class Verifier {
    private static final double SLACK = 1e-6;

    private record Branch(String source, String link, String from, String to) {}

    final Model model = new Model();
    final Map<String, Plan> plans = new TreeMap<>();
    private final List<Action> history = new ArrayList<>();
    private long version;

    Verifier copy() {
        Verifier copy = new Verifier();
        copy.history.addAll(history);
        history.forEach(copy.model::apply);
        copy.plans.putAll(plans);
        copy.version = version;
        return copy;
    }

    /** Takes the plans that some actions have caused, and checks the whole state. */
    void check(List<Action> actions, List<Plan> published) {
        Set<List<String>> failedBefore = failed();
        Map<String, Plan> plansBefore = Map.copyOf(plans);
        history.addAll(actions);
        actions.forEach(model::apply);
        published.forEach(this::accept);
        if (actions.size() == 1 && actions.get(0) instanceof SourceUp up) {
            checkReturn(model.groups.get(up.group()), plansBefore.get(up.group()));
        }
        assertThat(plans.keySet()).isEqualTo(model.groups.keySet());
        model.groups.values().forEach(group -> checkPlan(group, plans.get(group.group())));
        for (LinkUpsert link : model.links.values()) {
            for (String from : List.of(link.a(), link.b())) {
                assertThat(reserved(link, from, 0))
                        .as("bandwidth on %s", link)
                        .isLessThanOrEqualTo(Model.capacityMbps(link, from) + SLACK);
            }
        }
        if (actions.size() == 1 && actions.get(0) instanceof MemberJoin join) {
            failed().stream()
                    .filter(member ->
                            !failedBefore.contains(member) && !member.equals(List.of(join.group(), join.member())))
                    .forEach(
                            member -> assertThat(model.groups.get(member.get(0)).priority())
                                    .as("the priority of %s, which a join has displaced", member)
                                    .isLessThan(model.groups.get(join.group()).priority()));
        }
    }

    /** Under {@code never}, a source that returns moves nobody unless an aim above cost demands it. */
    private void checkReturn(GroupUpsert group, Plan before) {
        if (group.rearrange() == Rearrange.NEVER
                && before.status() == Status.COMPLETE
                && before.twin() == null
                && model.drainedLinks.isEmpty()
                && model.drainedNodes.isEmpty()) {
            assertThat(Way.allOf(plans.get(group.group()))).containsAllEntriesOf(Way.allOf(before));
        }
    }

    private void accept(Plan plan) {
        Plan before = plan.status() == Status.REMOVED ? plans.remove(plan.group()) : plans.put(plan.group(), plan);
        assertThat(plan.version()).isGreaterThan(version);
        assertThat(plan.previous()).isEqualTo(before == null ? null : before.version());
        assertThat(before == null ? null : content(before)).isNotEqualTo(content(plan));
        version = plan.version();

        Set<Branch> applied = branches(before);
        Set<List<String>> fed = new HashSet<>();
        for (LinkChange change : plan.changes()) {
            Branch branch = new Branch(change.source(), change.link(), change.from(), change.to());
            if (change.op() == LinkChange.Op.ADD) {
                assertThat(applied.add(branch) && !fed.contains(List.of(change.source(), change.from())))
                        .as("%s is new, and comes before the link that feeds it", change)
                        .isTrue();
                fed.add(List.of(change.source(), change.to()));
            } else {
                assertThat(applied.remove(branch)).as("%s was there", change).isTrue();
            }
        }
        assertThat(applied).isEqualTo(branches(plan));
        assertThat(plan.changes()).isSortedAccordingTo(Comparator.comparing(LinkChange::op));
        assertThat(requireNonNullElse(plan.lowerBound(), 0.0)).isBetween(0.0, plan.cost() + SLACK);
    }

    private void checkPlan(GroupUpsert group, Plan plan) {
        DrainVerifier.check(model, group, plan);
        TwinVerifier.check(model, group, plans);
        Map<String, MemberJoin> members = model.members(group.group());
        List<String> listed = new ArrayList<>();
        plan.trees().forEach(tree -> tree.members().forEach(member -> listed.add(member.member())));
        plan.unserved().forEach(member -> listed.add(member.member()));
        assertThat(listed.stream().sorted().toList()).isEqualTo(List.copyOf(members.keySet()));
        assertThat(plan.trees().size()).isLessThanOrEqualTo(requireNonNullElse(group.maxTrees(), Integer.MAX_VALUE));
        double cost = plan.trees().stream()
                .mapToDouble(tree -> checkTree(group, tree))
                .sum();
        assertThat(plan.cost()).isCloseTo(cost, within(SLACK * (1 + cost)));
        boolean complete = plan.unserved().stream().allMatch(member -> member.reason() == Reason.DECLINED);
        Status lacking = plan.trees().isEmpty() ? Status.UNROUTED : Status.PARTIAL;
        assertThat(plan.status()).isEqualTo(complete ? Status.COMPLETE : lacking);
        for (Unserved entry : plan.unserved()) {
            assertThat(entry.reason())
                    .as("%s in %s", entry, plan)
                    .isEqualTo(reasonUnserved(group, plan, members.get(entry.member())));
        }
    }

    /** Returns the tree's cost. */
    private double checkTree(GroupUpsert group, SourceTree tree) {
        Source source = group.sources().stream()
                .filter(it -> it.node().equals(tree.source()))
                .findAny()
                .orElseThrow();
        Map<String, Double> delays = new HashMap<>(Map.of(tree.source(), 0.0));
        Set<String> useful = new HashSet<>();
        double cost = 0;
        for (Hop hop : tree.links()) {
            LinkUpsert link = model.links.get(hop.link());
            assertThat(hop)
                    .isIn(
                            new Hop(link.link(), link.a(), link.b(), link.aPort(), link.bPort()),
                            new Hop(link.link(), link.b(), link.a(), link.bPort(), link.aPort()));
            assertThat(model.isUsable(link, group)).as("%s is usable", link).isTrue();
            assertThat(delays.put(hop.to(), delays.get(hop.from()) + Model.delayMs(link, hop.from())))
                    .as("%s is fed once", hop.to())
                    .isNull();
            useful.add(hop.from());
            cost += Model.cost(link, hop.from());
        }
        double load = 0;
        for (Served served : tree.members()) {
            MemberJoin member = model.members(group.group()).get(served.member());
            assertThat(member.attachments()).contains(new Attachment(served.node(), served.port(), served.vlan()));
            assertThat(served.sourceAddress()).isEqualTo(member.sourceAddress());
            assertThat(model.mayFeed(group, source, member))
                    .as("%s may feed %s", source, member)
                    .isTrue();
            assertThat(delays.get(served.node())).isLessThanOrEqualTo(bound(group));
            useful.add(served.node());
            load += member.demand();
        }
        assertThat(model.isLive(tree.source())).isTrue();
        assertThat(tree.vlan()).isEqualTo(source.vlan());
        assertThat(useful).as("every branch ends at a member").isEqualTo(delays.keySet());
        assertThat(tree.maxDelayMs()).isEqualTo(Collections.max(delays.values()));
        assertThat(tree.load()).isEqualTo(load).isLessThanOrEqualTo(requireNonNullElse(source.maxLoad(), load));
        assertThat(tree.underloaded()).isEqualTo(load < requireNonNullElse(source.minLoad(), 0.0));
        return cost;
    }

    /** Null if nothing stands in the way. */
    private Reason reasonUnserved(GroupUpsert group, Plan plan, MemberJoin member) {
        if (member.prize() != null) {
            return Reason.DECLINED;
        }
        Reason farthest = Reason.UNREACHABLE;
        for (Source source : group.sources()) {
            Reason reason = model.mayFeed(group, source, member)
                    ? reasonUnserved(group, plan, member, source)
                    : Reason.UNREACHABLE;
            if (reason == null) {
                return null;
            }
            farthest = reason.compareTo(farthest) > 0 ? reason : farthest;
        }
        return farthest;
    }

    private Reason reasonUnserved(GroupUpsert group, Plan plan, MemberJoin member, Source source) {
        Optional<SourceTree> own = plan.trees().stream()
                .filter(tree -> tree.source().equals(source.node()))
                .findAny();
        BiPredicate<LinkUpsert, String> hasRoom = (link, from) -> group.bandwidthMbps() == 0
                || own.filter(tree -> uses(tree, link, from)).isPresent()
                || reserved(link, from, group.priority()) + group.bandwidthMbps() <= Model.capacityMbps(link, from);
        double anyhow = soonest(member, model.delays(source.node(), group, (link, from) -> true));
        if (anyhow > bound(group)) {
            return anyhow == POSITIVE_INFINITY ? Reason.UNREACHABLE : Reason.DELAY;
        }
        if (soonest(member, model.delays(source.node(), group, hasRoom)) > bound(group)) {
            return Reason.BANDWIDTH;
        }
        boolean maySend =
                own.isPresent() || plan.trees().size() < requireNonNullElse(group.maxTrees(), Integer.MAX_VALUE);
        double load = own.map(SourceTree::load).orElse(0.0) + member.demand();
        return (maySend && load <= requireNonNullElse(source.maxLoad(), load)) ? null : Reason.SOURCE_LOAD;
    }

    private double reserved(LinkUpsert link, String from, int fromPriority) {
        double mbps = 0;
        for (GroupUpsert group : model.groups.values()) {
            for (SourceTree tree : plans.get(group.group()).trees()) {
                mbps += (group.priority() >= fromPriority && uses(tree, link, from)) ? group.bandwidthMbps() : 0;
            }
        }
        return mbps;
    }

    private Set<List<String>> failed() {
        return plans.values().stream()
                .flatMap(plan -> plan.unserved().stream()
                        .filter(member -> member.reason() != Reason.DECLINED)
                        .map(member -> List.of(plan.group(), member.member())))
                .collect(Collectors.toSet());
    }

    private static boolean uses(SourceTree tree, LinkUpsert link, String from) {
        return tree.links().stream()
                .anyMatch(hop -> hop.link().equals(link.link()) && hop.from().equals(from));
    }

    private static double soonest(MemberJoin member, Map<String, Double> delays) {
        return member.attachments().stream()
                .mapToDouble(attachment -> delays.getOrDefault(attachment.node(), POSITIVE_INFINITY))
                .min()
                .orElseThrow();
    }

    private static double bound(GroupUpsert group) {
        return requireNonNullElse(group.maxDelayMs(), Double.MAX_VALUE / 2) + SLACK;
    }

    private static List<Object> content(Plan plan) {
        return Arrays.asList(
                plan.status(), plan.cost(), plan.address(), plan.trees(), plan.unserved(), plan.drained(), plan.twin());
    }

    private static Set<Branch> branches(Plan plan) {
        Set<Branch> branches = new HashSet<>();
        for (SourceTree tree : plan == null ? List.<SourceTree>of() : plan.trees()) {
            tree.links().forEach(hop -> branches.add(new Branch(tree.source(), hop.link(), hop.from(), hop.to())));
        }
        return branches;
    }
}
