package dev.coppice.planner.repair.draft;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** What lies near each member. A short search finds it when first asked, so nothing is computed for all pairs. */
public final class NearbyMembers {
    private static final int VERTICES = 48;
    private static final int NEIGHBOURS = 6;

    private final GroupDraft draft;
    private final Map<Integer, int[]> known = new HashMap<>();

    public NearbyMembers(GroupDraft draft) {
        this.draft = draft;
    }

    /** The nearest first, starting with the member's own. */
    public int[] vertices(int member) {
        return known.computeIfAbsent(member, key -> around(draft.members().candidates(member)));
    }

    /** Appends the few members that a move of this one concerns most. */
    public void listNeighbours(int member, IntList members) {
        listNearest(member, NEIGHBOURS, members);
    }

    /** Appends up to {@code most} other members, placed or not, the nearest first. */
    public void listNearest(int member, int most, IntList members) {
        IntList here = new IntList();
        int end = members.size() + most;
        for (int vertex : vertices(member)) {
            here.clear();
            draft.members().listMembersAt(vertex, here);
            for (int i = 0; i < here.size() && members.size() < end; i++) {
                if (here.get(i) != member && !isListed(members, here.get(i))) {
                    members.add(here.get(i));
                }
            }
        }
    }

    /** Appends the members near some vertices, the nearest first. */
    public void listMembersAround(int[] vertices, IntList members) {
        for (int vertex : around(vertices)) {
            draft.members().listMembersAt(vertex, members);
        }
    }

    private int[] around(int[] starts) {
        Dijkstra search = draft.workspace().search();
        ArcWeights costs = draft.constraints().topology().graph()::arcCost;
        IntList settled = new IntList();
        search.reset();
        Arrays.stream(starts).forEach(search::start);
        for (int vertex = search.next(); vertex != NONE && settled.size() < VERTICES; vertex = search.next()) {
            settled.add(vertex);
            search.expand(vertex, costs);
        }
        draft.chargeSearches();
        return settled.toArray();
    }

    private static boolean isListed(IntList members, int member) {
        return members.anyMatch(listed -> listed == member);
    }
}
