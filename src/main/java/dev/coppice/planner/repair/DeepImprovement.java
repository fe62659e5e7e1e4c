package dev.coppice.planner.repair;

import dev.coppice.event.Rearrange;
import dev.coppice.planner.state.RepairRequest;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.engine.SteinerEngine;
import dev.coppice.solver.steiner.problem.Outcome;
import dev.coppice.solver.steiner.tree.Change;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The searches that are too slow for an event: the Steiner engine on each tree, and the full methods for the rest. */
final class DeepImprovement {
    private static final long ENGINE_WORK_PER_EDGE = 10_000;
    private static final long MOST_ENGINE_WORK = 30_000_000;

    private final GroupDraft draft;
    private final Improvement improvement;
    private final SplittableRandom random;
    private final long engineWork;
    /** The last answer of the engine that bounds the whole group. */
    private @Nullable Outcome forWholeGroup;

    private int servedThen;

    DeepImprovement(GroupDraft draft, Improvement improvement, SplittableRandom random) {
        this.draft = draft;
        this.improvement = improvement;
        this.random = random;
        engineWork = Math.min(
                MOST_ENGINE_WORK,
                ENGINE_WORK_PER_EDGE * draft.terms.topology().graph().edgeCount());
    }

    void run(RepairRequest backlog) {
        if (draft.terms.rearrange() == Rearrange.NEVER) {
            return;
        }
        if (draft.feeds.length == 1 && draft.roster.anyOptional()) {
            chooseCustomers();
        }
        if (draft.feeds.length > 1) {
            improvement.swing(SearchBudgets.DEEP.moves());
        }
        if (!draft.isClassic()) {
            improvement.run(draft.checkpoint(), backlog, new IntList(), SearchBudgets.DEEP);
        }
        for (int tree = 0; tree < draft.feeds.length; tree++) {
            if (draft.feeds[tree].size > 0 && !draft.budget.isSpent()) {
                solveTree(tree);
            }
        }
        // The engine knows nothing of one-way limits, and a balanced group may refuse its tree but take parts of it.
        if (draft.isClassic() && (forWholeGroup == null || Change.isCheaper(forWholeGroup.cost(), linkCost()))) {
            improvement.run(draft.checkpoint(), backlog, new IntList(), SearchBudgets.DEEP);
        }
    }

    /** What any routing of the members now served must cost. */
    double lowerBound() {
        int[] served = draft.items(draft::isPlaced);
        double bound = forWholeGroup != null && servedThen == served.length
                ? forWholeGroup.lowerBound()
                : GroupLowerBound.lowerBound(draft, served, draft.budget.atMost(engineWork), random.nextLong());
        // Rounding must not lift the bound above the cost that it is published with.
        return Math.min(bound, linkCost());
    }

    private void solveTree(int index) {
        TreeDraft feed = draft.feeds[index];
        int[] terminals = IntStream.concat(
                        IntStream.of(feed.tree.root()),
                        Arrays.stream(draft.items(item -> draft.treeOf(item) == index))
                                .map(draft::vertexOf))
                .distinct()
                .toArray();
        Budget budget = draft.budget.atMost(engineWork / draft.treesInUse());
        Outcome outcome = SteinerEngine.solve(openGraph(feed), terminals, edgesOf(feed), budget, 1, random.nextLong());
        TreeProposal.tryEdges(draft, index, setOf(outcome.edges()), draft.budget.atMost(SearchBudgets.POLISH));
        if (draft.isClassic() && !draft.terms.reservesBandwidth()) {
            forWholeGroup = outcome;
            servedThen = feed.size;
        }
    }

    /** Serves the optional members that the prize-collecting engine picks, on its tree, if that scores better. */
    private void chooseCustomers() {
        TreeDraft feed = draft.feeds[0];
        Graph graph = openGraph(feed);
        Dijkstra search = draft.space.search;
        search.runFrom(feed.tree.root(), arc -> graph.isEnabled(Graph.edgeOf(arc)) ? 0 : Double.POSITIVE_INFINITY);
        int[] places = new int[draft.roster.size()];
        double[] prizes = new double[graph.vertexCount()];
        prizes[feed.tree.root()] = Double.POSITIVE_INFINITY;
        for (int item = 0; item < places.length; item++) {
            boolean wanted = draft.roster.isOptional(item) && draft.roster.candidates(item).length > 0;
            int place = (wanted && !draft.isPlaced(item)) ? draft.roster.candidates(item)[0] : draft.vertexOf(item);
            places[item] = (place != Graph.NONE && search.hasReached(place)) ? place : Graph.NONE;
            if (places[item] != Graph.NONE) {
                prizes[place] += draft.roster.prize(item);
            }
        }
        Outcome outcome = SteinerEngine.solve(
                graph, prizes, edgesOf(feed), draft.budget.atMost(engineWork), 1, random.nextLong());
        BitSet spanned = setOf(outcome.vertices());
        Arrays.setAll(
                places, item -> (places[item] != Graph.NONE && spanned.get(places[item])) ? places[item] : Graph.NONE);
        TreeProposal.tryMembers(draft, 0, setOf(outcome.edges()), places, draft.budget.atMost(SearchBudgets.POLISH));
    }

    /** The graph without the edges that a tree may use in neither direction. */
    private Graph openGraph(TreeDraft feed) {
        return GroupLowerBound.without(
                feed.tree.graph(),
                arc -> Math.min(feed.tariff.of(arc), feed.tariff.of(Graph.reverse(arc))) >= draft.terms.ceiling()
                        && !holds(feed.tree, arc));
    }

    private double linkCost() {
        double cost = 0;
        for (TreeDraft feed : draft.feeds) {
            cost += feed.tree.cost();
        }
        return cost;
    }

    private static boolean holds(Tree tree, int arc) {
        Graph graph = tree.graph();
        return tree.parentArc(graph.head(arc)) == arc || tree.parentArc(graph.tail(arc)) == Graph.reverse(arc);
    }

    private static int[] edgesOf(TreeDraft feed) {
        return Arrays.stream(feed.tree.arcs()).map(Graph::edgeOf).toArray();
    }

    private static BitSet setOf(int[] elements) {
        BitSet set = new BitSet();
        Arrays.stream(elements).forEach(set::set);
        return set;
    }
}
