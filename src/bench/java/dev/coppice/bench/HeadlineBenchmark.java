package dev.coppice.bench;

import dev.coppice.bench.planner.Atlas;
import dev.coppice.bench.planner.Networks;
import dev.coppice.bench.planner.Recomputer;
import dev.coppice.bench.planner.Timing;
import dev.coppice.bench.planner.Viewers;
import dev.coppice.cli.demo.Churn;
import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.planner.core.NetworkPlanner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cost, disturbance, delay and time under seeded churn on any topology, beside shortest-path trees and recomputing. */
public final class HeadlineBenchmark {
    private static final int EVENTS = 2000;
    private static final int RUNS = 3;
    private static final int CHECK_EVERY = 100;
    private static final double FAILURE_SHARE = 0.08;
    private static final int[] GROUP_SIZES = {10, 25, 50, 100};

    /** A way to route, which takes an event and returns its link changes, and tells the arcs of each group. */
    private record Contender(ToIntFunction<Event> apply, DoubleSupplier cost, Function<String, BitSet> tree) {}

    private record Outcome(List<Double> costs, long changes, long moved, double stretch, List<Double> micros) {}

    private final List<LinkUpsert> links;
    private final List<Action> start = new ArrayList<>();
    private final List<Event> events;

    private HeadlineBenchmark(List<LinkUpsert> given, long seed) {
        // The yardsticks and the lower bound know one cost for both directions.
        links = given.stream()
                .map(link -> new LinkUpsert(
                        link.link(), link.a(), link.b(), link.cost(), link.delayMs(), null, null, null, List.of()))
                .toList();
        List<String> nodes = Networks.nodes(links);
        Random random = new Random(seed);
        List<Churn.Audience> audiences = IntStream.of(GROUP_SIZES)
                .mapToObj(size ->
                        new Churn.Audience("tv-" + size, Math.min(size, Math.max(1, nodes.size() * size / 200))))
                .toList();
        audiences.forEach(audience ->
                start.add(new GroupUpsert(audience.group(), new Source(nodes.get(random.nextInt(nodes.size()))))));
        Churn churn = new Churn(nodes, links.stream().map(LinkUpsert::link).toList(), audiences, FAILURE_SHARE, seed);
        start.addAll(churn.fill());
        events = Stream.generate(churn::next).limit(EVENTS).map(Networks::event).toList();
    }

    public static void main(String[] args) throws IOException {
        if (args.length < 1 || args.length > 2 || args[0].startsWith("-")) {
            System.err.println("Usage: src/bench/run headline TOPOLOGY [SEED]");
            System.exit(2);
        }
        new HeadlineBenchmark(Networks.links(Path.of(args[0])), args.length > 1 ? Long.parseLong(args[1]) : 1).report();
    }

    private void report() {
        Recomputer judge = recomputer(Recomputer.Method.SHORTEST_PATHS);
        Outcome bounds = run(new Contender(event -> judge.apply(event.action()), judge::lowerBound, judge::arcs));
        Map<String, Supplier<Contender>> contenders = new LinkedHashMap<>();
        contenders.put("Shortest-path trees", () -> recomputing(Recomputer.Method.SHORTEST_PATHS));
        contenders.put("Takahashi-Matsuyama anew", () -> recomputing(Recomputer.Method.TAKAHASHI_MATSUYAMA));
        for (Rearrange mode : Rearrange.values()) {
            contenders.put("Coppice, `" + mode + "`", () -> planning(mode));
        }
        System.out.printf(
                "Shortest-path trees change %d links and move %d members.%n", bounds.changes(), bounds.moved());
        System.out.println(
                "| Routing | Cost above the lower bound | Link changes | Moved members | Delay | Median event | 99th percentile |");
        contenders.forEach((name, contender) -> {
            List<Outcome> runs =
                    Stream.generate(() -> run(contender.get())).limit(RUNS).toList();
            Outcome outcome = runs.get(0);
            // Runs repeat exactly, so an event's least time is the one that the JIT and other jobs disturbed least.
            double[] micros = IntStream.range(0, EVENTS)
                    .mapToDouble(i -> runs.stream()
                            .mapToDouble(run -> run.micros().get(i))
                            .min()
                            .orElseThrow())
                    .toArray();
            double gap = IntStream.range(0, bounds.costs().size())
                    .mapToDouble(i -> outcome.costs().get(i) / bounds.costs().get(i) - 1)
                    .average()
                    .orElseThrow();
            System.out.printf(
                    "| %s | %.2f%% | %.2f | %.2f | %.2f | %.2f ms | %.2f ms |%n",
                    name,
                    100 * gap,
                    (double) outcome.changes() / bounds.changes(),
                    (double) outcome.moved() / bounds.moved(),
                    outcome.stretch(),
                    Timing.quantile(micros, 0.5) / 1e3,
                    Timing.quantile(micros, 0.99) / 1e3);
        });
    }

    private Outcome run(Contender contender) {
        List<Double> costs = new ArrayList<>();
        double[] micros = new double[events.size()];
        long changes = 0;
        long moved = 0;
        double stretches = 0;
        Viewers viewers = new Viewers(links);
        start.forEach(viewers::apply);
        viewers.countMoved(contender.tree());
        for (int i = 0; i < micros.length; i++) {
            long begun = System.nanoTime();
            changes += contender.apply().applyAsInt(events.get(i));
            micros[i] = (System.nanoTime() - begun) / 1e3;
            viewers.apply(events.get(i).action());
            moved += viewers.countMoved(contender.tree());
            if ((i + 1) % CHECK_EVERY == 0) {
                stretches += viewers.stretch();
                costs.add(contender.cost().getAsDouble());
            }
        }
        return new Outcome(
                costs,
                changes,
                moved,
                stretches / costs.size(),
                Arrays.stream(micros).boxed().toList());
    }

    private Recomputer recomputer(Recomputer.Method method) {
        Recomputer recomputer = new Recomputer(links, method);
        start.forEach(recomputer::apply);
        return recomputer;
    }

    private Contender recomputing(Recomputer.Method method) {
        Recomputer recomputer = recomputer(method);
        return new Contender(event -> recomputer.apply(event.action()), recomputer::cost, recomputer::arcs);
    }

    private Contender planning(Rearrange mode) {
        NetworkPlanner planner = Networks.planner(
                mode, Stream.concat(links.stream(), start.stream()).toList());
        ToIntFunction<Event> apply = event -> {
            planner.apply(event);
            return planner.plan().stream()
                    .mapToInt(plan -> plan.changes().size())
                    .sum();
        };
        Atlas atlas = new Atlas(links);
        return new Contender(
                apply,
                () -> planner.view().totals().cost(),
                group -> atlas.arcs(planner.view().plan(group).orElseThrow()));
    }
}
