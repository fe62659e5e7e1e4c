package dev.coppice.cli.solve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A tree or forest, in the file's own vertex numbers.
 *
 * @param problem such as {@code steiner}
 * @param details what only this kind of problem has to say, as further JSON fields and lines of the summary
 */
record Answer(
        String problem,
        double cost,
        @Nullable Double lowerBound,
        boolean optimal,
        List<Integer> vertices,
        List<Edge> edges,
        Map<String, Object> details,
        DrawingHints hints) {

    record Edge(int a, int b) {}

    Answer(
            String problem,
            double cost,
            @Nullable Double lowerBound,
            boolean optimal,
            List<Integer> vertices,
            List<Edge> edges) {
        this(problem, cost, lowerBound, optimal, vertices, edges, Map.of(), DrawingHints.NONE);
    }

    Answer withDetail(String name, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(details);
        more.put(name, value);
        return new Answer(problem, cost, lowerBound, optimal, vertices, edges, more, hints);
    }

    Answer withHints(DrawingHints drawn) {
        return new Answer(problem, cost, lowerBound, optimal, vertices, edges, details, drawn);
    }
}
