package dev.coppice.cli.solve;

import dev.coppice.solver.prize.KnowledgeTabuSearch;
import dev.coppice.solver.steiner.classic.AntColony;
import dev.coppice.solver.steiner.classic.CheapestInsertion;
import dev.coppice.solver.steiner.classic.KeyPathTabu;
import dev.coppice.solver.steiner.classic.Pilot;
import dev.coppice.solver.steiner.engine.HeuristicRun;
import dev.coppice.solver.steiner.engine.SteinerEngine;
import dev.coppice.solver.steiner.problem.Heuristic;
import dev.coppice.solver.steiner.problem.Outcome;
import dev.coppice.solver.steiner.problem.SteinerProblem;
import java.util.Locale;

/** What {@code --algorithm} may name for an STP file. */
enum SteinerAlgorithm {
    AUTO,
    ANT,
    TABU,
    K_TS,
    TM,
    CHINS_N,
    CHINS_V,
    CHINS_NV,
    CHINS_NN,
    PILOT;

    static SteinerAlgorithm named(String label) {
        return valueOf(label.toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    boolean takesPrizes() {
        return this == AUTO || this == K_TS;
    }

    Outcome solve(SteinerProblem problem, Job job) {
        return switch (this) {
            case AUTO ->
                new SteinerEngine(job.threads(), job.seed(), job.progress()).solve(problem, new int[0], job.budget());
            case ANT -> onAllThreads(new AntColony(), job).reduceAndSolve(problem, job.budget());
            case TABU -> onAllThreads(new KeyPathTabu(), job).solve(problem, job.budget());
            case K_TS -> onAllThreads(KnowledgeTabuSearch::search, job).solve(problem, job.budget());
            case TM -> construct(CheapestInsertion.ONCE, problem, job);
            case CHINS_N -> construct(CheapestInsertion.EACH_TERMINAL, problem, job);
            case CHINS_V -> construct(CheapestInsertion.EACH_VERTEX, problem, job);
            case CHINS_NV -> construct(CheapestInsertion.EACH_PATH_TO_ONE, problem, job);
            case CHINS_NN -> construct(CheapestInsertion.EACH_PAIR, problem, job);
            case PILOT -> construct(new Pilot(), problem, job);
        };
    }

    private static HeuristicRun onAllThreads(Heuristic heuristic, Job job) {
        return new HeuristicRun(heuristic, job.threads(), job.seed(), job.progress());
    }

    /** A construction makes no random choice, so further threads would only repeat it. */
    private static Outcome construct(Heuristic construction, SteinerProblem problem, Job job) {
        return new HeuristicRun(construction, 1, job.seed(), job.progress()).solve(problem, job.budget());
    }
}
