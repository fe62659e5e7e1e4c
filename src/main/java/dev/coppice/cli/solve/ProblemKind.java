package dev.coppice.cli.solve;

import java.util.List;

/**
 * One family of files that {@code solve} understands. Fields marked with picocli's {@code @Option} become options of
 * the command.
 */
interface ProblemKind {
    /** What {@code --algorithm} may name for these files, in lower case and with {@code auto} first. */
    List<String> algorithms();

    /** Whether a file is of this kind, going by its text and by this kind's options. It may still be malformed. */
    boolean recognises(String text);

    /**
     * Reads and solves a file. When the budget is spent, which Ctrl-C also brings about, it promptly returns the best
     * answer so far.
     *
     * @throws dev.coppice.text.InputException if the file is malformed or has no solution; the command puts the file's
     *     name before the message
     */
    Answer solve(Job job);
}
