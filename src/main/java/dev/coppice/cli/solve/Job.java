package dev.coppice.cli.solve;

import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.Progress;
import java.util.function.Consumer;

/**
 * One file to solve, and how.
 *
 * @param text the whole file, decoded
 * @param algorithm one of the kind's {@link ProblemKind#algorithms()}
 * @param budget running since before the file was read
 * @param warnings shown on standard error, after the file's name
 */
record Job(
        String text,
        String algorithm,
        Budget budget,
        int threads,
        long seed,
        Progress progress,
        Consumer<String> warnings) {}
