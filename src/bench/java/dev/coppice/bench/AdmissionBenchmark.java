package dev.coppice.bench;

import dev.coppice.bench.planner.Atlas;
import dev.coppice.bench.planner.Networks;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.plan.Status;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Dijkstra;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * How many streams a network of fixed capacity carries before it first refuses a member. Shortest-path trees are admitted
 * by the same rule, over the links that have room, and also as PIM builds them, blind to load.
 */
public final class AdmissionBenchmark {
    private static final int STREAMS_PER_LINK = 20;
    private static final int MEMBERS = 10;
    private static final int SEEDS = 20;

    private record Demand(String source, List<String> members) {}

    private AdmissionBenchmark() {}

    public static void main(String[] files) throws IOException {
        if (files.length == 0 || files[0].startsWith("-")) {
            System.err.println("Usage: src/bench/run admission TOPOLOGY...");
            System.exit(2);
        }
        System.out.println("| Network | Shortest paths, blind to load | Shortest paths with room | Coppice |");
        for (String file : files) {
            List<LinkUpsert> links = Networks.links(Path.of(file));
            List<String> nodes = Networks.nodes(links);
            System.out.printf(
                    "| %s | %.1f | %.1f | %.1f |%n",
                    Path.of(file).getFileName(),
                    mean(nodes, demands -> byShortestPaths(links, demands, false)),
                    mean(nodes, demands -> byShortestPaths(links, demands, true)),
                    mean(nodes, demands -> byPlanner(links, demands)));
        }
    }

    private static double mean(List<String> nodes, ToIntFunction<Supplier<Demand>> carried) {
        return IntStream.range(0, SEEDS)
                .mapToObj(SplittableRandom::new)
                .mapToInt(random -> carried.applyAsInt(() -> new Demand(
                        nodes.get(random.nextInt(nodes.size())),
                        random.ints(MEMBERS, 0, nodes.size())
                                .mapToObj(nodes::get)
                                .toList())))
                .average()
                .orElseThrow();
    }

    private static int byPlanner(List<LinkUpsert> links, Supplier<Demand> demands) {
        NetworkPlanner planner = Networks.planner(
                Rearrange.BALANCED,
                links.stream()
                        .map(link -> new LinkUpsert(
                                link.link(),
                                link.a(),
                                link.b(),
                                link.cost(),
                                0,
                                (double) STREAMS_PER_LINK,
                                null,
                                null,
                                List.of()))
                        .toList());
        for (int carried = 0; ; carried++) {
            Demand demand = demands.get();
            String group = "stream-" + carried;
            planner.apply(Networks.event(new GroupUpsert(
                    group, List.of(new Source(demand.source())), null, null, 1, 0, null, List.of(), null)));
            demand.members().forEach(node -> planner.apply(Networks.event(new MemberJoin(group, node, node))));
            if (planner.plan().stream().anyMatch(plan -> plan.status() != Status.COMPLETE)) {
                return carried;
            }
        }
    }

    private static int byShortestPaths(List<LinkUpsert> links, Supplier<Demand> demands, boolean avoidFull) {
        Atlas atlas = new Atlas(links);
        Dijkstra search = new Dijkstra(atlas.graph());
        int[] streams = new int[2 * links.size()];
        ArcWeights weights = arc -> (avoidFull && streams[arc] == STREAMS_PER_LINK)
                ? Double.POSITIVE_INFINITY
                : atlas.graph().arcCost(arc);
        for (int carried = 0; ; carried++) {
            Demand demand = demands.get();
            int[] members = demand.members().stream().mapToInt(atlas::vertex).toArray();
            BitSet arcs = atlas.shortestPathTree(search, atlas.vertex(demand.source()), members, weights);
            arcs.stream().forEach(arc -> streams[arc]++);
            if (!Arrays.stream(members).allMatch(search::hasReached)
                    || arcs.stream().anyMatch(arc -> streams[arc] > STREAMS_PER_LINK)) {
                return carried;
            }
        }
    }
}
