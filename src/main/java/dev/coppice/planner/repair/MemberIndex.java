package dev.coppice.planner.repair;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.event.Attachment;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.Member;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A group's members, numbered as items for one repair, and the vertices at which each can be served. */
final class MemberIndex {
    private final Member[] members;
    private final Topology topology;
    private final Workspace space;
    private final int[][] candidates;
    private final boolean anyOptional;
    private final boolean anyMultiHomed;
    /** Pairs of an item and the next entry at the same vertex. */
    private @Nullable IntList entries;

    MemberIndex(Group group, Topology topology, Workspace space) {
        members = group.members().toArray(new Member[0]);
        this.topology = topology;
        this.space = space;
        candidates = new int[members.length][];
        boolean optional = false;
        boolean multiHomed = false;
        for (Member member : members) {
            optional |= member.isOptional();
            multiHomed |= member.spec().attachments().size() > 1;
        }
        anyOptional = optional;
        anyMultiHomed = multiHomed;
    }

    int size() {
        return members.length;
    }

    Member member(int item) {
        return members[item];
    }

    double demand(int item) {
        return members[item].spec().demand();
    }

    boolean isOptional(int item) {
        return members[item].isOptional();
    }

    /** Infinite for a required member. */
    double prize(int item) {
        Double prize = members[item].spec().prize();
        return prize == null ? Double.POSITIVE_INFINITY : prize;
    }

    boolean anyOptional() {
        return anyOptional;
    }

    boolean anyMultiHomed() {
        return anyMultiHomed;
    }

    /** The vertices of those of its attachments that are up. */
    int[] candidates(int item) {
        if (candidates[item] == null) {
            candidates[item] = findCandidates(members[item]);
        }
        return candidates[item];
    }

    /** Appends the items that can be served at a vertex, whether they are or not. */
    void listItemsAt(int vertex, IntList items) {
        IntList index = index();
        int entry = space.occupied.contains(vertex) ? space.firstEntry[vertex] : NONE;
        for (; entry != NONE; entry = index.get(entry + 1)) {
            items.add(index.get(entry));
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
            space.occupied.clear();
            for (int item = 0; item < members.length; item++) {
                for (int vertex : candidates(item)) {
                    entries.add(item);
                    entries.add(space.occupied.add(vertex) ? NONE : space.firstEntry[vertex]);
                    space.firstEntry[vertex] = entries.size() - 2;
                }
            }
        }
        return entries;
    }
}
