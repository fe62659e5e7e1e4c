package dev.coppice.io.benchmark;

import dev.coppice.solver.graph.Distances;
import java.util.List;

/**
 * A TSPLIB or GTSPLIB file. Its vertex 1 is vertex 0 here.
 *
 * @param points empty if the file gives no positions
 * @param weights the demands, or 1 for each vertex if the file has none
 * @param clusters empty unless the file has a {@code GTSP_SET_SECTION}
 */
public record Tsplib(Distances distances, List<Point> points, List<Double> weights, List<List<Integer>> clusters) {}
