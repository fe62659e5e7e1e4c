package dev.coppice.planner.publish;

import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.planner.state.BandwidthLedger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;

/**
 * Orders plans that are published together, so that applying them one by one overfills no link on the way. Within that,
 * higher priorities come first.
 *
 * <p>Finding such an order is NP-hard. Taking whichever plan fits next nearly always finds one, and where it does not, a
 * few plans are searched exhaustively. Plans that wait for each other in a circle have none.
 */
final class PlanOrder<T> {
    private static final int MOST_TO_SEARCH = 14;

    /**
     * A plan as the order sees it.
     *
     * @param netMbps how it changes the reservation on each arc of limited capacity
     */
    record Step<T>(T plan, int priority, Map<Integer, Double> netMbps) {}

    /** What is spare at this point of the order, on the arcs that some order would overfill. */
    private final Map<Integer, Double> spareMbps = new HashMap<>();

    private PlanOrder() {}

    /** The spare bandwidth of an arc is the one that it has after all the steps. */
    static <T> List<T> of(List<Step<T>> steps, IntToDoubleFunction finalSpareMbps) {
        List<Step<T>> byPriority = new ArrayList<>(steps);
        byPriority.sort(Comparator.<Step<T>>comparingInt(Step::priority).reversed());
        return new PlanOrder<T>()
                .arrange(byPriority, finalSpareMbps).stream().map(Step::plan).toList();
    }

    /** Keeps the order that the steps have, unless it overfills an arc and another would not. */
    static <T> List<T> mend(List<Step<T>> steps, IntToDoubleFunction finalSpareMbps) {
        List<Step<T>> other = new PlanOrder<T>().arrange(steps, finalSpareMbps);
        boolean better = !fitInTurn(steps, finalSpareMbps) && fitInTurn(other, finalSpareMbps);
        return (better ? other : steps).stream().map(Step::plan).toList();
    }

    private static <T> boolean fitInTurn(List<Step<T>> steps, IntToDoubleFunction finalSpareMbps) {
        PlanOrder<T> trial = new PlanOrder<>();
        for (Step<T> step : steps) {
            step.netMbps().keySet().forEach(arc -> trial.spareMbps.computeIfAbsent(arc, finalSpareMbps::applyAsDouble));
            trial.apply(step, -1);
        }
        for (Step<T> step : steps) {
            if (!trial.fits(step)) {
                return false;
            }
            trial.apply(step, 1);
        }
        return true;
    }

    private List<Step<T>> arrange(List<Step<T>> steps, IntToDoubleFunction finalSpareMbps) {
        Map<Integer, Double> released = new HashMap<>();
        steps.forEach(step ->
                step.netMbps().forEach((arc, mbps) -> released.merge(arc, Math.max(0, -mbps), Double::sum)));
        released.forEach((arc, mbps) -> {
            double spare = finalSpareMbps.applyAsDouble(arc);
            if (mbps > spare + BandwidthLedger.SLACK) {
                spareMbps.put(arc, spare);
            }
        });
        List<Step<T>> order = new ArrayList<>();
        List<Step<T>> contending = new ArrayList<>();
        int place = 0;
        for (Step<T> step : steps) {
            boolean contends = touches(step, mbps -> true);
            place = contending.isEmpty() ? order.size() : place;
            (contends ? contending : order).add(step);
        }
        contending.forEach(step -> apply(step, -1));
        order.addAll(place, resolve(contending));
        return order;
    }

    /** A plan that only releases never has to wait, and nobody waits for one that only takes. */
    private List<Step<T>> resolve(List<Step<T>> contending) {
        List<Step<T>> order = new ArrayList<>();
        List<Step<T>> exchanging = new ArrayList<>();
        List<Step<T>> taking = new ArrayList<>();
        for (Step<T> step : contending) {
            if (!touches(step, mbps -> mbps > 0)) {
                order.add(step);
                apply(step, 1);
            } else {
                (touches(step, mbps -> mbps < 0) ? exchanging : taking).add(step);
            }
        }
        if (exchanging.size() > MOST_TO_SEARCH || !search(exchanging, 0, new BitSet(), order)) {
            takeWhatFits(exchanging, order);
        }
        order.addAll(taking);
        return order;
    }

    private boolean search(List<Step<T>> steps, int done, BitSet deadEnds, List<Step<T>> order) {
        if (Integer.bitCount(done) == steps.size()) {
            return true;
        }
        for (int i = 0; i < steps.size(); i++) {
            int next = done | 1 << i;
            if (next != done && !deadEnds.get(next) && fits(steps.get(i))) {
                apply(steps.get(i), 1);
                order.add(steps.get(i));
                if (search(steps, next, deadEnds, order)) {
                    return true;
                }
                apply(order.remove(order.size() - 1), -1);
                deadEnds.set(next);
            }
        }
        return false;
    }

    private void takeWhatFits(List<Step<T>> steps, List<Step<T>> order) {
        List<Step<T>> waiting = steps;
        for (int before = Integer.MAX_VALUE; waiting.size() < before; ) {
            before = waiting.size();
            List<Step<T>> still = new ArrayList<>();
            for (Step<T> step : waiting) {
                if (fits(step)) {
                    apply(step, 1);
                    order.add(step);
                } else {
                    still.add(step);
                }
            }
            waiting = still;
        }
        order.addAll(waiting);
    }

    private boolean touches(Step<T> step, DoublePredicate how) {
        return !spareMbps.isEmpty()
                && step.netMbps().entrySet().stream()
                        .anyMatch(net -> spareMbps.containsKey(net.getKey()) && how.test(net.getValue()));
    }

    private boolean fits(Step<T> step) {
        return step.netMbps().entrySet().stream()
                .allMatch(net -> net.getValue()
                        <= Math.max(0, spareMbps.getOrDefault(net.getKey(), POSITIVE_INFINITY))
                                + BandwidthLedger.SLACK);
    }

    private void apply(Step<T> step, int sign) {
        step.netMbps().forEach((arc, mbps) -> spareMbps.computeIfPresent(arc, (key, spare) -> spare - sign * mbps));
    }
}
