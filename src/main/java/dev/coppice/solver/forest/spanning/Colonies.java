package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.graph.Distances;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.Budget;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * The greedy construction of Cordone and Maffioli: all trees grow from their roots as in Prim's method, and each step
 * gives a free vertex to a tree by their request factor, trail / (cost × penalty).
 *
 * <p>A step renews the requests of the tree that grew and of those whose favourite was taken. A forest takes O(n² + np)
 * time as a rule, and O(n²p) at worst.
 */
final class Colonies {
    /** So high that a weight limit is broken only when no step keeps it. */
    static final double FORBIDDING_PENALTY = 1e12;

    /** Stands in for a cost of zero, by which a request cannot be divided. */
    private static final double LEAST_COST = 1e-9;

    private final ForestProblem problem;
    private final double[][] links;
    private final double[][] requests;
    private final double[] requestSums;
    private final int[] favourites;
    private final double[] loads;
    private final double excessRange;
    private final double shortfallRange;
    private int[] treeOf = new int[0];

    Colonies(ForestProblem problem) {
        int trees = problem.limits().trees();
        this.problem = problem;
        links = new double[trees][problem.vertexCount()];
        requests = new double[trees][problem.vertexCount()];
        requestSums = new double[trees];
        favourites = new int[trees];
        loads = new double[trees];
        double[] weights = IntStream.range(0, problem.vertexCount())
                .mapToDouble(problem::weight)
                .sorted()
                .toArray();
        excessRange =
                Arrays.stream(weights).skip(trees - 1L).sum() - problem.limits().maxWeight();
        shortfallRange = problem.limits().minWeight() - weights[0];
    }

    /** The paper's penalization factor for a tree of this weight: from 1, within the limits, to 1 + penalty. */
    double penaltyFactor(double weight, double penalty) {
        ForestLimits limits = problem.limits();
        if (weight > limits.maxWeight() && excessRange > 0) {
            return 1 + penalty * (weight - limits.maxWeight()) / excessRange;
        }
        if (weight < limits.minWeight() && shortfallRange > 0) {
            return 1 + penalty * (limits.minWeight() - weight) / shortfallRange;
        }
        return 1;
    }

    /** Gives each vertex a tree. A step takes the highest request with the chance {@code greed}, or else draws one. */
    int[] grow(int[] roots, Trails trails, double penalty, double greed, RandomGenerator random, Budget budget) {
        treeOf = new int[problem.vertexCount()];
        Arrays.fill(treeOf, Graph.NONE);
        for (int tree = 0; tree < roots.length; tree++) {
            treeOf[roots[tree]] = tree;
            loads[tree] = 0;
            Arrays.fill(links[tree], Double.POSITIVE_INFINITY);
        }
        for (int tree = 0; tree < roots.length; tree++) {
            extend(tree, roots[tree], trails, penalty);
        }
        for (int free = treeOf.length - roots.length; free > 0; free--) {
            boolean greedy = random.nextDouble() < greed;
            int tree = greedy
                    ? keenestTree()
                    : draw(requestSums, Arrays.stream(requestSums).sum(), random);
            int vertex = greedy ? favourites[tree] : draw(requests[tree], requestSums[tree], random);
            // Rounding in the sums can leave a tree with a trace of a request but no vertex behind it.
            vertex = treeOf[vertex] == Graph.NONE ? vertex : favourites[tree];
            treeOf[vertex] = tree;
            trails.evaporate(tree, vertex);
            withdraw(vertex);
            extend(tree, vertex, trails, penalty);
        }
        budget.spend((long) treeOf.length * treeOf.length);
        return treeOf;
    }

    private void extend(int tree, int vertex, Trails trails, double penalty) {
        Distances distances = problem.distances();
        double[] link = links[tree];
        loads[tree] += problem.weight(vertex);
        for (int other = 0; other < link.length; other++) {
            if (treeOf[other] == Graph.NONE) {
                double cost = distances.between(vertex, other);
                link[other] = cost < link[other] ? cost : link[other];
                double factor = penaltyFactor(loads[tree] + problem.weight(other), penalty);
                factor *= problem.usesMissingEdge(link[other]) ? FORBIDDING_PENALTY : 1;
                requests[tree][other] = trails.of(tree, other) / ((link[other] + LEAST_COST) * factor);
            } else {
                requests[tree][other] = 0;
            }
        }
        survey(tree);
    }

    private void withdraw(int vertex) {
        for (int tree = 0; tree < requests.length; tree++) {
            requestSums[tree] -= requests[tree][vertex];
            requests[tree][vertex] = 0;
            if (favourites[tree] == vertex) {
                survey(tree);
            }
        }
    }

    private void survey(int tree) {
        double[] request = requests[tree];
        double sum = 0;
        int favourite = 0;
        for (int vertex = 0; vertex < request.length; vertex++) {
            sum += request[vertex];
            favourite = request[vertex] > request[favourite] ? vertex : favourite;
        }
        requestSums[tree] = sum;
        favourites[tree] = favourite;
    }

    private int keenestTree() {
        int keenest = 0;
        for (int tree = 1; tree < requests.length; tree++) {
            if (requests[tree][favourites[tree]] > requests[keenest][favourites[keenest]]) {
                keenest = tree;
            }
        }
        return keenest;
    }

    private static int draw(double[] shares, double sum, RandomGenerator random) {
        double left = random.nextDouble() * sum;
        int index = 0;
        while (index < shares.length - 1 && left >= shares[index]) {
            left -= shares[index++];
        }
        return index;
    }
}
