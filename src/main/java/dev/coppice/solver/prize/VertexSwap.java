package dev.coppice.solver.prize;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.induced.InducedForest;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The swap move of K-TS, for graphs with nearly equal costs: one vertex out and another in, judged by prizes alone and then
 * by the <em>special degree</em>, the number of the tree's vertices that have only one neighbour in it.
 *
 * <p>It deletes first. A replacement must touch every piece, so only the neighbours of the smallest need a look.
 */
final class VertexSwap {
    private final BasicMoves moves;
    private final SteinerProblem problem;
    private final Graph graph;
    private final InducedForest tree;
    private final Marks seen;
    private final Marks piecesTouched;
    private final IntList open = new IntList();
    private final IntList replacements = new IntList();

    VertexSwap(BasicMoves moves) {
        this.moves = moves;
        problem = moves.problem();
        graph = problem.graph();
        tree = moves.tree();
        seen = new Marks(graph.vertexCount());
        piecesTouched = new Marks(graph.vertexCount());
    }

    /** Makes each improving swap in one pass over the vertices, and returns whether there was any. */
    boolean improve(int[] order, Budget budget) {
        boolean improved = false;
        for (int i = 0; i < order.length && !moves.isSpent(i, budget); i++) {
            int vertex = order[i];
            if (tree.contains(vertex) && !problem.isTerminal(vertex) && tree.degree(vertex) > 1) {
                takeOut(vertex);
                int best = vertex;
                for (int j = 0; j < replacements.size(); j++) {
                    best = isBetter(replacements.get(j), best) ? replacements.get(j) : best;
                }
                moves.flip(best);
                improved |= best != vertex;
            }
        }
        return improved;
    }

    /** The paper's perturbation: inserts some vertices, and then tries as many random swaps as the tree has vertices. */
    void perturb(int insertions, SplittableRandom random, Budget budget) {
        for (int i = 0; i < insertions; i++) {
            int[] near = verticesWhere(vertex -> !tree.contains(vertex) && tree.contacts(vertex) > 0);
            if (near.length > 0) {
                moves.flip(near[random.nextInt(near.length)]);
            }
        }
        int[] steinerVertices = verticesWhere(vertex -> tree.contains(vertex) && problem.prize(vertex) == 0);
        for (int i = 0; steinerVertices.length > 0 && i < tree.vertexCount() && !moves.isSpent(i, budget); i++) {
            int index = random.nextInt(steinerVertices.length);
            if (tree.degree(steinerVertices[index]) > 1) {
                takeOut(steinerVertices[index]);
                int other = replacements.isEmpty()
                        ? steinerVertices[index]
                        : replacements.get(random.nextInt(replacements.size()));
                steinerVertices[index] = problem.prize(other) == 0 ? other : steinerVertices[index];
                moves.flip(steinerVertices[index]);
            }
        }
    }

    private int[] verticesWhere(IntPredicate test) {
        return IntStream.range(0, graph.vertexCount()).filter(test).toArray();
    }

    /** Deletes a vertex and lists the others that would join the pieces. If there is just one piece it lists none. */
    private void takeOut(int vertex) {
        moves.flip(vertex);
        replacements.clear();
        if (tree.treeCount() == 1) {
            return;
        }
        int smallest = NONE;
        for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
            int head = graph.headAt(slot);
            if (tree.contains(head) && (smallest == NONE || tree.treeSize(head) < tree.treeSize(smallest))) {
                smallest = head;
            }
        }
        seen.clear();
        seen.add(vertex);
        seen.add(smallest);
        open.add(smallest);
        while (!open.isEmpty()) {
            lookAround(open.pop());
        }
    }

    private void lookAround(int inner) {
        for (int slot = graph.firstSlot(inner); slot < graph.endSlot(inner); slot++) {
            int head = graph.headAt(slot);
            if (!seen.add(head)) {
                continue;
            }
            if (tree.contains(head)) {
                open.add(head);
            } else if (tree.contacts(head) >= tree.treeCount() && touchesEveryPiece(head)) {
                replacements.add(head);
            }
        }
    }

    private boolean touchesEveryPiece(int vertex) {
        piecesTouched.clear();
        int count = 0;
        for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
            int head = graph.headAt(slot);
            count += tree.contains(head) && piecesTouched.add(tree.treeOf(head)) ? 1 : 0;
        }
        return count == tree.treeCount();
    }

    private boolean isBetter(int vertex, int than) {
        int byPrize = Double.compare(problem.prize(vertex), problem.prize(than));
        return byPrize > 0 || (byPrize == 0 && specialDegreeAdded(vertex) < specialDegreeAdded(than));
    }

    private int specialDegreeAdded(int vertex) {
        int added = 0;
        for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
            int head = graph.headAt(slot);
            if (tree.contains(head) && tree.contacts(head) <= 1) {
                added += tree.contacts(head) == 0 ? 1 : -1;
            }
        }
        return added;
    }
}
