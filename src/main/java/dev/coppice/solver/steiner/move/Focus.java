package dev.coppice.solver.steiner.move;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.search.Tolerance;
import dev.coppice.solver.steiner.tree.Change;
import dev.coppice.solver.steiner.tree.KeyPaths;
import dev.coppice.solver.steiner.tree.Tree;

/**
 * The queue of vertices at which a move may have come to pay. It keeps a local search near what has changed.
 *
 * <p>A change concerns the key paths that it touches. New vertices also offer shortcuts to parts of the tree that are
 * near in the graph but far along the tree, so a short search around them names the key paths that those could replace.
 */
public final class Focus {
    private final Dijkstra search;
    private final KeyPaths keyPaths;
    private final Marks queued;
    private final IntList queue = new IntList();
    private int head;

    public Focus(Dijkstra search, KeyPaths keyPaths, int capacity) {
        this.search = search;
        this.keyPaths = keyPaths;
        queued = new Marks(capacity);
    }

    public void clear() {
        queued.clear();
        queue.clear();
        head = 0;
    }

    /** The vertex that has waited longest, or {@code NONE}. */
    public int next() {
        if (head == queue.size()) {
            clear();
            return NONE;
        }
        int vertex = queue.get(head++);
        queued.remove(vertex);
        return vertex;
    }

    /** Every vertex in or next to the tree. */
    public void addAll(Tree tree) {
        for (int i = 0; i < tree.size(); i++) {
            add(tree.vertexAt(i));
        }
        for (int i = 0; i < tree.size(); i++) {
            addOutsideNeighbours(tree, tree.vertexAt(i));
        }
    }

    /** The key paths that pass through or end at a vertex, if it is in the tree, and their ends. */
    public void addAround(Tree tree, int vertex) {
        if (!tree.contains(vertex)) {
            return;
        }
        addKeyPath(tree, vertex);
        if (tree.isCrucial(vertex)) {
            for (int child = tree.firstChild(vertex); child != NONE; child = tree.nextSibling(child)) {
                add(tree.keyPathBottom(child));
            }
        }
    }

    /**
     * What a change concerns.
     *
     * @param lookAround how many vertices the search for shortcuts may settle, beyond one for each new vertex
     */
    public void addAround(Tree tree, Change change, ArcWeights weights, int lookAround) {
        Graph graph = tree.graph();
        for (int i = 0; i < change.removed().size(); i++) {
            addAround(tree, graph.tail(change.removed().get(i)));
            addAround(tree, graph.head(change.removed().get(i)));
        }
        for (int i = 0; i < change.released().size(); i++) {
            addAround(tree, change.released().get(i));
        }
        search.reset();
        IntList added = change.added();
        for (int i = 0; i < added.size(); i++) {
            int vertex = graph.head(added.get(i));
            addAround(tree, graph.tail(added.get(i)));
            addAround(tree, vertex);
            addOutsideNeighbours(tree, vertex);
            search.fence(vertex);
        }
        for (int i = 0; i < added.size(); i++) {
            search.leave(graph.head(added.get(i)), 0, weights, false);
        }
        findShortcuts(tree, weights, added.size() + lookAround);
    }

    /** The key path that a shortcut of this weight between two vertices of the tree would replace, if there is one. */
    public boolean addShortcut(Tree tree, int a, int b, double weight, ArcWeights weights) {
        boolean pays = Tolerance.isCheaper(weight, keyPaths.findHeaviestBetween(tree, a, b, weights));
        if (pays) {
            addKeyPath(tree, keyPaths.heaviestBottom());
        }
        return pays;
    }

    private void findShortcuts(Tree tree, ArcWeights weights, int most) {
        int settled = 0;
        for (int vertex = search.next(); vertex != NONE && settled++ < most; vertex = search.next()) {
            if (!tree.contains(vertex)) {
                search.expand(vertex, weights);
                continue;
            }
            int origin = vertex;
            while (search.arcTo(origin) != NONE) {
                origin = tree.graph().tail(search.arcTo(origin));
            }
            addShortcut(tree, origin, vertex, search.distance(vertex), weights);
        }
    }

    private void addKeyPath(Tree tree, int vertex) {
        add(tree.keyPathBottom(vertex));
        if (vertex != tree.root()) {
            add(tree.keyPathTop(vertex));
        }
    }

    private void addOutsideNeighbours(Tree tree, int vertex) {
        Graph graph = tree.graph();
        for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
            if (!tree.contains(graph.headAt(slot))) {
                add(graph.headAt(slot));
            }
        }
    }

    private void add(int vertex) {
        if (queued.add(vertex)) {
            queue.add(vertex);
        }
    }
}
