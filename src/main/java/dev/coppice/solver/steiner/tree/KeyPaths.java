package dev.coppice.solver.steiner.tree;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Marks;

/** Finds the heaviest key path on the way between two vertices of a tree: the one that a shortcut would replace. */
public final class KeyPaths {
    private final Marks climbed;
    private int heaviestBottom;
    private double heaviestWeight;

    public KeyPaths(int capacity) {
        climbed = new Marks(capacity);
    }

    /** The weight from a vertex other than the root up to the next crucial one. */
    public static double weightAbove(Tree tree, int vertex, ArcWeights weights) {
        double weight = 0;
        int current = vertex;
        do {
            weight += weights.of(tree.parentArc(current));
            current = tree.parent(current);
        } while (!tree.isCrucial(current));
        return weight;
    }

    /** Returns the weight of that path, counting the two vertices as crucial; minus infinity if they are the same. */
    public double findHeaviestBetween(Tree tree, int a, int b, ArcWeights weights) {
        int meeting = commonAncestor(tree, a, b);
        heaviestBottom = NONE;
        heaviestWeight = Double.NEGATIVE_INFINITY;
        climb(tree, a, meeting, weights);
        climb(tree, b, meeting, weights);
        return heaviestWeight;
    }

    /** The lower end of the path last found. */
    public int heaviestBottom() {
        return heaviestBottom;
    }

    /** Climbs from both sides in turn, so that near vertices meet soon however deep they lie. */
    public int commonAncestor(Tree tree, int a, int b) {
        climbed.clear();
        int current = a;
        int other = b;
        while (current == NONE || climbed.add(current)) {
            int next = current == NONE ? NONE : tree.parent(current);
            current = other;
            other = next;
        }
        return current;
    }

    private void climb(Tree tree, int from, int to, ArcWeights weights) {
        int bottom = from;
        double weight = 0;
        for (int vertex = from; vertex != to; ) {
            weight += weights.of(tree.parentArc(vertex));
            vertex = tree.parent(vertex);
            if (vertex == to || tree.isCrucial(vertex)) {
                if (weight > heaviestWeight) {
                    heaviestWeight = weight;
                    heaviestBottom = bottom;
                }
                bottom = vertex;
                weight = 0;
            }
        }
    }
}
