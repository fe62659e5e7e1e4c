package dev.coppice.planner.repair.improve;

import dev.coppice.event.Rearrange;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.TreeDraft;
import dev.coppice.planner.state.RepairRequest;
import dev.coppice.solver.graph.Dijkstra;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Tolerance;
import dev.coppice.solver.steiner.engine.SteinerEngine;
import dev.coppice.solver.steiner.problem.Outcome;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The searches that are too slow for an event: the Steiner engine on each tree, and the full methods for the rest. */
public final class DeepImprovement {
    private static final long ENGINE_WORK_PER_EDGE = 10_000;
    private static final long MOST_ENGINE_WORK = 30_000_000;

    private final GroupDraft draft;
    private final Improvement improvement;
    private final SplittableRandom random;
    private final long engineWork;
    /** The last answer of the engine that bounds the whole group. */
    private @Nullable Outcome forWholeGroup;

    private int servedThen;

    public DeepImprovement(GroupDraft draft, Improvement improvement, SplittableRandom random) {
        this.draft = draft;
        this.improvement = improvement;
        this.random = random;
        engineWork = Math.min(
                MOST_ENGINE_WORK,
                ENGINE_WORK_PER_EDGE * draft.constraints().topology().graph().edgeCount());
    }

    public void run(RepairRequest request) {
        if (draft.constraints().rearrange() == Rearrange.NEVER) {
            return;
        }
        if (draft.treeCount() == 1 && draft.members().anyOptional()) {
            chooseOptionalMembers();
        }
        if (draft.treeCount() > 1) {
            improvement.swing(SearchBudgets.DEEP.moves());
        }
        if (!draft.isClassic()) {
            improvement.run(draft.checkpoint(), request, new IntList(), SearchBudgets.DEEP);
        }
        for (int tree = 0; tree < draft.treeCount(); tree++) {
            if (draft.treeDraft(tree).memberCount() > 0 && !draft.budget().isSpent()) {
                solveTree(tree);
            }
        }
        // The engine knows nothing of one-way limits, and a balanced group may refuse its tree but take parts of it.
        if (draft.isClassic() && (forWholeGroup == null || Tolerance.isCheaper(forWholeGroup.cost(), linkCost()))) {
            improvement.run(draft.checkpoint(), request, new IntList(), SearchBudgets.DEEP);
        }
    }

    /** What any routing of the members now served must cost. */
    public double lowerBound() {
        int[] served = draft.select(draft::isPlaced);
        double bound = forWholeGroup != null && servedThen == served.length
                ? forWholeGroup.lowerBound()
                : GroupLowerBound.lowerBound(draft, served, draft.budget().atMost(engineWork), random.nextLong());
        // Rounding must not lift the bound above the cost that it is published with.
        return Math.min(bound, linkCost());
    }

    private void solveTree(int index) {
        TreeDraft treeDraft = draft.treeDraft(index);
        int[] terminals = IntStream.concat(
                        IntStream.of(treeDraft.tree().root()),
                        Arrays.stream(draft.select(member -> draft.treeOf(member) == index))
                                .map(draft::vertexOf))
                .distinct()
                .toArray();
        Budget budget = draft.budget().atMost(engineWork / draft.treesInUse());
        Outcome outcome =
                SteinerEngine.solve(openGraph(treeDraft), terminals, edgesOf(treeDraft), budget, 1, random.nextLong());
        TreeProposal.tryEdges(
                draft, index, setOf(outcome.edges()), draft.budget().atMost(SearchBudgets.POLISH));
        if (draft.isClassic() && !draft.constraints().reservesBandwidth()) {
            forWholeGroup = outcome;
            servedThen = treeDraft.memberCount();
        }
    }

    /** Serves the optional members that the prize-collecting engine picks, on its tree, if that scores better. */
    private void chooseOptionalMembers() {
        TreeDraft treeDraft = draft.treeDraft(0);
        Graph graph = openGraph(treeDraft);
        Dijkstra search = draft.workspace().search();
        search.runFrom(
                treeDraft.tree().root(), arc -> graph.isEnabled(Graph.edgeOf(arc)) ? 0 : Double.POSITIVE_INFINITY);
        int[] places = new int[draft.members().size()];
        double[] prizes = new double[graph.vertexCount()];
        prizes[treeDraft.tree().root()] = Double.POSITIVE_INFINITY;
        for (int member = 0; member < places.length; member++) {
            boolean wanted =
                    draft.members().isOptional(member) && draft.members().candidates(member).length > 0;
            int place = (wanted && !draft.isPlaced(member))
                    ? draft.members().candidates(member)[0]
                    : draft.vertexOf(member);
            places[member] = (place != Graph.NONE && search.hasReached(place)) ? place : Graph.NONE;
            if (places[member] != Graph.NONE) {
                prizes[place] += draft.members().prize(member);
            }
        }
        Outcome outcome = SteinerEngine.solve(
                graph, prizes, edgesOf(treeDraft), draft.budget().atMost(engineWork), 1, random.nextLong());
        BitSet spanned = setOf(outcome.vertices());
        Arrays.setAll(
                places,
                member -> (places[member] != Graph.NONE && spanned.get(places[member])) ? places[member] : Graph.NONE);
        TreeProposal.tryMembers(
                draft, 0, setOf(outcome.edges()), places, draft.budget().atMost(SearchBudgets.POLISH));
    }

    /** The graph without the edges that a tree may use in neither direction. */
    private Graph openGraph(TreeDraft treeDraft) {
        return GroupLowerBound.without(
                treeDraft.tree().graph(),
                arc -> !isAvailable(treeDraft, arc) && !isAvailable(treeDraft, Graph.reverse(arc)));
    }

    private double linkCost() {
        double cost = 0;
        for (TreeDraft treeDraft : draft.treeDrafts()) {
            cost += draft.constraints().topology().cost(treeDraft.tree().arcs());
        }
        return cost;
    }

    private static boolean isAvailable(TreeDraft treeDraft, int arc) {
        return treeDraft.isOpen(arc) || treeDraft.tree().holds(arc);
    }

    private static int[] edgesOf(TreeDraft treeDraft) {
        return Arrays.stream(treeDraft.tree().arcs()).map(Graph::edgeOf).toArray();
    }

    private static BitSet setOf(int[] elements) {
        BitSet set = new BitSet();
        Arrays.stream(elements).forEach(set::set);
        return set;
    }
}
