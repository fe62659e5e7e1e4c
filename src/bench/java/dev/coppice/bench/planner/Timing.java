package dev.coppice.bench.planner;

import dev.coppice.event.Event;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.VertexHeap;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Times the planner's events. A run repeats exactly, so each event's time is its median over several runs. */
public final class Timing {
    private static final int WARM_UP_RUNS = 4;
    private static final int RUNS = 5;

    private Timing() {}

    /** The microseconds of each event, on planners that a supplier has prepared. */
    public static double[] micros(Supplier<NetworkPlanner> planners, List<Event> events) {
        double[][] runs = new double[events.size()][RUNS];
        for (int run = -WARM_UP_RUNS; run < RUNS; run++) {
            NetworkPlanner planner = planners.get();
            for (int i = 0; i < events.size(); i++) {
                runs[i][Math.max(0, run)] = micros(planner, events.get(i));
            }
        }
        return Arrays.stream(runs).mapToDouble(times -> quantile(times, 0.5)).toArray();
    }

    public static double micros(NetworkPlanner planner, Event event) {
        long start = System.nanoTime();
        planner.apply(event);
        planner.plan();
        return (System.nanoTime() - start) / 1e3;
    }

    public static double quantile(double[] values, double share) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[(int) Math.ceil(share * sorted.length) - 1];
    }

    /** The median microseconds of one full search. It is written out here, so that it pays for no flexibility. */
    public static double dijkstraMicros(Graph graph) {
        double[] times = new double[2000];
        double[] distance = new double[graph.vertexCount()];
        VertexHeap heap = new VertexHeap(graph.vertexCount());
        for (int run = 0; run < times.length; run++) {
            long start = System.nanoTime();
            search(graph, run % graph.vertexCount(), distance, heap);
            times[run] = (System.nanoTime() - start) / 1e3;
        }
        return quantile(Arrays.copyOfRange(times, times.length / 2, times.length), 0.5);
    }

    private static void search(Graph graph, int source, double[] distance, VertexHeap heap) {
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        distance[source] = 0;
        heap.push(source, 0);
        while (!heap.isEmpty()) {
            int vertex = heap.pop();
            for (int slot = graph.firstSlot(vertex); slot < graph.endSlot(vertex); slot++) {
                double offer = distance[vertex] + graph.arcCost(graph.arcAt(slot));
                if (offer < distance[graph.headAt(slot)]) {
                    distance[graph.headAt(slot)] = offer;
                    heap.push(graph.headAt(slot), offer);
                }
            }
        }
    }
}
