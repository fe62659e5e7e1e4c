package dev.coppice.service.live;

import dev.coppice.plan.Reason;
import dev.coppice.planner.check.WarningKind;
import dev.coppice.solver.search.MoveTally;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToDoubleFunction;

/** The metrics of one network. They are worked out when they are asked for, so they cost an event nothing. */
final class NetworkMeters {
    private static final Duration PATIENCE = Duration.ofSeconds(1);
    private static final Executor REFRESHERS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "coppice-metrics");
        thread.setDaemon(true);
        return thread;
    });

    private final LiveNetwork network;
    private final MeterRegistry registry;
    private final Tags tags;
    private final List<Meter> meters = new ArrayList<>();
    private final Set<String> moves = new HashSet<>();
    private final AtomicBoolean refreshing = new AtomicBoolean();
    private volatile NetworkFigures latest = NetworkFigures.NONE;

    NetworkMeters(LiveNetwork network, MeterRegistry registry) {
        this.network = network;
        this.registry = registry;
        tags = Tags.of("network", network.id());
        gauge("groups", "Groups with a plan", tags, figures -> figures.totals().groups());
        gauge("cost", "The cost of all trees", tags, figures -> figures.totals().cost());
        gauge(
                "members.served",
                "Members that get their stream",
                tags,
                figures -> figures.totals().served());
        gauge(
                "members.exposed",
                "Members of pairs whose two paths share anything",
                tags,
                figures -> figures.totals().exposed());
        gauge("members.unpaired", "Members of one twin that the other lacks", tags, NetworkFigures::unpairedMembers);
        gauge("sources.down", "Sources that have been set down", tags, NetworkFigures::downSources);
        gauge("groups.on.drained", "Groups with no way round what is drained", tags, NetworkFigures::groupsOnDrained);
        gauge("links.shunned", "Links that have failed too often of late", tags, NetworkFigures::shunnedLinks);
        for (WarningKind kind : WarningKind.values()) {
            gauge(
                    "warnings",
                    "What is valid, but probably a mistake",
                    tags.and("kind", kind.toString()),
                    figures -> figures.warnings().getOrDefault(kind, 0));
        }
        for (Reason reason : Reason.values()) {
            gauge(
                    "members.unserved",
                    "Members that do not get their stream",
                    tags.and("reason", reason.toString()),
                    figures -> figures.unserved().getOrDefault(reason, 0L));
        }
    }

    /** A move is known once it has been tried. */
    synchronized void addNewMoves() {
        network.moves().counters().forEach((move, counter) -> {
            if (moves.add(move)) {
                count("tries", "How often a move was tried", move, counter, MoveTally.Counter::tries);
                count("successes", "How often a move was kept", move, counter, MoveTally.Counter::successes);
            }
        });
    }

    synchronized void remove() {
        meters.forEach(registry::remove);
    }

    private void gauge(String name, String description, Tags labels, ToDoubleFunction<NetworkFigures> part) {
        meters.add(Gauge.builder("coppice." + name, () -> part.applyAsDouble(figures()))
                .description(description)
                .tags(labels)
                .register(registry));
    }

    // A planner that is stuck holds its lock, and that is when the scrape must still bring the lag and the faults.
    private NetworkFigures figures() {
        if (latest.round() != network.rounds() && refreshing.compareAndSet(false, true)) {
            CompletableFuture.runAsync(this::refresh, REFRESHERS)
                    .completeOnTimeout(null, PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
                    .join();
        }
        return latest;
    }

    private void refresh() {
        try {
            latest = NetworkFigures.of(network);
        } finally {
            refreshing.set(false);
        }
    }

    private void count(
            String name,
            String description,
            String move,
            MoveTally.Counter counter,
            ToDoubleFunction<MoveTally.Counter> figure) {
        meters.add(FunctionCounter.builder("coppice.move." + name, counter, figure)
                .description(description)
                .tags(tags.and("move", move))
                .register(registry));
    }
}
