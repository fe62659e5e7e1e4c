package dev.coppice.solver.steiner.tree;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import java.util.Arrays;

/**
 * A rooted tree in a graph, with its terminals, whose edits can be undone. Every operation, even {@link #reset}, costs
 * only what it touches, so one instance can hold each of many small trees of a large graph in turn.
 *
 * <p>In the middle of a move the tree may have <em>loose pieces</em>: subtrees whose top has no parent.
 */
public final class Tree {
    private static final int OUTSIDE = -2;

    private final Graph graph;
    private final int[] parentArc;
    private final int[] firstChild;
    private final int[] nextSibling;
    private final int[] previousSibling;
    private final int[] childCount;
    private final int[] terminalCount;

    private final int[] vertices;
    private final int[] place;
    private int size;
    private int root = NONE;

    /** Pairs of a vertex and its earlier parent arc, or of a vertex's complement and its earlier terminal count. */
    private final IntList journal = new IntList();

    private final Change change;

    public Tree(Graph graph) {
        this(graph, graph.vertexCount());
    }

    /** For a graph that may grow to {@code capacity} vertices. */
    public Tree(Graph graph, int capacity) {
        this.graph = graph;
        parentArc = new int[capacity];
        firstChild = new int[capacity];
        nextSibling = new int[capacity];
        previousSibling = new int[capacity];
        childCount = new int[capacity];
        terminalCount = new int[capacity];
        vertices = new int[capacity];
        place = new int[capacity];
        change = new Change(capacity);
        Arrays.fill(parentArc, OUTSIDE);
        Arrays.fill(firstChild, NONE);
    }

    /** Leaves only a root, which is no terminal, and nothing to undo. */
    public void reset(int newRoot) {
        while (size > 0) {
            int vertex = vertices[--size];
            parentArc[vertex] = OUTSIDE;
            firstChild[vertex] = NONE;
            childCount[vertex] = 0;
            terminalCount[vertex] = 0;
        }
        journal.clear();
        root = newRoot;
        relink(root, NONE);
    }

    public Graph graph() {
        return graph;
    }

    public int root() {
        return root;
    }

    /** The number of vertices. */
    public int size() {
        return size;
    }

    /** The vertices in no order, for an index below {@link #size}. Edits shuffle them. */
    public int vertexAt(int index) {
        return vertices[index];
    }

    public boolean contains(int vertex) {
        return parentArc[vertex] != OUTSIDE;
    }

    /** The arc into a vertex of the tree; {@code NONE} at the root and at the top of a loose piece. */
    public int parentArc(int vertex) {
        return parentArc[vertex];
    }

    public boolean holds(int arc) {
        return parentArc[graph.head(arc)] == arc;
    }

    public int parent(int vertex) {
        return parentArc[vertex] < 0 ? NONE : graph.tail(parentArc[vertex]);
    }

    public int firstChild(int vertex) {
        return firstChild[vertex];
    }

    public int nextSibling(int vertex) {
        return nextSibling[vertex];
    }

    public int childCount(int vertex) {
        return childCount[vertex];
    }

    public boolean isTerminal(int vertex) {
        return terminalCount[vertex] > 0;
    }

    /** How often a vertex has been required and not released. */
    public int terminalCount(int vertex) {
        return terminalCount[vertex];
    }

    public boolean isKeyVertex(int vertex) {
        return childCount[vertex] > 1 && !isTerminal(vertex) && vertex != root;
    }

    public boolean isCrucial(int vertex) {
        return childCount[vertex] > 1 || isTerminal(vertex) || vertex == root;
    }

    /** The nearest crucial vertex above one that is not the root. */
    public int keyPathTop(int vertex) {
        int top = parent(vertex);
        while (!isCrucial(top)) {
            top = parent(top);
        }
        return top;
    }

    /** The nearest crucial vertex at or below this one. */
    public int keyPathBottom(int vertex) {
        int bottom = vertex;
        while (!isCrucial(bottom) && childCount[bottom] == 1) {
            bottom = firstChild[bottom];
        }
        return bottom;
    }

    /** Appends the vertices at and below {@code top}, parents before children. */
    public void collectSubtree(int top, IntList into) {
        int next = into.size();
        into.add(top);
        while (next < into.size()) {
            for (int child = firstChild[into.get(next++)]; child != NONE; child = nextSibling[child]) {
                into.add(child);
            }
        }
    }

    /** The arcs, parents before children. */
    public int[] arcs() {
        int[] arcs = new int[size - 1];
        int count = 0;
        for (int next = -1; next < count; next++) {
            int vertex = next < 0 ? root : graph.head(arcs[next]);
            for (int child = firstChild[vertex]; child != NONE; child = nextSibling[child]) {
                arcs[count++] = parentArc[child];
            }
        }
        assert count == arcs.length : "the tree has a loose piece or a cycle";
        return arcs;
    }

    /** Takes time in the size of the tree. */
    public double cost() {
        double cost = 0;
        for (int i = 0; i < size; i++) {
            int arc = parentArc[vertices[i]];
            cost += arc == NONE ? 0 : graph.arcCost(arc);
        }
        return cost;
    }

    /** Makes a vertex of the tree a terminal once more. Several members may need the same vertex. */
    public void require(int vertex) {
        assert contains(vertex);
        record(~vertex, terminalCount[vertex]++);
    }

    /** Takes back one {@link #require}. It does not prune. */
    public void release(int vertex) {
        assert isTerminal(vertex);
        record(~vertex, terminalCount[vertex]--);
    }

    /** Makes an arc the parent arc of its head, which joins the tree or else moves with all that is below it. */
    public void attach(int arc) {
        edit(graph.head(arc), arc);
    }

    /**
     * Lays a path that starts in the tree. Where it meets the tree again it takes that branch over, and the way that the
     * branch had is pruned. The arcs are listed from the top down, so that no vertex is ever hung below itself.
     */
    public void lay(IntList path) {
        IntList abandoned = new IntList();
        for (int i = 0; i < path.size(); i++) {
            int head = graph.head(path.get(i));
            if (contains(head)) {
                abandoned.add(parent(head));
            }
            attach(path.get(i));
        }
        if (!abandoned.isEmpty()) {
            int end = graph.head(path.get(path.size() - 1));
            require(end);
            while (!abandoned.isEmpty()) {
                prune(abandoned.pop());
            }
            release(end);
        }
    }

    /** Makes a vertex the top of a loose piece: with all that is below it, or alone if it was outside. */
    public void cut(int vertex) {
        edit(vertex, NONE);
    }

    /** Cuts a vertex loose and removes the dead end that this leaves above it. */
    public void cutAndPrune(int vertex) {
        int parent = parent(vertex);
        cut(vertex);
        prune(parent);
    }

    /** Like {@link #attach} for any vertex of a loose piece: the arcs from the piece's top to it turn round. */
    public void hang(int arc) {
        int into = arc;
        while (into != NONE) {
            int old = parentArc[graph.head(into)];
            attach(into);
            into = old < 0 ? NONE : Graph.reverse(old);
        }
    }

    /** Removes the dead end that a vertex is the tip of, if any. Returns the nearest vertex left, or {@code NONE}. */
    public int prune(int vertex) {
        int tip = contains(vertex) ? vertex : NONE;
        while (tip != NONE && childCount[tip] == 0 && !isCrucial(tip)) {
            int parent = parent(tip);
            edit(tip, OUTSIDE);
            tip = parent;
        }
        return tip;
    }

    /** Removes the dead end at the top of a loose piece. Returns the new top, or {@code NONE} if nothing is left. */
    public int pruneTop(int top) {
        int current = top;
        while (current != NONE && !isCrucial(current)) {
            int child = firstChild[current];
            if (child != NONE) {
                cut(child);
            }
            edit(current, OUTSIDE);
            current = child;
        }
        return current;
    }

    /** Removes a vertex other than the root and all below it, terminals too. It does not prune above. */
    public void removeSubtree(int top) {
        int vertex = top;
        while (contains(top)) {
            while (firstChild[vertex] != NONE) {
                vertex = firstChild[vertex];
            }
            int parent = parent(vertex);
            while (isTerminal(vertex)) {
                release(vertex);
            }
            edit(vertex, OUTSIDE);
            vertex = parent;
        }
    }

    /** The present state, to roll back to or compare with. Marks nest. */
    public int mark() {
        return journal.size();
    }

    public void rollBack(int mark) {
        while (journal.size() > mark) {
            int old = journal.pop();
            int subject = journal.pop();
            if (subject < 0) {
                terminalCount[~subject] = old;
            } else {
                relink(subject, old);
            }
        }
    }

    /** Voids all marks. A long search calls it now and then to bound its memory. */
    public void forgetHistory() {
        journal.clear();
    }

    /** The net difference from a mark. The next call overwrites the result. */
    public Change changeSince(int mark) {
        change.clear();
        for (int i = mark; i < journal.size(); i += 2) {
            int vertex = journal.get(i);
            if (vertex >= 0) {
                change.note(vertex, journal.get(i + 1), parentArc[vertex]);
            } else if (journal.get(i + 1) > 0 && !isTerminal(~vertex)) {
                change.released().add(~vertex);
            }
        }
        return change;
    }

    private void edit(int vertex, int arc) {
        assert vertex != root;
        record(vertex, parentArc[vertex]);
        relink(vertex, arc);
    }

    private void record(int subject, int old) {
        journal.add(subject);
        journal.add(old);
    }

    private void relink(int vertex, int arc) {
        int old = parentArc[vertex];
        if (old >= 0) {
            leaveSiblings(vertex, graph.tail(old));
        } else if (old == OUTSIDE) {
            place[vertex] = size;
            vertices[size++] = vertex;
        }
        parentArc[vertex] = arc;
        if (arc >= 0) {
            joinSiblings(vertex, graph.tail(arc));
        } else if (arc == OUTSIDE) {
            int last = vertices[--size];
            vertices[place[vertex]] = last;
            place[last] = place[vertex];
        }
    }

    private void joinSiblings(int vertex, int parent) {
        int next = firstChild[parent];
        firstChild[parent] = vertex;
        nextSibling[vertex] = next;
        previousSibling[vertex] = NONE;
        if (next != NONE) {
            previousSibling[next] = vertex;
        }
        childCount[parent]++;
    }

    private void leaveSiblings(int vertex, int parent) {
        int next = nextSibling[vertex];
        int previous = previousSibling[vertex];
        if (previous == NONE) {
            firstChild[parent] = next;
        } else {
            nextSibling[previous] = next;
        }
        if (next != NONE) {
            previousSibling[next] = previous;
        }
        childCount[parent]--;
    }
}
