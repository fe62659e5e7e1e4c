package dev.coppice.planner.state;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Hands out the graph's vertices and edges. A number that is given up stays reserved for its owner until {@link
 * #recycle}, because trees that are not yet repaired still refer to it.
 */
final class Numbering {
    private record Span(String link, int low, int high) {
        static Span of(String link, int a, int b) {
            return new Span(link, Math.min(a, b), Math.max(a, b));
        }
    }

    private final Graph graph;
    private final Map<String, Integer> retiredVertices = new LinkedHashMap<>();
    private final Map<Span, Integer> retiredEdges = new LinkedHashMap<>();
    private final IntList freeVertices = new IntList();
    private final IntList freeEdges = new IntList();

    Numbering(Graph graph) {
        this.graph = graph;
    }

    int takeVertex(String node) {
        Integer retired = retiredVertices.remove(node);
        if (retired != null) {
            return retired;
        }
        return freeVertices.isEmpty() ? graph.addVertex() : freeVertices.pop();
    }

    /** Returns the arc from {@code a} to {@code b} of a disabled edge. */
    int takeEdge(String link, int a, int b) {
        Integer edge = retiredEdges.isEmpty() ? null : retiredEdges.remove(Span.of(link, a, b));
        if (edge == null && freeEdges.isEmpty()) {
            edge = graph.addEdge(a, b, Double.MAX_VALUE);
            graph.disable(edge);
        } else if (edge == null) {
            edge = freeEdges.pop();
            graph.setEnds(edge, a, b);
        }
        int arc = Graph.forwardArc(edge);
        return graph.tail(arc) == a ? arc : Graph.reverse(arc);
    }

    void retireVertex(String node, int vertex) {
        retiredVertices.put(node, vertex);
    }

    void retireEdge(String link, int edge) {
        int arc = Graph.forwardArc(edge);
        graph.disable(edge);
        retiredEdges.put(Span.of(link, graph.tail(arc), graph.head(arc)), edge);
    }

    void recycle() {
        if (!retiredVertices.isEmpty() || !retiredEdges.isEmpty()) {
            retiredVertices.values().forEach(freeVertices::add);
            retiredEdges.values().forEach(freeEdges::add);
            retiredVertices.clear();
            retiredEdges.clear();
        }
    }
}
