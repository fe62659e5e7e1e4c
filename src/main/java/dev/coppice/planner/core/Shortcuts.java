package dev.coppice.planner.core;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.plan.Cause;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.GroupTree;
import dev.coppice.planner.state.ImprovedLinks;
import dev.coppice.planner.state.Member;
import dev.coppice.planner.state.Network;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * Finds the groups that might gain by a link that has returned, become cheaper or gained room. Two searches from the link's ends serve
 * all of them: a key path is worth another look only if a way over the link joins its two sides for less.
 */
final class Shortcuts {
    /** Past this many links, searching from each costs more than visiting every group. */
    private static final int MOST_LINKS = 12;

    /** A way that is somewhat dearer than a key path may still replace a key vertex. */
    private static final double LEEWAY = 1.25;

    private final Network network;
    private final Graph graph;
    private Dijkstra fromTail;
    private Dijkstra fromHead;
    private int[] places = new int[0];

    Shortcuts(Network network) {
        this.network = network;
        graph = network.topology().graph();
        fromTail = new Dijkstra(graph);
        fromHead = new Dijkstra(graph);
    }

    void offer(ImprovedLinks improved) {
        List<GroupTree> trees = new ArrayList<>();
        for (Group group : network.groups().values()) {
            if (improved.edges().size() > MOST_LINKS && !group.trees().isEmpty()) {
                network.queue().add(group, improved.cause()).suspectAll();
            } else {
                trees.addAll(group.trees());
            }
        }
        for (int edge : trees.isEmpty() ? Set.<Integer>of() : improved.edges()) {
            if (graph.isEnabled(edge)) {
                offer(edge, trees, improved.cause());
            }
        }
    }

    void offerRoom(int freedArc, List<Group> groups, Cause cause) {
        offer(
                Graph.edgeOf(freedArc),
                groups.stream().flatMap(group -> group.trees().stream()).toList(),
                cause);
    }

    private void offer(int edge, List<GroupTree> trees, Cause cause) {
        if (graph.vertexCount() > places.length) {
            places = new int[2 * graph.vertexCount()];
            fromTail = new Dijkstra(graph, places.length);
            fromHead = new Dijkstra(graph, places.length);
        }
        double longest = trees.stream()
                .mapToDouble(tree -> tree.shape().longestKeyPath())
                .max()
                .orElse(0);
        int arc = Graph.forwardArc(edge);
        search(fromTail, graph.tail(arc), edge, LEEWAY * longest - graph.cost(edge));
        search(fromHead, graph.head(arc), edge, LEEWAY * longest - graph.cost(edge));
        for (GroupTree tree : trees) {
            List<Integer> suspects = undercut(tree, graph.cost(edge));
            if (!suspects.isEmpty() || hasOtherChoices(tree.group())) {
                network.queue().add(tree.group(), cause).suspect(suspects);
            }
        }
    }

    private void search(Dijkstra search, int end, int edge, double radius) {
        ArcWeights weights = arc -> Graph.edgeOf(arc) == edge ? POSITIVE_INFINITY : graph.arcCost(arc);
        search.reset();
        search.start(end);
        for (int vertex = search.next(radius); vertex != NONE; vertex = search.next(radius)) {
            search.expand(vertex, weights);
        }
    }

    /** The lower ends of the key paths that a way over the link undercuts. */
    private List<Integer> undercut(GroupTree tree, double linkCost) {
        int[] arcs = tree.arcs();
        List<Integer> suspects = new ArrayList<>();
        if (arcs.length == 0) {
            return suspects;
        }
        // The root is at place 0, and the head of arc i at place i + 1.
        int[] vertices = new int[arcs.length + 1];
        int[] parents = new int[vertices.length];
        int[] ways = new int[vertices.length];
        vertices[0] = graph.tail(arcs[0]);
        places[vertices[0]] = 0;
        for (int place = 1; place < vertices.length; place++) {
            vertices[place] = graph.head(arcs[place - 1]);
            places[vertices[place]] = place;
            parents[place] = places[graph.tail(arcs[place - 1])];
            ways[parents[place]]++;
        }
        for (Member member : tree.group().members()) {
            if (member.tree() == tree) {
                ways[places[member.vertex()]] += 2;
            }
        }
        Sides tail = new Sides(fromTail, vertices, parents);
        Sides head = new Sides(fromHead, vertices, parents);
        double[] keyPath = new double[vertices.length];
        int[] first = new int[vertices.length];
        for (int place = 1; place < vertices.length; place++) {
            boolean continues = parents[place] != 0 && ways[parents[place]] == 1;
            keyPath[place] = network.topology().cost(arcs[place - 1]) + (continues ? keyPath[parents[place]] : 0);
            first[place] = continues ? first[parents[place]] : place;
            double around = Math.min(
                    tail.below[place] + head.outside[first[place]], head.below[place] + tail.outside[first[place]]);
            if (ways[place] != 1 && around + linkCost < LEEWAY * keyPath[place]) {
                suspects.add(vertices[place]);
            }
        }
        return suspects;
    }

    /** With several sources or attachments, or a delay bound, a link can pay without joining two points of one tree. */
    private static boolean hasOtherChoices(Group group) {
        GroupUpsert spec = group.spec();
        return spec != null
                && (spec.sources().size() > 1
                        || spec.maxDelayMs() != null
                        || group.members().stream().anyMatch(Member::isMultiHomed));
    }

    /** For each place in a tree, a search's least distance to the subtree there, and to the rest of the tree. */
    private static final class Sides {
        final double[] below;
        final double[] outside;

        Sides(Dijkstra search, int[] vertices, int[] parents) {
            below = new double[vertices.length];
            outside = new double[vertices.length];
            double[] runnerUp = new double[vertices.length];
            Arrays.setAll(below, place -> search.distance(vertices[place]));
            Arrays.fill(runnerUp, POSITIVE_INFINITY);
            for (int place = vertices.length - 1; place > 0; place--) {
                int parent = parents[place];
                runnerUp[parent] = Math.min(runnerUp[parent], Math.max(below[parent], below[place]));
                below[parent] = Math.min(below[parent], below[place]);
            }
            outside[0] = POSITIVE_INFINITY;
            for (int place = 1; place < vertices.length; place++) {
                int parent = parents[place];
                outside[place] =
                        Math.min(outside[parent], below[place] == below[parent] ? runnerUp[parent] : below[parent]);
            }
        }
    }
}
