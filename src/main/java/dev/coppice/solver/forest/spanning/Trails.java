package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.mst.SpanningTree;
import java.util.Arrays;

/** A trail of each tree's colour on each vertex, which remembers the assignments of good forests. */
final class Trails {
    private static final double OBLIVION = 0.3;

    private final double[][] levels;
    private final double ground;

    Trails(ForestProblem problem, double ground) {
        this.ground = ground;
        levels = new double[problem.limits().trees()][problem.vertexCount()];
        for (double[] colour : levels) {
            Arrays.fill(colour, ground);
        }
    }

    double of(int tree, int vertex) {
        return levels[tree][vertex];
    }

    /** Makes an assignment that one ant has just made less attractive to the next. */
    void evaporate(int tree, int vertex) {
        levels[tree][vertex] += OBLIVION * (ground - levels[tree][vertex]);
    }

    /** Draws the assignments of a forest towards a level that is higher the better the forest is. */
    void reinforce(Partition forest, double level) {
        for (int colour = 0; colour < forest.trees().size(); colour++) {
            SpanningTree tree = forest.trees().get(colour);
            for (int index = 0; index < tree.size(); index++) {
                levels[colour][tree.vertex(index)] += OBLIVION * (level - levels[colour][tree.vertex(index)]);
            }
        }
    }
}
