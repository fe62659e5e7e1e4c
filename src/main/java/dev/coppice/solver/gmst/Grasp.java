package dev.coppice.solver.gmst;

import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.search.Progress;
import java.util.Arrays;
import java.util.List;

/**
 * The GRASP of Ferreira, Ochi, Parada and Uchoa, "A GRASP-based approach to the generalized minimum spanning tree
 * problem", in its versions G1 to G6 and with its calibrated settings.
 *
 * <p>Each iteration constructs a tree and descends. The constructions take turns, and one that adds to the elite pool
 * gets a longer turn. The longer the pool stands still, the more trees are relinked with it; at last its trees get an
 * iterated local search, and all but the best are dropped. It runs until the budget ends, and gives no guarantee.
 */
final class Grasp {
    private static final int ELITE = 4;
    private static final int ITERATIONS_BEFORE_RELINKING = 20;
    private static final int ITERATIONS_BEFORE_RESTART = 50;
    private static final int CLUSTERS_PER_FIRST_DESCENT = 10;

    private final GmstAlgorithm version;
    private final SwitchDescent descent;
    private final Progress progress;
    private final List<GraspConstruction> constructions;
    private final int[] turnLengths;
    private final CheapestTrees elite = new CheapestTrees(ELITE);

    private int iterations;
    private int stagnation;

    Grasp(GmstAlgorithm version, SwitchDescent descent, Progress progress) {
        this.version = version;
        this.descent = descent;
        this.progress = progress;
        constructions =
                version.usesAllConstructions ? List.of(GraspConstruction.values()) : List.of(GraspConstruction.C4);
        turnLengths = new int[constructions.size()];
        Arrays.fill(turnLengths, 1);
    }

    SpanningTree search() {
        constructions.forEach(this::seedPool);
        for (int turn = 0; !descent.budget().isSpent(); turn = (turn + 1) % turnLengths.length) {
            boolean updated = false;
            for (int i = 0; i < turnLengths[turn] && !descent.budget().isSpent(); i++) {
                updated |= iterate(constructions.get(turn));
            }
            turnLengths[turn] += updated ? 1 : 0;
        }
        return elite.best();
    }

    /** Descents from one greedy tree differ, since each visits the clusters in its own order. */
    private void seedPool(GraspConstruction construction) {
        if (descent.budget().isSpent() && !elite.trees().isEmpty()) {
            return;
        }
        SpanningTree start = construct(construction, false);
        int descents = descent.problem().clusters().count() / CLUSTERS_PER_FIRST_DESCENT;
        do {
            descent.tree().set(start);
            offer(descent.everywhere());
        } while (--descents > 0 && !descent.budget().isSpent());
    }

    private boolean iterate(GraspConstruction construction) {
        construct(construction, true);
        SpanningTree found = descent.everywhere();
        boolean updated = offer(found);
        double tolerance = (1 + stagnation) / 100.0;
        if (version.relinks
                && ++iterations > ITERATIONS_BEFORE_RELINKING
                && found.cost() <= elite.best().cost() * (1 + tolerance)) {
            offer(PathRelinking.towards(elite.mostUnlike(descent.tree()), descent));
        }
        if (version.relinks && ++stagnation > ITERATIONS_BEFORE_RESTART) {
            intensifyOrRestart();
        }
        return updated;
    }

    private void intensifyOrRestart() {
        if (version.iterates) {
            elite.trees().forEach(tree -> offer(GraspPerturbation.improve(tree, descent)));
        }
        if (stagnation > 0) {
            elite.keepBest(1);
            Arrays.fill(turnLengths, 1);
            stagnation = 0;
        }
    }

    private SpanningTree construct(GraspConstruction construction, boolean randomized) {
        descent.tree().span(construction.choose(descent.problem(), randomized, descent.random()));
        return descent.tree().get();
    }

    private boolean offer(SpanningTree tree) {
        boolean taken = elite.offer(tree);
        if (taken) {
            stagnation = 0;
            progress.found(tree.cost());
        }
        return taken;
    }
}
