package dev.coppice.planner.state;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Source;
import dev.coppice.plan.Cause;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Twin;
import dev.coppice.planner.store.Fact;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A group's definition, members, trees and last plan. It has no definition while only its members are known. */
public final class Group {
    private static final int[] NO_ARCS = {};

    private final String id;
    /** In the order of their ids. Each repair reads them all, which a list does several times faster than a tree. */
    private final List<Member> members = new ArrayList<>();

    private @Nullable GroupUpsert spec;
    private List<String> downSources = List.of();
    private Map<String, String> downReasons = Map.of();
    private List<GroupTree> trees = List.of();
    private @Nullable Plan plan;
    private Map<String, int[]> publishedArcs = Map.of();
    private double publishedMbps;
    private @Nullable Cause optimizeCause;
    private @Nullable Twin twin;
    private long revision;

    Group(String id) {
        this.id = id;
    }

    public String id() {
        return id;
    }

    public @Nullable GroupUpsert spec() {
        return spec;
    }

    /** The nodes of the sources that are down, in the order of the sources. */
    public List<String> downSources() {
        return downSources;
    }

    public Map<String, String> downReasons() {
        return downReasons;
    }

    /** The {@code group.optimize} that is yet to be carried out, if any. */
    public @Nullable Cause optimizeCause() {
        return optimizeCause;
    }

    public void setOptimizeCause(@Nullable Cause cause) {
        optimizeCause = cause;
    }

    /** Only for a group that is defined. */
    public Fact.OfGroup fact() {
        return new Fact.OfGroup(
                Objects.requireNonNull(spec),
                optimizeCause != null,
                optimizeCause == null ? null : optimizeCause.id(),
                downSources,
                downReasons);
    }

    public int priority() {
        return spec == null ? 0 : spec.priority();
    }

    public double bandwidthMbps() {
        return spec == null ? 0 : spec.bandwidthMbps();
    }

    /** In the order of their ids. */
    public List<Member> members() {
        return Collections.unmodifiableList(members);
    }

    /** The trees in use, in the order of the sources. */
    public List<GroupTree> trees() {
        return trees;
    }

    public @Nullable GroupTree tree(String source) {
        for (GroupTree tree : trees) {
            if (tree.source().equals(source)) {
                return tree;
            }
        }
        return null;
    }

    void setTrees(List<GroupTree> trees) {
        this.trees = trees;
    }

    /** How its trees lie beside those of its twin, if it is one of a pair. */
    public @Nullable Twin twin() {
        return twin;
    }

    public void setTwin(@Nullable Twin found) {
        twin = found;
    }

    /** The last that was published. */
    public @Nullable Plan plan() {
        return plan;
    }

    /** The arcs of a source's links in that plan, in the same order. */
    public int[] publishedArcs(String source) {
        return publishedArcs.getOrDefault(source, NO_ARCS);
    }

    /** Records a plan that shows the trees as they are now, or that the group has none any longer. */
    public void publish(@Nullable Plan published) {
        plan = published;
        publishedMbps = bandwidthMbps();
        publishedArcs = trees.size() == 1
                ? Map.of(trees.get(0).source(), trees.get(0).arcs())
                : trees.stream().collect(Collectors.toMap(GroupTree::source, GroupTree::arcs));
        revision++;
    }

    /** Records that the last plan still stands, under the present definition. */
    public void keepPlan() {
        publishedMbps = bandwidthMbps();
    }

    /** What that plan reserves on each of its links. */
    public double publishedMbps() {
        return publishedMbps;
    }

    /** Rises with each change to the definition, the sources, the members or the plan. */
    public long revision() {
        return revision;
    }

    /** A copy for another thread, whose trees no ledger knows yet. */
    Group copy() {
        Group copy = new Group(id);
        copy.spec = spec;
        copy.downSources = downSources;
        copy.downReasons = downReasons;
        copy.plan = plan;
        copy.publishedArcs = publishedArcs;
        copy.revision = revision;
        copy.trees =
                trees.stream().map(tree -> new GroupTree(copy, tree.source())).toList();
        members.forEach(member -> copy.members.add(new Member(member.spec())));
        copy.placeMembersLike(this);
        return copy;
    }

    /** The other group has the same members, and trees from the same sources. */
    void placeMembersLike(Group other) {
        for (int i = 0; i < members.size(); i++) {
            Member model = other.members.get(i);
            Member member = members.get(i);
            if (model.tree() != null && model.served() != null) {
                member.serve(
                        trees.get(other.trees.indexOf(model.tree())),
                        model.vertex(),
                        model.served().node());
            } else if (model.unserved() != null) {
                member.refuse(model.unserved());
            }
        }
    }

    void define(@Nullable GroupUpsert definition) {
        spec = definition;
        setDownSources(downSources, downReasons);
    }

    /** Nodes at which it has no source are left out. */
    void setDownSources(Collection<String> nodes, Map<String, String> reasons) {
        downSources = spec == null || nodes.isEmpty()
                ? List.of()
                : spec.sources().stream()
                        .map(Source::node)
                        .filter(nodes::contains)
                        .toList();
        SortedMap<String, String> kept = new TreeMap<>(reasons);
        kept.keySet().retainAll(downSources);
        downReasons = kept.isEmpty() ? Map.of() : Collections.unmodifiableSortedMap(kept);
        revision++;
    }

    @Nullable
    Member member(String member) {
        int place = placeOf(member);
        return place < 0 ? null : members.get(place);
    }

    void put(Member member) {
        int place = placeOf(member.id());
        if (place < 0) {
            members.add(~place, member);
        } else {
            members.set(place, member);
        }
        revision++;
    }

    void remove(String member) {
        members.remove(placeOf(member));
        revision++;
    }

    /** Negative if there is no such member: the complement of where it would stand. */
    private int placeOf(String member) {
        int low = 0;
        for (int high = members.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (members.get(middle).id().compareTo(member) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low < members.size() && members.get(low).id().equals(member) ? low : ~low;
    }
}
