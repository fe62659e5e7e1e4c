package dev.coppice.controller.traffic;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.status.Traffic;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Passes what is found of each group's stream to the log, the metrics and a listener. The listener hears of a rate only when it has really changed. */
final class TrafficReports implements AutoCloseable {
    private static final double NOTABLE_CHANGE = 0.1;

    private record Series(String name, String description, Tags tags) {}

    private record Cell(Gauge gauge, AtomicReference<Double> value) {}

    private final ControlContext context;
    private final BiConsumer<String, @Nullable Traffic> listener;
    private final Map<String, Traffic> reported = new HashMap<>();
    private final Map<Series, Cell> gauges = new HashMap<>();
    private boolean closed;

    TrafficReports(ControlContext context, BiConsumer<String, @Nullable Traffic> listener) {
        this.context = context;
        this.listener = listener;
    }

    /** Takes all groups of which anything is known. */
    synchronized void update(Map<String, Traffic> found) {
        if (closed) {
            return;
        }
        List.copyOf(reported.keySet()).stream()
                .filter(group -> !found.containsKey(group))
                .forEach(group -> {
                    reported.remove(group);
                    listener.accept(group, null);
                });
        Map<Series, Double> values = new HashMap<>();
        found.forEach((group, traffic) -> {
            Traffic last = reported.get(group);
            if (last == null || differs(last, traffic)) {
                log(group, last == null ? List.of() : last.problems(), traffic.problems());
                reported.put(group, traffic);
                listener.accept(group, traffic);
            }
            addSeries(group, traffic, values);
        });
        show(values);
    }

    @Override
    public synchronized void close() {
        closed = true;
        show(Map.of());
    }

    private static boolean differs(Traffic last, Traffic now) {
        if (!last.problems().equals(now.problems())
                || last.sources().size() != now.sources().size()) {
            return true;
        }
        return IntStream.range(0, now.sources().size()).anyMatch(index -> {
            Traffic.Feed a = last.sources().get(index);
            Traffic.Feed b = now.sources().get(index);
            return !a.source().equals(b.source())
                    || a.sending() != b.sending()
                    || Math.abs(a.mbps() - b.mbps()) > NOTABLE_CHANGE * a.mbps();
        });
    }

    /** The failover has its own lines. */
    private void log(String group, List<Traffic.StreamProblem> before, List<Traffic.StreamProblem> now) {
        now.stream()
                .filter(problem -> problem.kind() != Traffic.ProblemKind.SOURCE_DOWN && !before.contains(problem))
                .forEach(problem -> context.log().warning("group " + quote(group) + ": " + problem.message()));
        if (now.isEmpty() && !before.isEmpty()) {
            context.log().info("group " + quote(group) + " has no problem any longer");
        }
    }

    private static void addSeries(String group, Traffic traffic, Map<Series, Double> values) {
        for (Traffic.Feed feed : traffic.sources()) {
            Tags tags = Tags.of("group", group, "source", feed.source());
            values.put(new Series("source.mbps", "What arrives from a source, in whole frames", tags), feed.mbps());
            values.put(
                    new Series("source.sending", "1 while packets arrive from a source", tags),
                    feed.sending() ? 1.0 : 0.0);
        }
        for (Traffic.StreamProblem problem : traffic.problems()) {
            Tags tags = Tags.of("group", group, "kind", problem.kind().toString(), "node", problem.node());
            values.merge(
                    new Series("stream.problems", "What keeps a stream from viewers at a node, or may come to", tags),
                    1.0,
                    Double::sum);
        }
    }

    private void show(Map<Series, Double> values) {
        gauges.entrySet().removeIf(gauge -> {
            boolean isGone = !values.containsKey(gauge.getKey());
            if (isGone) {
                context.meters().remove(gauge.getValue().gauge());
            }
            return isGone;
        });
        values.forEach((series, value) -> gauges.computeIfAbsent(series, first -> register(series, value))
                .value()
                .set(value));
    }

    private Cell register(Series series, double first) {
        AtomicReference<Double> value = new AtomicReference<>(first);
        return new Cell(
                Gauge.builder("coppice.control." + series.name(), value::get)
                        .description(series.description())
                        .tags(series.tags())
                        .register(context.meters()),
                value);
    }
}
