package dev.coppice.cli.replay;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.event.EventFile;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.RejectedEventException;
import dev.coppice.plan.Plan;
import dev.coppice.planner.check.Warning;
import dev.coppice.planner.check.Warnings;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import dev.coppice.text.Wording;
import java.io.PrintWriter;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Gives each event to its network's planner, and plans at once. */
final class Replay implements EventFile.Handler, PlannerListener {
    /** The times are those of planning one event, from the first {@code group.upsert} on. */
    record Stats(
            long events,
            long rejected,
            long plans,
            long linkChanges,

            double p50Micros,
            double p99Micros,
            double maxMicros,
            long movedMembers) {}

    private record Line(@JsonUnwrapped Plan plan, int event) {}

    private static final int MOST_WARNINGS = 20;

    private final String file;
    private final PlannerOptions policy;
    private final @Nullable PrintWriter out;
    private final Consumer<String> warn;
    private final Map<String, NetworkPlanner> planners = new TreeMap<>();
    private final LongStream.Builder nanos = LongStream.builder();
    private boolean timing;
    private boolean failed;
    private long events;
    private long rejected;
    private long plans;
    private long linkChanges;

    Replay(String file, PlannerOptions policy, @Nullable PrintWriter out, Consumer<String> warn) {
        this.file = file;
        this.policy = policy;
        this.out = out;
        this.warn = warn;
    }

    @Override
    public void accept(Event event, int number, int line) {
        NetworkPlanner planner = planners.computeIfAbsent(event.network(), id -> new NetworkPlanner(id, policy, this));
        long start = System.nanoTime();
        planner.apply(event);
        List<Plan> changed = planner.plan();
        long elapsed = System.nanoTime() - start;
        timing = timing || definesGroup(event.action());
        if (timing) {
            nanos.add(elapsed);
        }
        events++;
        plans += changed.size();
        for (Plan plan : changed) {
            linkChanges += plan.changes().size();
            if (out != null) {
                out.print(Json.write(new Line(plan, number)) + "\n");
            }
        }
        // This also flushes, for a reader that waits at the other end of a pipe.
        if (out != null && !changed.isEmpty() && out.checkError()) {
            throw new InputException("cannot write to standard output");
        }
    }

    @Override
    public void reject(RejectedEventException reason, int line) {
        events++;
        rejected++;
        warn.accept(file + ", line " + line + ": " + reason.getMessage());
    }

    @Override
    public void failed(String group, RuntimeException fault) {
        failed = true;
        warn.accept("planning group " + Wording.quote(group) + " failed: " + fault);
    }

    /** Reports what is probably a mistake in the final state. */
    void reportWarnings() {
        int listed = 0;
        int total = 0;
        for (NetworkPlanner planner : planners.values()) {
            Warnings warnings = new Warnings(planner.snapshot().facts());
            total += warnings.total();
            for (Warning warning : warnings.list(kind -> true, MOST_WARNINGS - listed)) {
                warn.accept("warning: in network " + Wording.quote(planner.network()) + ", " + warning.message());
                listed++;
            }
        }
        if (total > listed) {
            warn.accept("and " + Wording.count(total - listed, "more warning"));
        }
    }

    Collection<NetworkPlanner> planners() {
        return planners.values();
    }

    boolean hadFaults() {
        return failed || rejected > 0;
    }

    /** Call it once, at the end. */
    Stats stats() {
        long[] sorted = nanos.build().sorted().toArray();
        return new Stats(
                events,
                rejected,
                plans,
                linkChanges,
                micros(sorted, 0.5),
                micros(sorted, 0.99),
                micros(sorted, 1),
                planners.values().stream()
                        .mapToLong(NetworkPlanner::movedMembers)
                        .sum());
    }

    private static double micros(long[] sorted, double quantile) {
        return sorted.length == 0
                ? 0
                : Math.round(sorted[(int) Math.ceil(quantile * sorted.length) - 1] / 100.0) / 10.0;
    }

    private static boolean definesGroup(Action action) {
        return action instanceof GroupUpsert
                || (action instanceof Batch batch && batch.events().stream().anyMatch(GroupUpsert.class::isInstance));
    }
}
