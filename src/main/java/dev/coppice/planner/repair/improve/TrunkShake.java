package dev.coppice.planner.repair.improve;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.planner.repair.draft.TreeDraft;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.move.FocusedDescent;
import dev.coppice.solver.steiner.tree.KeyPaths;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * A shake for trunks, which taking out a few members never moves: a heavy key path is made to seem dearer for a while, so
 * that the Steiner moves lead the tree round it.
 */
final class TrunkShake {
    private static final int MOST_DRAWS = 6;
    private static final double MOST_INFLATION = 4;

    private TrunkShake() {}

    /** Returns whether the tree changed. */
    static boolean run(TreeDraft treeDraft, FocusedDescent search, SplittableRandom random, Budget budget) {
        Tree tree = treeDraft.tree();
        int bottom = drawHeavyKeyPath(treeDraft, random);
        if (bottom == NONE) {
            return false;
        }
        BitSet edges = new BitSet();
        addKeyPath(tree, bottom, edges);
        if (tree.isKeyVertex(bottom) && random.nextBoolean()) {
            for (int child = tree.firstChild(bottom); child != NONE; child = tree.nextSibling(child)) {
                addKeyPath(tree, tree.keyPathBottom(child), edges);
            }
        }
        search.focus().addAround(tree, bottom);
        ArcWeights weights = treeDraft.weights();
        double factor = random.nextDouble(1, MOST_INFLATION);
        ArcWeights inflated = arc -> edges.get(Graph.edgeOf(arc)) ? factor * weights.of(arc) : weights.of(arc);
        return search.run(tree, treeDraft.rule().withWeights(inflated), budget);
    }

    /** The lower end of the heaviest of a few. */
    private static int drawHeavyKeyPath(TreeDraft treeDraft, SplittableRandom random) {
        Tree tree = treeDraft.tree();
        int heaviest = NONE;
        double most = 0;
        for (int draws = 1 + random.nextInt(MOST_DRAWS); draws > 0; draws--) {
            int bottom = tree.keyPathBottom(tree.vertexAt(random.nextInt(tree.size())));
            double weight = bottom == tree.root() ? 0 : KeyPaths.weightAbove(tree, bottom, treeDraft.weights());
            if (weight > most) {
                heaviest = bottom;
                most = weight;
            }
        }
        return heaviest;
    }

    private static void addKeyPath(Tree tree, int bottom, BitSet edges) {
        for (int vertex = bottom, top = tree.keyPathTop(bottom); vertex != top; vertex = tree.parent(vertex)) {
            edges.set(Graph.edgeOf(tree.parentArc(vertex)));
        }
    }
}
