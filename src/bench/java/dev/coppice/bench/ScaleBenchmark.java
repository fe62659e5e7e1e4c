package dev.coppice.bench;

import dev.coppice.bench.planner.Networks;
import dev.coppice.bench.planner.Timing;
import dev.coppice.cli.demo.Churn;
import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkUpsert;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Whether work follows the event: grids of 1,000 to 100,000 nodes with one group in a corner, and then groups of 4,000 and
 * 40,000 members. The argument {@code network} or {@code group} picks one part.
 */
public final class ScaleBenchmark {
    private static final int CORNER = 20;

    private ScaleBenchmark() {}

    public static void main(String[] args) {
        if (!List.of(args).contains("group")) {
            growNetwork();
        }
        if (!List.of(args).contains("network")) {
            growGroup();
        }
    }

    private static void growGroup() {
        System.out.println("| Nodes | Join among 4,000, µs | among 40,000 | Ratio |");
        for (int side : new int[] {32, 100}) {
            double few = joinMicros(side, 4_000);
            double many = joinMicros(side, 40_000);
            System.out.printf("| %d | %.0f | %.0f | %.1f |%n", side * side, few, many, many / few);
        }
    }

    private static double joinMicros(int side, int members) {
        SplittableRandom random = new SplittableRandom(1);
        Supplier<Action> join =
                () -> new MemberJoin("all", "m" + random.nextLong(), node(random.nextInt(side), random.nextInt(side)));
        List<Action> start = new ArrayList<>(grid(side));
        start.add(new GroupUpsert("all", new Source(node(0, 0))));
        Stream.generate(join).limit(members).forEach(start::add);
        List<Event> joins =
                Stream.generate(join).limit(100).map(Networks::event).toList();
        return Timing.quantile(Timing.micros(() -> Networks.planner(Rearrange.BALANCED, start), joins), 0.5);
    }

    private static void growNetwork() {
        List<String> corner = IntStream.range(0, CORNER * CORNER)
                .mapToObj(i -> node(i / CORNER, i % CORNER))
                .toList();
        Churn churn = new Churn(corner, List.of(), List.of(new Churn.Audience("near", 20)), 0, 1);
        List<Action> group = new ArrayList<>(churn.fill());
        group.add(new GroupUpsert("near", new Source(node(0, 0))));
        List<Event> events =
                Stream.generate(churn::next).limit(4000).map(Networks::event).toList();

        System.out.println("| Nodes | Links | Load, µs a link | Median join, µs |");
        for (int side : new int[] {32, 100, 317}) {
            List<LinkUpsert> links = grid(side);
            List<Event> load = links.stream().map(Networks::event).toList();
            double loadMicros = Arrays.stream(
                            Timing.micros(() -> Networks.planner(Rearrange.BALANCED, List.of()), load))
                    .average()
                    .orElseThrow();
            List<Action> start = Stream.concat(links.stream(), group.stream()).toList();
            double[] micros = Timing.micros(() -> Networks.planner(Rearrange.BALANCED, start), events);
            double[] joins = IntStream.range(0, micros.length)
                    .filter(i -> events.get(i).action() instanceof MemberJoin)
                    .mapToDouble(i -> micros[i])
                    .toArray();
            System.out.printf(
                    "| %d | %d | %.1f | %.0f |%n", side * side, links.size(), loadMicros, Timing.quantile(joins, 0.5));
        }
    }

    /** A link's cost depends on its place alone, so the corner is the same in every grid. */
    private static List<LinkUpsert> grid(int side) {
        List<LinkUpsert> links = new ArrayList<>();
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < side; column++) {
                SplittableRandom random = new SplittableRandom(1000L * row + column);
                String here = node(row, column);
                if (column + 1 < side) {
                    links.add(new LinkUpsert(here + "e", here, node(row, column + 1), random.nextInt(10, 100)));
                }
                if (row + 1 < side) {
                    links.add(new LinkUpsert(here + "s", here, node(row + 1, column), random.nextInt(10, 100)));
                }
            }
        }
        return links;
    }

    private static String node(int row, int column) {
        return row + "," + column;
    }
}
