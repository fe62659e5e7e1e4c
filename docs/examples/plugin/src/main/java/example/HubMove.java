package example;

import dev.coppice.planner.spi.TreeMove;
import dev.coppice.planner.spi.TreeView;
import dev.coppice.planner.spi.TreeView.Arc;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;

/** Proposes a star: shortest paths to the source and the members from the one node that is nearest to them all. */
public final class HubMove implements TreeMove {
    /** The planner waits for a move, and this one searches the whole network once for each end. */
    private static final int MOST_ENDS = 5;

    /** The last step of a shortest path. The path's start has no link and nothing before it. */
    private record Path(String node, double cost, String link, Path before) {}

    @Override
    public String name() {
        return "hub";
    }

    @Override
    public Set<String> propose(TreeView tree) {
        Set<String> ends = new TreeSet<>(tree.terminals());
        ends.add(tree.source());
        if (ends.size() < 3 || ends.size() > MOST_ENDS) {
            return Set.of();
        }
        List<Map<String, Path>> searches =
                ends.stream().map(end -> shortestPaths(tree, end)).toList();
        Set<String> candidates = new TreeSet<>(searches.get(0).keySet());
        searches.forEach(paths -> candidates.retainAll(paths.keySet()));
        Comparator<String> byTotalCost = Comparator.comparingDouble(node ->
                searches.stream().mapToDouble(paths -> paths.get(node).cost()).sum());

        Set<String> links = new HashSet<>();
        candidates.stream().min(byTotalCost).ifPresent(hub -> {
            for (Map<String, Path> paths : searches) {
                for (Path step = paths.get(hub); step.before() != null; step = step.before()) {
                    links.add(step.link());
                }
            }
        });
        return links;
    }

    private static Map<String, Path> shortestPaths(TreeView tree, String start) {
        Map<String, Path> settled = new HashMap<>();
        PriorityQueue<Path> open = new PriorityQueue<>(Comparator.comparingDouble(Path::cost));
        open.add(new Path(start, 0, null, null));
        while (!open.isEmpty()) {
            Path path = open.poll();
            if (settled.putIfAbsent(path.node(), path) == null) {
                for (Arc arc : tree.arcsFrom(path.node())) {
                    open.add(new Path(arc.to(), path.cost() + arc.cost(), arc.link(), path));
                }
            }
        }
        return settled;
    }
}
