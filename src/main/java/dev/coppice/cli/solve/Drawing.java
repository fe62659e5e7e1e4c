package dev.coppice.cli.solve;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * An answer as an SVG picture, at the file's coordinates or else by a {@link RadialLayout}. Marked vertices are squares,
 * and vertices outside the answer are hollow. Colour tells trees or clusters apart.
 */
final class Drawing {
    private static final double WIDTH = 1000;
    private static final double MARGIN = 30;
    private static final double CAPTION_HEIGHT = 50;
    private static final int MOST_LABELS = 120;

    /** Okabe and Ito's colours, which stay apart for the colour-blind, without their faint yellow. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

    private final Report report;
    private final Answer answer;
    private final Map<Integer, Integer> treeOf = new HashMap<>();
    private final Map<Integer, DrawingHints.Position> positions;
    private final DoubleSummaryStatistics xs;
    private final DoubleSummaryStatistics ys;
    private final double extent;
    private final double radius;
    private final StringBuilder svg = new StringBuilder();

    private Drawing(Report report) {
        this.report = report;
        answer = report.answer();
        RadialLayout layout = new RadialLayout(answer);
        List<List<Integer>> trees = layout.trees(answer.vertices());
        for (int i = 0; i < trees.size(); i++) {
            for (int vertex : trees.get(i)) {
                treeOf.put(vertex, i);
            }
        }
        Map<Integer, DrawingHints.Position> given = answer.hints().positions();
        positions = new TreeMap<>(given.isEmpty() ? layout.place(trees) : given);
        xs = positions.values().stream().mapToDouble(DrawingHints.Position::x).summaryStatistics();
        ys = positions.values().stream().mapToDouble(DrawingHints.Position::y).summaryStatistics();
        double longer = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
        extent = longer > 0 ? longer : 1;
        radius = Math.max(1, Math.min(6, 90 / Math.sqrt(positions.size())));
    }

    static String of(Report report) {
        return new Drawing(report).draw();
    }

    private String draw() {
        long height = Math.round(y(ys.getMin()) + MARGIN);
        String caption = escape(report.headline());
        line(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %.0f %d' role='img' font-family='sans-serif'>",
                WIDTH, height);
        line("<title>%s</title>", caption);
        line("<rect width='100%%' height='100%%' fill='white'/>");
        line("<text x='%.0f' y='32' font-size='18'>%s</text>", MARGIN, caption);
        line("<g stroke-width='%.1f' stroke-linecap='round'>", radius / 2.5 + 0.3);
        answer.edges().forEach(this::drawEdge);
        positions.forEach(this::drawVertex);
        line("</g>");
        if (positions.size() <= MOST_LABELS) {
            line("<g font-size='11' fill='#333' stroke='white' stroke-width='3' paint-order='stroke'>");
            answer.vertices().forEach(this::drawLabel);
            line("</g>");
        }
        line("</svg>");
        return svg.toString();
    }

    private void drawEdge(Answer.Edge edge) {
        DrawingHints.Position a = position(edge.a());
        DrawingHints.Position b = position(edge.b());
        String colour = answer.hints().groups().isEmpty() ? colour(edge.a()) : "#555555";
        line(
                "<line x1='%.1f' y1='%.1f' x2='%.1f' y2='%.1f' stroke='%s'/>",
                x(a.x()), y(a.y()), x(b.x()), y(b.y()), colour);
    }

    private void drawVertex(int vertex, DrawingHints.Position at) {
        boolean used = treeOf.containsKey(vertex);
        String paint = "fill='" + (used ? colour(vertex) : "none") + "' stroke='" + colour(vertex) + "'";
        if (answer.hints().marked().contains(vertex)) {
            line(
                    "<rect x='%.1f' y='%.1f' width='%.1f' height='%<.1f' %s><title>%d</title></rect>",
                    x(at.x()) - radius, y(at.y()) - radius, 2 * radius, paint, vertex);
        } else {
            line(
                    "<circle cx='%.1f' cy='%.1f' r='%.1f' %s><title>%d</title></circle>",
                    x(at.x()), y(at.y()), 0.6 * radius, paint, vertex);
        }
    }

    private void drawLabel(int vertex) {
        DrawingHints.Position at = position(vertex);
        line("<text x='%.1f' y='%.1f'>%d</text>", x(at.x()) + radius + 2, y(at.y()) - radius, vertex);
    }

    private String colour(int vertex) {
        Integer group = answer.hints().groups().getOrDefault(vertex, treeOf.get(vertex));
        return group == null ? "#aaaaaa" : COLOURS.get(group % COLOURS.size());
    }

    private DrawingHints.Position position(int vertex) {
        return Objects.requireNonNull(positions.get(vertex));
    }

    private double x(double x) {
        return WIDTH / 2 + (x - (xs.getMin() + xs.getMax()) / 2) / extent * (WIDTH - 2 * MARGIN);
    }

    private double y(double y) {
        return CAPTION_HEIGHT + MARGIN + (ys.getMax() - y) / extent * (WIDTH - 2 * MARGIN);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path of the product.
    private void line(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    /** A file's name may hold anything, even characters that XML forbids. */
    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\p{Cc}\\p{Cs}\\p{Cn}]", "?");
    }
}
