package dev.coppice.cli.solve;

import java.util.List;

/** Everything that {@code solve} can solve. */
final class ProblemKinds {
    private ProblemKinds() {}

    /** New instances, since each holds its options. A file goes to the first kind that recognises it. */
    static List<ProblemKind> create() {
        return List.of(new ForestKind(), new StpKind(), new GmstKind());
    }
}
