package dev.coppice.planner.repair.twin;

import dev.coppice.solver.graph.Blocks;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import java.util.BitSet;

/**
 * Directions for some edges, such that within each block they form no cycle and lead from its entry back to it: from one
 * source to the other, or from its cut vertex round to that again. One copy of a stream travels along them and the other
 * against them, so the two ways to a vertex meet nowhere but at cut vertices and bridges. This is the st-ordering behind
 * maximally redundant trees (RFC 7811), kept as a partial order so that it can grow.
 */
final class Orientation {
    private final Graph graph;
    private final Blocks blocks;
    private final int from;
    private final int to;
    private final BitSet arcs = new BitSet();
    private final Marks seen;
    private final IntList stack = new IntList();

    /** The sources of the copies that travel along it and against it may be one vertex. */
    Orientation(Graph graph, Blocks blocks, int from, int to) {
        this.graph = graph;
        this.blocks = blocks;
        this.from = from;
        this.to = to;
        seen = new Marks(graph.vertexCount());
    }

    /** Whether the copy of a side may travel on an arc. */
    boolean allows(int side, int arc) {
        return arcs.get(side == 0 ? arc : Graph.reverse(arc)) || blocks.isBridge(Graph.edgeOf(arc));
    }

    /** Whether both copies can reach a vertex from the entry of its block. */
    boolean covers(int vertex) {
        for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
            int arc = graph.arcAt(slot);
            if ((arcs.get(arc) || arcs.get(Graph.reverse(arc)))
                    && blocks.blockOfEdge(Graph.edgeOf(arc)) == blocks.blockOf(vertex)) {
                return true;
            }
        }
        return blocks.hangsOnBridge(vertex);
    }

    /** Adds all the arcs of a way, or none if that would close a cycle. Returns whether it did add them. */
    boolean tryAdd(IntList way) {
        IntList added = new IntList();
        for (int i = 0; i < way.size(); i++) {
            int arc = way.get(i);
            if (allows(0, arc)) {
                continue;
            }
            if (!fits(arc)) {
                added.forEach(arcs::clear);
                return false;
            }
            arcs.set(arc);
            added.add(arc);
        }
        return true;
    }

    private boolean fits(int arc) {
        int tail = graph.tail(arc);
        int head = graph.head(arc);
        if (arcs.get(Graph.reverse(arc))) {
            return false;
        }
        // An arc from or to the cut vertex starts or ends a round, and has no place in the order.
        return blocks.blockOf(tail) != blocks.blockOf(head) || (head != from && tail != to && !leads(head, tail));
    }

    private boolean leads(int start, int goal) {
        seen.clear();
        stack.clear();
        for (stack.add(start); !stack.isEmpty(); ) {
            int vertex = stack.pop();
            if (vertex == goal) {
                return true;
            }
            for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
                int next = graph.headAt(slot);
                if (arcs.get(graph.arcAt(slot)) && blocks.blockOf(next) == blocks.blockOf(start) && seen.add(next)) {
                    stack.add(next);
                }
            }
        }
        return false;
    }
}
