package dev.coppice.cli.solve;

import static dev.coppice.text.Wording.count;
import static dev.coppice.text.Wording.number;

import dev.coppice.text.Json;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** An answer as it is printed. */
record Report(String file, Answer answer, double seconds) {
    private static final int EDGES_SHOWN = 12;
    private static final MathContext TRUSTED_DIGITS = new MathContext(14);

    String json() {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("file", file);
        fields.put("problem", answer.problem());
        fields.put("cost", withoutNoise(answer.cost()));
        if (answer.lowerBound() != null) {
            fields.put("lowerBound", withoutNoise(answer.lowerBound()));
        }
        fields.put("optimal", answer.optimal());
        fields.put("seconds", Math.round(seconds * 1000) / 1000.0);
        fields.putAll(answer.details());
        fields.put("vertices", answer.vertices());
        fields.put(
                "edges",
                answer.edges().stream().map(edge -> List.of(edge.a(), edge.b())).toList());
        return Json.write(fields);
    }

    /** One line, with the file's name but not its folder. */
    String headline() {
        return Path.of(file).getFileName() + ": " + answer.problem() + ", cost " + cost();
    }

    String summary() {
        Map<String, String> rows = new LinkedHashMap<>();
        rows.put("problem", answer.problem());
        rows.put("cost", cost());
        Double lowerBound = answer.lowerBound();
        if (lowerBound != null && !answer.optimal()) {
            rows.put("lower bound", number(lowerBound) + " (gap " + gap(answer.cost(), lowerBound) + ")");
        }
        answer.details().forEach((name, value) -> rows.put(inWords(name), plain(value)));
        rows.put("vertices", Integer.toString(answer.vertices().size()));
        rows.put("edges", firstEdges());
        rows.put("time", String.format(Locale.ROOT, "%.2f s", seconds));
        int width = rows.keySet().stream().mapToInt(String::length).max().orElseThrow();
        StringBuilder text = new StringBuilder(file);
        rows.forEach((name, value) -> text.append(("%n  %-" + width + "s  %s").formatted(name, value)));
        return text.toString();
    }

    /** The most of the cost that a better answer could save. */
    static String gap(double cost, double lowerBound) {
        return String.format(Locale.ROOT, "%.2f%%", cost > lowerBound ? 100 * (1 - lowerBound / cost) : 0);
    }

    /** Sums of decimals end in stray digits, as 0.1 + 0.2 does. */
    private static double withoutNoise(double sum) {
        return sum == Math.rint(sum) ? sum : new BigDecimal(sum, TRUSTED_DIGITS).doubleValue();
    }

    private String cost() {
        return number(answer.cost()) + (answer.optimal() ? " (proven optimal)" : "");
    }

    private String firstEdges() {
        List<Answer.Edge> edges = answer.edges();
        String shown = edges.stream()
                .limit(EDGES_SHOWN)
                .map(edge -> edge.a() + "-" + edge.b())
                .collect(Collectors.joining(" "));
        if (edges.size() > EDGES_SHOWN) {
            return shown + " and " + count(edges.size() - EDGES_SHOWN, "other") + " (--json lists them all)";
        }
        return edges.isEmpty() ? "none" : shown;
    }

    private static String inWords(String fieldName) {
        return fieldName.replaceAll("(?=[A-Z])", " ").toLowerCase(Locale.ROOT);
    }

    private static String plain(Object value) {
        if (value instanceof List<?> values) {
            return values.stream().map(Report::plain).collect(Collectors.joining(" "));
        }
        return value instanceof Double real ? number(real) : value.toString();
    }
}
