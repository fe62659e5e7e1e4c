package dev.coppice.solver.prize;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.move.Graft;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.function.IntToDoubleFunction;

/**
 * Connects a customer, a vertex with a prize, to the tree by a shortest path, and takes in the other customers that the
 * path passes. A move of the K-TS paper; one bounded Dijkstra search.
 */
public final class ConnectCustomer {
    private final Graft graft;

    public ConnectCustomer(Graft graft) {
        this.graft = graft;
    }

    /**
     * Lays the path and makes its customers terminals, for the caller to keep or roll back.
     *
     * @param customer a vertex outside the tree
     * @return the prizes gained less the path's weight, or minus infinity if no path is lighter than the limit
     */
    public double connect(Tree tree, int customer, IntToDoubleFunction prizes, ArcWeights weights, double limit) {
        double price = graft.price(tree, new int[] {customer}, weights, limit);
        if (price == POSITIVE_INFINITY) {
            return Double.NEGATIVE_INFINITY;
        }
        int mark = tree.mark();
        graft.apply(tree);
        IntList path = tree.changeSince(mark).added();
        double gain = -price;
        for (int i = 0; i < path.size(); i++) {
            int vertex = tree.graph().head(path.get(i));
            double prize = prizes.applyAsDouble(vertex);
            if (prize > 0) {
                tree.require(vertex);
                gain += prize;
            }
        }
        return gain;
    }
}
