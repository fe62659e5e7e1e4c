package dev.coppice.solver.forest.spanning;

import dev.coppice.solver.forest.move.Forest;
import dev.coppice.solver.forest.move.SwingingForest;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.graph.mst.SpanningTrees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Minimum spanning trees as the moves see them. Trees are immutable, so a trial only remembers the old ones. */
final class SpanningForest implements Forest {
    private static final int NEAR_FOR_TREES = 16;
    private static final int NEAR_FOR_MEMBERS = 8;
    private static final int LARGEST_LISTED_TREE = 20;

    private record Replaced(int tree, SpanningTree old) {}

    private final ForestProblem problem;
    private final SpanningTrees workspace;
    private final RemovalCache remainders;
    private final SpanningTree[] trees;
    private final double[] loads;
    private final int[] treeOf;
    private final int[] indexOf;
    private final Marks listed;
    private final List<Replaced> journal = new ArrayList<>();
    private final IntList trialStarts = new IntList();

    SpanningForest(ForestProblem problem, SpanningTrees workspace, List<SpanningTree> start) {
        this.problem = problem;
        this.workspace = workspace;
        remainders = new RemovalCache(workspace);
        trees = new SpanningTree[SwingingForest.mostTrees(problem.limits().trees())];
        loads = new double[trees.length];
        listed = new Marks(trees.length);
        treeOf = new int[problem.vertexCount()];
        indexOf = new int[problem.vertexCount()];
        Arrays.fill(trees, SpanningTree.EMPTY);
        Arrays.fill(treeOf, UNPLACED);
        for (int tree = 0; tree < start.size(); tree++) {
            install(tree, start.get(tree));
        }
    }

    Partition toPartition() {
        return Partition.of(problem, trees());
    }

    List<SpanningTree> trees() {
        return List.of(trees);
    }

    int vertexAt(int tree, int index) {
        return trees[tree].vertex(index);
    }

    @Override
    public int memberBound() {
        return treeOf.length;
    }

    @Override
    public int treeCount() {
        return trees.length;
    }

    @Override
    public int minTreesInUse() {
        return problem.limits().trees();
    }

    @Override
    public int maxTreesInUse() {
        return problem.limits().trees();
    }

    @Override
    public int treeOf(int member) {
        return treeOf[member];
    }

    @Override
    public double weight(int member) {
        return problem.weight(member);
    }

    @Override
    public int size(int tree) {
        return trees[tree].size();
    }

    @Override
    public double load(int tree) {
        return loads[tree];
    }

    @Override
    public double minLoad(int tree) {
        return problem.limits().minWeight();
    }

    @Override
    public double maxLoad(int tree) {
        return problem.limits().maxWeight();
    }

    @Override
    public double cost() {
        double cost = 0;
        for (SpanningTree tree : trees) {
            cost += tree.cost();
        }
        return cost;
    }

    @Override
    public void listMembers(int tree, IntList members) {
        for (int index = size(tree) - 1; index >= 0; index--) {
            members.add(trees[tree].vertex(index));
        }
    }

    @Override
    public void listBranch(int member, IntList members) {
        SpanningTree tree = trees[treeOf[member]];
        for (int index = indexOf[member], end = tree.branchEnd(index); index < end; index++) {
            members.add(tree.vertex(index));
        }
    }

    // Any member of a small tree may be the one to make way, however far from the newcomer it lies.
    @Override
    public void listNearMembers(int member, IntList members) {
        int[] near = problem.neighbours().of(member);
        listed.clear();
        for (int rank = 0; rank < Math.min(near.length, NEAR_FOR_MEMBERS); rank++) {
            int tree = treeOf[near[rank]];
            if (tree == UNPLACED || size(tree) > LARGEST_LISTED_TREE) {
                members.add(near[rank]);
            } else if (listed.add(tree)) {
                listMembers(tree, members);
            }
        }
    }

    @Override
    public void listNearTrees(int member, IntList nearTrees) {
        int[] near = problem.neighbours().of(member);
        listed.clear();
        for (int rank = 0; rank < Math.min(near.length, NEAR_FOR_TREES); rank++) {
            if (treeOf[near[rank]] != UNPLACED && listed.add(treeOf[near[rank]])) {
                nearTrees.add(treeOf[near[rank]]);
            }
        }
    }

    @Override
    public double saving(int member) {
        return trees[treeOf[member]].cost() - remainder(member).cost();
    }

    @Override
    public double price(int member, int tree) {
        return changeTo(workspace.costWith(trees[tree], member), tree);
    }

    @Override
    public double replacementChange(int leaving, int entering) {
        return changeTo(workspace.costWith(remainder(leaving), entering), treeOf[leaving]);
    }

    @Override
    public double branchChange(int member, int tree) {
        SpanningTree home = trees[treeOf[member]];
        double link = size(tree) == 0 ? 0 : Double.POSITIVE_INFINITY;
        for (int index = indexOf[member], end = link == 0 ? 0 : home.branchEnd(index); index < end; index++) {
            int[] near = problem.neighbours().of(home.vertex(index));
            double[] costs = problem.neighbours().distancesFrom(home.vertex(index));
            for (int rank = 0; rank < near.length && costs[rank] < link; rank++) {
                link = treeOf[near[rank]] == tree ? costs[rank] : link;
            }
        }
        return link - home.edgeCost(indexOf[member]);
    }

    @Override
    public void remove(int member) {
        replace(treeOf[member], remainder(member));
    }

    @Override
    public boolean place(int member, int tree) {
        replace(tree, workspace.with(trees[tree], member));
        return true;
    }

    @Override
    public void begin() {
        trialStarts.add(journal.size());
    }

    @Override
    public void commit() {
        trialStarts.pop();
        if (trialStarts.isEmpty()) {
            journal.clear();
        }
    }

    @Override
    public void rollBack() {
        for (int start = trialStarts.pop(); journal.size() > start; ) {
            Replaced last = journal.remove(journal.size() - 1);
            install(last.tree(), last.old());
        }
    }

    private double changeTo(double cost, int tree) {
        double change = cost - trees[tree].cost();
        return problem.usesMissingEdge(change) ? Double.POSITIVE_INFINITY : change;
    }

    private SpanningTree remainder(int member) {
        return remainders.of(trees[treeOf[member]], indexOf[member]);
    }

    private void replace(int tree, SpanningTree next) {
        journal.add(new Replaced(tree, trees[tree]));
        install(tree, next);
    }

    private void install(int tree, SpanningTree next) {
        for (int index = 0; index < size(tree); index++) {
            treeOf[trees[tree].vertex(index)] = UNPLACED;
        }
        for (int index = 0; index < next.size(); index++) {
            treeOf[next.vertex(index)] = tree;
            indexOf[next.vertex(index)] = index;
        }
        trees[tree] = next;
        loads[tree] = Partition.weigh(problem, next);
    }
}
