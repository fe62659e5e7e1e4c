package dev.coppice.planner.state;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.plan.Hop;
import dev.coppice.solver.graph.Graph;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Nodes and links by id and by number, over a graph in which exactly the links that work are enabled. */
public final class Topology {
    private final Graph graph;
    private final Numbering numbering;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Map<String, Link> links = new LinkedHashMap<>();
    private final Map<String, Set<String>> linksAt = new HashMap<>();
    private @Nullable Node[] byVertex = new Node[0];
    private @Nullable Link[] byEdge = new Link[0];
    private double highestCost;
    private long epoch;

    public Topology() {
        this(Graph.sortedByCost());
    }

    private Topology(Graph graph) {
        this.graph = graph;
        numbering = new Numbering(graph);
    }

    /** A copy with the same numbers, for other threads to read. */
    public Topology frozenCopy() {
        Topology copy = new Topology(graph.copy());
        copy.nodes.putAll(nodes);
        copy.links.putAll(links);
        copy.byVertex = byVertex.clone();
        copy.byEdge = byEdge.clone();
        copy.highestCost = highestCost;
        copy.epoch = epoch;
        return copy;
    }

    public Graph graph() {
        return graph;
    }

    /** Rises with each edit. */
    public long epoch() {
        return epoch;
    }

    /** No link costs more, though perhaps none costs as much any longer. */
    public double highestCost() {
        return highestCost;
    }

    public Collection<Node> nodes() {
        return Collections.unmodifiableCollection(nodes.values());
    }

    public Collection<Link> links() {
        return Collections.unmodifiableCollection(links.values());
    }

    public @Nullable Node node(String id) {
        return nodes.get(id);
    }

    public @Nullable Link link(String id) {
        return links.get(id);
    }

    /** The vertex of a node that exists and is up, or else {@code NONE}. */
    public int liveVertex(String id) {
        Node node = nodes.get(id);
        return node == null || node.down() ? NONE : node.vertex();
    }

    public boolean isLive(int vertex) {
        Node node = vertex < byVertex.length ? byVertex[vertex] : null;
        return node != null && !node.down();
    }

    public String nameOf(int vertex) {
        return Objects.requireNonNull(byVertex[vertex]).spec().node();
    }

    public Link linkOf(int arc) {
        return Objects.requireNonNull(byEdge[Graph.edgeOf(arc)]);
    }

    public Hop hop(int arc) {
        Link link = linkOf(arc);
        return arc == link.arcFromA() ? link.fromA() : link.fromB();
    }

    public double delayMs(int arc) {
        return linkOf(arc).spec().delayMs();
    }

    public List<Link> linksAt(String node) {
        return linksAt.getOrDefault(node, Set.of()).stream()
                .map(id -> Objects.requireNonNull(links.get(id)))
                .toList();
    }

    Node put(NodeUpsert spec, boolean down) {
        Node old = nodes.get(spec.node());
        Node node = new Node(old == null ? numbering.takeVertex(spec.node()) : old.vertex(), spec, down);
        if (node.vertex() >= byVertex.length) {
            byVertex = Arrays.copyOf(byVertex, 2 * graph.vertexCount());
        }
        nodes.put(spec.node(), node);
        byVertex[node.vertex()] = node;
        if (old != null && old.down() != down) {
            linksAt(spec.node()).forEach(this::switchOnOrOff);
        }
        epoch++;
        return node;
    }

    /** Both ends must exist. A link keeps its edge for as long as it keeps its ends. */
    Link put(LinkUpsert spec, boolean down) {
        Link old = links.get(spec.link());
        if (old != null) {
            detach(old);
        }
        Link link = Link.of(numbering.takeEdge(spec.link(), vertexOf(spec.a()), vertexOf(spec.b())), spec, down);
        if (link.edge() >= byEdge.length) {
            byEdge = Arrays.copyOf(byEdge, 2 * graph.edgeCount());
        }
        links.put(spec.link(), link);
        byEdge[link.edge()] = link;
        linksAt.computeIfAbsent(spec.a(), node -> new LinkedHashSet<>()).add(spec.link());
        linksAt.computeIfAbsent(spec.b(), node -> new LinkedHashSet<>()).add(spec.link());
        graph.setCost(link.edge(), spec.cost());
        highestCost = Math.max(highestCost, spec.cost());
        switchOnOrOff(link);
        epoch++;
        return link;
    }

    /** The node must have no links left. */
    void remove(Node node) {
        nodes.remove(node.spec().node());
        linksAt.remove(node.spec().node());
        byVertex[node.vertex()] = null;
        numbering.retireVertex(node.spec().node(), node.vertex());
        epoch++;
    }

    void remove(Link link) {
        links.remove(link.spec().link());
        detach(link);
        epoch++;
    }

    /** The arc of a stored plan's hop. If its link has gone or moved since, that is an arc of a retired edge. */
    int arcOf(Hop hop) {
        int from = vertexOf(hop.from());
        int to = vertexOf(hop.to());
        Link link = links.get(hop.link());
        if (link != null) {
            int arc = graph.tail(link.arcFromA()) == from ? link.arcFromA() : Graph.reverse(link.arcFromA());
            if (graph.tail(arc) == from && graph.head(arc) == to) {
                return arc;
            }
        }
        int arc = numbering.takeEdge(hop.link(), from, to);
        numbering.retireEdge(hop.link(), Graph.edgeOf(arc));
        return arc;
    }

    /** A node's vertex, which is a retired one if the node has gone. */
    int vertexOf(String id) {
        Node node = nodes.get(id);
        if (node != null) {
            return node.vertex();
        }
        int vertex = numbering.takeVertex(id);
        numbering.retireVertex(id, vertex);
        return vertex;
    }

    /** Frees the numbers of what was removed. No tree may refer to them any longer. */
    public void recycle() {
        numbering.recycle();
    }

    private void detach(Link link) {
        Objects.requireNonNull(linksAt.get(link.spec().a())).remove(link.spec().link());
        Objects.requireNonNull(linksAt.get(link.spec().b())).remove(link.spec().link());
        byEdge[link.edge()] = null;
        numbering.retireEdge(link.spec().link(), link.edge());
    }

    private void switchOnOrOff(Link link) {
        if (!link.down() && isLive(graph.tail(link.arcFromA())) && isLive(graph.head(link.arcFromA()))) {
            graph.enable(link.edge());
        } else {
            graph.disable(link.edge());
        }
    }
}
