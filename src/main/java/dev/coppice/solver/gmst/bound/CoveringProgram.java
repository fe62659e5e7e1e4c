package dev.coppice.solver.gmst.bound;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import java.util.Arrays;
import java.util.List;

/**
 * A linear program over some of the arcs: the cheapest flow that crosses each cut at least once.
 *
 * @param costs by column
 * @param cuts the columns in each cut
 * @param exactCuts how many of the first cuts must be crossed exactly once
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CoveringProgram(double[] costs, int[][] cuts, int exactCuts) {
    /** A flow for each column, and a dual price for each cut. */
    record Point(double[] flows, double[] prices) {}

    static CoveringProgram over(ArcModel model, int[] arcs, List<int[]> cuts, int exactCuts) {
        int[] columnOf = new int[model.costs.length];
        Arrays.fill(columnOf, Graph.NONE);
        for (int column = 0; column < arcs.length; column++) {
            columnOf[arcs[column]] = column;
        }
        int[][] rows = new int[cuts.size()][];
        IntList row = new IntList();
        for (int cut = 0; cut < rows.length; cut++) {
            row.clear();
            for (int arc : cuts.get(cut)) {
                if (columnOf[arc] != Graph.NONE) {
                    row.add(columnOf[arc]);
                }
            }
            rows[cut] = row.toArray();
        }
        return new CoveringProgram(
                Arrays.stream(arcs).mapToDouble(arc -> model.costs[arc]).toArray(), rows, exactCuts);
    }
}
