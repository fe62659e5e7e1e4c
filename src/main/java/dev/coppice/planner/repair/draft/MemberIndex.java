package dev.coppice.planner.repair.draft;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.event.Attachment;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.Member;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A group's members, numbered as into for one repair, and the vertices at which each can be served. */
public final class MemberIndex {
    private final Member[] members;
    private final Topology topology;
    private final Workspace workspace;
    private final int[][] candidates;
    private final boolean anyOptional;
    private final boolean anyMultiHomed;
    /** Pairs of a member and the next entry at the same vertex. */
    private @Nullable IntList entries;

    MemberIndex(Group group, Topology topology, Workspace workspace) {
        members = group.members().toArray(new Member[0]);
        this.topology = topology;
        this.workspace = workspace;
        candidates = new int[members.length][];
        boolean optional = false;
        boolean multiHomed = false;
        for (Member member : members) {
            optional |= member.isOptional();
            multiHomed |= member.isMultiHomed();
        }
        anyOptional = optional;
        anyMultiHomed = multiHomed;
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

    /** The vertices of those of its attachments that are up. */
    public int[] candidates(int member) {
        if (candidates[member] == null) {
            candidates[member] = findCandidates(members[member]);
        }
        return candidates[member];
    }

    /** Appends the into that can be served at a vertex, whether they are or not. */
    void listMembersAt(int vertex, IntList into) {
        IntList index = index();
        int entry = workspace.occupied.contains(vertex) ? workspace.firstEntry[vertex] : NONE;
        for (; entry != NONE; entry = index.get(entry + 1)) {
            into.add(index.get(entry));
        }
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
