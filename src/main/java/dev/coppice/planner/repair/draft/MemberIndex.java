package dev.coppice.planner.repair.draft;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.event.Attachment;
import dev.coppice.event.Source;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.Member;
import dev.coppice.planner.state.SourceFilter;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A group's members, numbered for one repair, and the vertices at which each can be served. */
public final class MemberIndex {
    private final Member[] members;
    private final List<Source> sources;
    private final Topology topology;
    private final Workspace workspace;
    private final int[][] candidates;
    private final boolean anyOptional;
    private final boolean anyMultiHomed;
    private final boolean anySourceSpecific;
    /** The trees that each filter admits, since comparing addresses is too slow for a search. */
    private final Map<SourceFilter, BitSet> admitted = new HashMap<>();
    /** Pairs of a member and the next entry at the same vertex. */
    private @Nullable IntList entries;

    /** The sources are those that are up, in the order of the draft's trees. */
    MemberIndex(Group group, List<Source> sources, Topology topology, Workspace workspace) {
        members = group.members().toArray(new Member[0]);
        this.sources = sources;
        this.topology = topology;
        this.workspace = workspace;
        candidates = new int[members.length][];
        boolean optional = false;
        boolean multiHomed = false;
        boolean sourceSpecific = false;
        for (Member member : members) {
            optional |= member.isOptional();
            multiHomed |= member.isMultiHomed();
            sourceSpecific |= !member.sources().admitsAll();
        }
        anyOptional = optional;
        anyMultiHomed = multiHomed;
        anySourceSpecific = sourceSpecific;
    }

    public int size() {
        return members.length;
    }

    public Member get(int member) {
        return members[member];
    }

    public double demand(int member) {
        return members[member].demand();
    }

    public boolean isOptional(int member) {
        return members[member].isOptional();
    }

    /** Infinite for a required member. */
    public double prize(int member) {
        Double prize = members[member].spec().prize();
        return prize == null ? Double.POSITIVE_INFINITY : prize;
    }

    public boolean anyOptional() {
        return anyOptional;
    }

    public boolean anyMultiHomed() {
        return anyMultiHomed;
    }

    public boolean anySourceSpecific() {
        return anySourceSpecific;
    }

    /** Whether the source of a tree has an address that the member takes. */
    public boolean accepts(int member, int tree) {
        return !anySourceSpecific
                || members[member].sources().admitsAll()
                || treesFor(member).get(tree);
    }

    /** Whether it has asked for an address from which no source that is up can send. */
    public boolean lacksSource(int member) {
        return !members[member].sources().admitsAll() && treesFor(member).isEmpty();
    }

    /** The vertices of those of its attachments that are up. One that lacks a source has none, so no search considers it. */
    public int[] candidates(int member) {
        if (candidates[member] == null) {
            candidates[member] = lacksSource(member) ? new int[0] : findCandidates(members[member]);
        }
        return candidates[member];
    }

    /** Appends the members that can be served at a vertex, whether they are or not. */
    void listMembersAt(int vertex, IntList into) {
        IntList index = index();
        int entry = workspace.occupied.contains(vertex) ? workspace.firstEntry[vertex] : NONE;
        for (; entry != NONE; entry = index.get(entry + 1)) {
            into.add(index.get(entry));
        }
    }

    private BitSet treesFor(int member) {
        return admitted.computeIfAbsent(members[member].sources(), filter -> {
            BitSet trees = new BitSet();
            for (int tree = 0; tree < sources.size(); tree++) {
                trees.set(tree, filter.admits(sources.get(tree)));
            }
            return trees;
        });
    }

    private int[] findCandidates(Member member) {
        List<Attachment> attachments = member.spec().attachments();
        if (attachments.size() == 1) {
            int vertex = member.vertex() != NONE
                    ? member.vertex()
                    : topology.liveVertex(attachments.get(0).node());
            return vertex != NONE && topology.isLive(vertex) ? new int[] {vertex} : new int[0];
        }
        return attachments.stream()
                .mapToInt(attachment -> topology.liveVertex(attachment.node()))
                .filter(vertex -> vertex != NONE)
                .distinct()
                .toArray();
    }

    private IntList index() {
        if (entries == null) {
            entries = new IntList();
            workspace.occupied.clear();
            for (int member = 0; member < members.length; member++) {
                for (int vertex : candidates(member)) {
                    entries.add(member);
                    entries.add(workspace.occupied.add(vertex) ? NONE : workspace.firstEntry[vertex]);
                    workspace.firstEntry[vertex] = entries.size() - 2;
                }
            }
        }
        return entries;
    }
}
