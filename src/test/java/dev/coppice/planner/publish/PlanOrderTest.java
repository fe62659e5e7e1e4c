package dev.coppice.planner.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlanOrderTest {
    private static final int ARCS = 3;
    private static final int CAPACITY = 4;

    /** What one plan holds on each arc before and after. */
    private record Move(List<Integer> before, List<Integer> after) {
        int net(int arc) {
            return after.get(arc) - before.get(arc);
        }
    }

    @Test
    void findsASafeOrderWheneverTryingAllOrdersDoes() {
        Random random = new Random(1);
        int solvable = 0;
        for (int round = 0; round < 2000; round++) {
            List<List<Integer>> before = shares(random);
            List<List<Integer>> after = shares(random);
            List<Move> moves = IntStream.range(0, before.size())
                    .mapToObj(i -> new Move(before.get(i), after.get(i)))
                    .toList();
            List<Move> order = PlanOrder.of(
                    moves.stream().map(move -> step(move, random.nextInt(3))).toList(),
                    arc -> CAPACITY
                            - after.stream().mapToInt(share -> share.get(arc)).sum());

            assertThat(order).containsExactlyInAnyOrderElementsOf(moves);
            if (anyOrderIsSafe(List.of(), moves)) {
                solvable++;
                assertThat(isSafe(order)).as("%s", order).isTrue();
            }
        }
        assertThat(solvable).isBetween(1000, 1999);
    }

    @Test
    void plansThatShareNothingComeByPriority() {
        List<PlanOrder.Step<String>> steps = List.of(
                new PlanOrder.Step<>("low", 0, Map.of(0, -1.0)), new PlanOrder.Step<>("high", 1, Map.of(0, 1.0)));

        assertThat(PlanOrder.of(steps, arc -> 1)).containsExactly("high", "low");
        assertThat(PlanOrder.of(steps, arc -> 0)).containsExactly("low", "high");
    }

    private static PlanOrder.Step<Move> step(Move move, int priority) {
        return new PlanOrder.Step<>(
                move,
                priority,
                IntStream.range(0, ARCS)
                        .boxed()
                        .filter(arc -> move.net(arc) != 0)
                        .collect(Collectors.toMap(arc -> arc, arc -> (double) move.net(arc))));
    }

    /** Deals out each arc's capacity, or a little less, to five plans. */
    private static List<List<Integer>> shares(Random random) {
        int[][] shares = new int[5][ARCS];
        for (int arc = 0; arc < ARCS; arc++) {
            for (int unit = random.nextInt(2); unit < CAPACITY; unit++) {
                shares[random.nextInt(shares.length)][arc]++;
            }
        }
        return Arrays.stream(shares)
                .map(share -> Arrays.stream(share).boxed().toList())
                .toList();
    }

    private static boolean anyOrderIsSafe(List<Move> first, List<Move> rest) {
        return rest.isEmpty()
                ? isSafe(first)
                : IntStream.range(0, rest.size()).anyMatch(i -> {
                    List<Move> longer = new ArrayList<>(first);
                    List<Move> shorter = new ArrayList<>(rest);
                    longer.add(shorter.remove(i));
                    return anyOrderIsSafe(longer, shorter);
                });
    }

    private static boolean isSafe(List<Move> order) {
        for (int arc = 0; arc < ARCS; arc++) {
            int load = 0;
            for (Move move : order) {
                load += move.before().get(arc);
            }
            for (Move move : order) {
                load += move.net(arc);
                if (load > CAPACITY) {
                    return false;
                }
            }
        }
        return true;
    }
}
