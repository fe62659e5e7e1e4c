package dev.coppice.io.benchmark;

import dev.coppice.solver.graph.Distances;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** Reads symmetric TSPLIB files, with the demands of its routing problems and the clusters of GTSPLIB. */
public final class TsplibReader {
    /** The graph is complete, so merely finding each vertex's neighbours takes quadratic time. */
    private static final int MOST_VERTICES = 20_000;

    private static final int MOST_MATRIX_VERTICES = 5_000;
    private static final Pattern DIMENSION = Pattern.compile("(?im)^[ \\t]*+DIMENSION\\b");

    private TsplibReader() {}

    public static boolean recognises(String text) {
        return DIMENSION.matcher(text).find();
    }

    /** Throws {@link InputException} with the line and the cause if the text is malformed. */
    public static Tsplib read(String text) {
        TsplibText file = new TsplibText(text);
        boolean explicit = file.says("EDGE_WEIGHT_TYPE", "EXPLICIT");
        int size = file.count("DIMENSION", explicit ? MOST_MATRIX_VERTICES : MOST_VERTICES);
        List<Point> points;
        Distances distances;
        if (explicit) {
            distances = file.choice("EDGE_WEIGHT_FORMAT", MatrixLayout.values())
                    .read(file.section("EDGE_WEIGHT_SECTION"), size);
            String positions = file.has("NODE_COORD_SECTION") ? "NODE_COORD_SECTION" : "DISPLAY_DATA_SECTION";
            points = file.has(positions) ? points(file.section(positions), size, 2) : List.of();
        } else {
            Metric metric = file.choice("EDGE_WEIGHT_TYPE", Metric.values());
            points = points(file.section("NODE_COORD_SECTION"), size, metric.coordinateCount());
            distances = metric.over(points);
        }
        List<Double> weights = file.has("DEMAND_SECTION")
                ? demands(file.section("DEMAND_SECTION"), size)
                : Collections.nCopies(size, 1.0);
        boolean clustered = file.has("GTSP_SETS") || file.has("GTSP_SET_SECTION");
        return new Tsplib(distances, points, weights, clustered ? clusters(file, size) : List.of());
    }

    private static List<Point> points(TsplibSection section, int size, int coordinates) {
        section.expect((1L + coordinates) * size, "DIMENSION " + size);
        Point[] points = new Point[size];
        BitSet seen = new BitSet();
        while (section.hasNext()) {
            points[section.newVertex(seen, size)] =
                    new Point(section.number(), section.number(), coordinates == 3 ? section.number() : 0);
        }
        return List.of(points);
    }

    private static List<Double> demands(TsplibSection section, int size) {
        section.expect(2L * size, "DIMENSION " + size);
        Double[] demands = new Double[size];
        BitSet seen = new BitSet();
        while (section.hasNext()) {
            demands[section.newVertex(seen, size)] = section.amount("a demand");
        }
        return List.of(demands);
    }

    private static List<List<Integer>> clusters(TsplibText file, int size) {
        TsplibSection section = file.section("GTSP_SET_SECTION");
        List<List<Integer>> clusters = new ArrayList<>();
        BitSet seen = new BitSet();
        while (section.hasNext()) {
            String name = Wording.number(section.number());
            List<Integer> cluster = new ArrayList<>();
            while (!section.endsList()) {
                cluster.add(section.newVertex(seen, size));
            }
            if (cluster.isEmpty()) {
                throw section.error("set " + name + " is empty");
            }
            clusters.add(List.copyOf(cluster));
        }
        if (file.has("GTSP_SETS") && file.count("GTSP_SETS", size) != clusters.size()) {
            throw section.error(
                    "GTSP_SETS is " + file.count("GTSP_SETS", size) + ", but the section lists " + clusters.size());
        }
        if (seen.nextClearBit(0) < size) {
            throw section.error("vertex " + (seen.nextClearBit(0) + 1) + " is in no set");
        }
        return List.copyOf(clusters);
    }
}
