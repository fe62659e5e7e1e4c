package dev.coppice.planner.repair;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.IntList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** What lies near each member. A short search finds it when first asked, so nothing is computed for all pairs. */
final class NearbyMembers {
    private static final int VERTICES = 48;
    private static final int NEIGHBOURS = 6;

    private final GroupDraft draft;
    private final Map<Integer, int[]> known = new HashMap<>();

    NearbyMembers(GroupDraft draft) {
        this.draft = draft;
    }

    /** The nearest first, starting with the item's own. */
    int[] vertices(int item) {
        return known.computeIfAbsent(item, key -> around(draft.roster.candidates(item)));
    }

    /** Appends the few items that a move of this one concerns most. */
    void listNeighbours(int item, IntList items) {
        listItems(item, NEIGHBOURS, items);
    }

    /** Appends up to {@code most} other items, placed or not, the nearest first. */
    void listItems(int item, int most, IntList items) {
        IntList here = new IntList();
        int end = items.size() + most;
        for (int vertex : vertices(item)) {
            here.clear();
            draft.roster.listItemsAt(vertex, here);
            for (int i = 0; i < here.size() && items.size() < end; i++) {
                if (here.get(i) != item && !contains(items, here.get(i))) {
                    items.add(here.get(i));
                }
            }
        }
    }

    /** Appends the items near some vertices, the nearest first. */
    void listItemsAround(int[] vertices, IntList items) {
        for (int vertex : around(vertices)) {
            draft.roster.listItemsAt(vertex, items);
        }
    }

    private int[] around(int[] starts) {
        Dijkstra search = draft.space.search;
        ArcWeights costs = draft.terms.topology().graph()::arcCost;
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

    private static boolean contains(IntList items, int item) {
        for (int i = 0; i < items.size(); i++) {
            if (items.get(i) == item) {
                return true;
            }
        }
        return false;
    }
}
