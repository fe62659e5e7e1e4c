package dev.coppice.planner.state;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.event.TopologyAction.NodeUpsert;
import dev.coppice.plan.Hop;
import dev.coppice.planner.store.Fact;
import dev.coppice.solver.graph.Graph;
import java.util.Arrays;
import java.util.BitSet;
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

/**
 * Nodes and links by id and by number, over a graph in which exactly the links that work are enabled. An edge of that
 * graph costs what the cheaper of its two arcs does, so a bound that is proven on it holds for the arcs.
 */
public final class Topology {
    private final Graph graph;
    private final Numbering numbering;
    private final Map<String, Node> nodes = new LinkedHashMap<>();
    private final Map<String, Link> links = new LinkedHashMap<>();
    private final Map<String, Set<String>> linksAt = new HashMap<>();
    private @Nullable Node[] byVertex = new Node[0];
    private @Nullable Link[] byEdge = new Link[0];
    private double[] arcCosts = new double[0];
    private final BitSet drainedVertices = new BitSet();
    private final BitSet drainedEdges = new BitSet();
    private final BitSet shunnedEdges = new BitSet();
    private final BitSet edgesAtRisk = new BitSet();
    private double highestCost;
    private long epoch;
    private long rewordings;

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
        copy.arcCosts = arcCosts.clone();
        copy.drainedVertices.or(drainedVertices);
        copy.drainedEdges.or(drainedEdges);
        copy.shunnedEdges.or(shunnedEdges);
        copy.edgesAtRisk.or(edgesAtRisk);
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

    /** Rises with each edit, and with each change that is only of words. */
    public long revision() {
        return epoch + rewordings;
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
        return node == null || node.fact().down() ? NONE : node.vertex();
    }

    public boolean isLive(int vertex) {
        Node node = vertex < byVertex.length ? byVertex[vertex] : null;
        return node != null && !node.fact().down();
    }

    public boolean works(int arc) {
        return graph.isEnabled(Graph.edgeOf(arc));
    }

    public String nameOf(int vertex) {
        return Objects.requireNonNull(byVertex[vertex]).id();
    }

    public Link linkOf(int arc) {
        return Objects.requireNonNull(byEdge[Graph.edgeOf(arc)]);
    }

    public Hop hop(int arc) {
        return linkOf(arc).along(arc).hop();
    }

    /** It outlives the link, for the trees that are yet to be repaired. */
    public double cost(int arc) {
        return arc < arcCosts.length ? arcCosts[arc] : 0;
    }

    public double cost(int[] arcs) {
        double sum = 0;
        for (int arc : arcs) {
            sum += cost(arc);
        }
        return sum;
    }

    public double delayMs(int arc) {
        return linkOf(arc).along(arc).delayMs();
    }

    public double capacityMbps(int arc) {
        return linkOf(arc).along(arc).capacityMbps();
    }

    public boolean hasRisks(int arc) {
        return edgesAtRisk.get(Graph.edgeOf(arc));
    }

    public List<String> risks(int arc) {
        return hasRisks(arc) ? linkOf(arc).spec().risks() : List.of();
    }

    public boolean hasDrains() {
        return !drainedEdges.isEmpty() || !drainedVertices.isEmpty();
    }

    public boolean isDrainedVertex(int vertex) {
        return drainedVertices.get(vertex);
    }

    public boolean isDrainedEdge(int edge) {
        return drainedEdges.get(edge);
    }

    /** Whether the tree of this root would cross a drained link on an arc, or pass through a drained node to it. */
    public boolean isDrained(int arc, int root) {
        return drainedEdges.get(Graph.edgeOf(arc)) || (drainedVertices.get(graph.tail(arc)) && graph.tail(arc) != root);
    }

    public boolean hasShunnedLinks() {
        return !shunnedEdges.isEmpty();
    }

    public boolean isShunned(int arc) {
        return shunnedEdges.get(Graph.edgeOf(arc));
    }

    public List<Link> linksAt(String node) {
        return linksAt.getOrDefault(node, Set.of()).stream()
                .map(id -> Objects.requireNonNull(links.get(id)))
                .toList();
    }

    Node put(Fact.OfNode fact) {
        NodeUpsert spec = fact.spec();
        Node old = nodes.get(spec.node());
        Node node = new Node(old == null ? numbering.takeVertex(spec.node()) : old.vertex(), fact);
        if (node.vertex() >= byVertex.length) {
            byVertex = Arrays.copyOf(byVertex, 2 * graph.vertexCount());
        }
        nodes.put(spec.node(), node);
        byVertex[node.vertex()] = node;
        drainedVertices.set(node.vertex(), fact.drained());
        if (old != null && old.fact().down() != fact.down()) {
            linksAt(spec.node()).forEach(this::switchOnOrOff);
        }
        epoch++;
        return node;
    }

    /** Both ends must exist. A link keeps its edge for as long as it keeps its ends. */
    Link put(Fact.OfLink fact) {
        LinkUpsert spec = fact.spec();
        Link old = links.get(spec.link());
        if (old != null) {
            detach(old);
        }
        Link link = Link.of(fact, numbering.takeEdge(spec.link(), vertexOf(spec.a()), vertexOf(spec.b())));
        if (link.edge() >= byEdge.length) {
            byEdge = Arrays.copyOf(byEdge, 2 * graph.edgeCount());
            arcCosts = Arrays.copyOf(arcCosts, 2 * byEdge.length);
        }
        links.put(spec.link(), link);
        byEdge[link.edge()] = link;
        linksAt.computeIfAbsent(spec.a(), node -> new LinkedHashSet<>()).add(spec.link());
        linksAt.computeIfAbsent(spec.b(), node -> new LinkedHashSet<>()).add(spec.link());
        double forth = link.fromA().cost();
        double back = link.fromB().cost();
        arcCosts[link.arcFromA()] = forth;
        arcCosts[Graph.reverse(link.arcFromA())] = back;
        graph.setCost(link.edge(), Math.min(forth, back));
        highestCost = Math.max(highestCost, Math.max(forth, back));
        drainedEdges.set(link.edge(), fact.drained());
        shunnedEdges.set(link.edge(), fact.shunned());
        edgesAtRisk.set(link.edge(), !spec.risks().isEmpty());
        switchOnOrOff(link);
        epoch++;
        return link;
    }

    /** Takes a fact that differs only in words for people. That is no edit, so searches under way stay valid. */
    void reword(Fact.OfLink fact) {
        Link link = Link.of(
                fact, Objects.requireNonNull(links.get(fact.spec().link())).arcFromA());
        links.put(fact.spec().link(), link);
        byEdge[link.edge()] = link;
        rewordings++;
    }

    /** The node must have no links left. */
    void remove(Node node) {
        nodes.remove(node.id());
        linksAt.remove(node.id());
        byVertex[node.vertex()] = null;
        drainedVertices.clear(node.vertex());
        numbering.retireVertex(node.id(), node.vertex());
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
        drainedEdges.clear(link.edge());
        shunnedEdges.clear(link.edge());
        edgesAtRisk.clear(link.edge());
        numbering.retireEdge(link.spec().link(), link.edge());
    }

    private void switchOnOrOff(Link link) {
        if (!link.fact().down() && isLive(graph.tail(link.arcFromA())) && isLive(graph.head(link.arcFromA()))) {
            graph.enable(link.edge());
        } else {
            graph.disable(link.edge());
        }
    }
}
