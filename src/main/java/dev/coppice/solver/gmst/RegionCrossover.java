package dev.coppice.solver.gmst;

import dev.coppice.solver.gmst.problem.Clusters;
import dev.coppice.solver.gmst.problem.GmstTree;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.UnionFind;
import dev.coppice.solver.graph.mst.SpanningTree;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Takes from another tree the regions in which it is cheaper. A region is a set of clusters where the two trees differ,
 * held together by the edges of either. Regions hardly affect each other, so a tree that is dearer in all may still have
 * some worth taking. For d differences it takes O(dm) time.
 */
final class RegionCrossover {
    private RegionCrossover() {}

    static SpanningTree cross(SpanningTree base, SpanningTree donor, SwitchDescent descent) {
        GmstTree tree = descent.tree();
        SpanningTree best = base;
        tree.set(base);
        for (List<Integer> region : regions(donor, descent)) {
            if (descent.budget().isSpent()) {
                break;
            }
            IntList changed = new IntList();
            for (int vertex : region) {
                tree.choose(vertex);
                changed.add(descent.problem().clusters().of(vertex));
            }
            descent.around(changed);
            // Ties are taken too, which lets the search drift across plateaus.
            best = tree.cost() <= best.cost() ? tree.get() : best;
            tree.set(best);
        }
        return best;
    }

    /** The donor's vertices that the descent's tree lacks, by region. */
    private static Collection<List<Integer>> regions(SpanningTree donor, SwitchDescent descent) {
        Clusters clusters = descent.problem().clusters();
        int[] missing = Arrays.stream(donor.vertices())
                .filter(vertex -> !descent.tree().contains(vertex))
                .toArray();
        BitSet differing = new BitSet();
        Arrays.stream(missing).map(clusters::of).forEach(differing::set);
        UnionFind regions = new UnionFind(clusters.count());
        for (SpanningTree tree : List.of(donor, descent.tree().get())) {
            for (int index = 1; index < tree.size(); index++) {
                int child = clusters.of(tree.vertex(index));
                int parent = clusters.of(tree.vertex(tree.parent(index)));
                if (differing.get(child) && differing.get(parent)) {
                    regions.union(child, parent);
                }
            }
        }
        return Arrays.stream(missing)
                .boxed()
                .collect(Collectors.groupingBy(
                        vertex -> regions.find(clusters.of(vertex)), TreeMap::new, Collectors.toList()))
                .values();
    }
}
