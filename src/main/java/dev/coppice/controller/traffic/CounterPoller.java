package dev.coppice.controller.traffic;

import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.controller.source.TrafficSource;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads the counters: those of all devices in turn, and more often those of sources that can stand in for each other. Each
 * of the two rests in proportion to what it has read, so a large network is read less often and not at a higher cost.
 */
final class CounterPoller {
    private static final Duration ROUND = Duration.ofSeconds(2);
    private static final Duration QUICK_ROUND = Duration.ofMillis(200);
    private static final Duration REST_PER_ENTRY = Duration.ofNanos(500_000);

    /** Up to so many on one device are asked for one by one. */
    private static final int FEW = 256;

    /** For a switch on which each request is slow. */
    private static final int REST_PER_TIME_TAKEN = 4;

    private final TrafficSource source;
    private final Counters counters;
    private final Scheduler scheduler;
    private final Runnable afterQuickRound;
    private final Deque<String> turns = new ArrayDeque<>();
    private final Set<String> readingWhole = new HashSet<>();
    private final Set<EntryKey> readingAlone = new HashSet<>();
    private Set<String> devices = Set.of();
    private Map<String, List<EntryKey>> urgent = Map.of();

    CounterPoller(TrafficSource source, Counters counters, Scheduler scheduler, Runnable afterQuickRound) {
        this.source = source;
        this.counters = counters;
        this.scheduler = scheduler;
        this.afterQuickRound = afterQuickRound;
    }

    void start() {
        readNextDevice();
        readUrgent();
    }

    void connected(Set<String> now) {
        devices = now;
        counters.keepOnly(now);
    }

    void readOften(Stream<EntryKey> roots) {
        urgent = roots.distinct().collect(Collectors.groupingBy(EntryKey::device));
    }

    private void readNextDevice() {
        if (turns.isEmpty()) {
            turns.addAll(devices);
        }
        Stream<CompletableFuture<Integer>> read =
                Stream.ofNullable(turns.poll()).filter(devices::contains).map(this::readWhole);
        thenRest(
                read,
                devices.isEmpty() ? QUICK_ROUND : ROUND.dividedBy(devices.size()),
                () -> {},
                this::readNextDevice);
    }

    private void readUrgent() {
        Stream<CompletableFuture<Integer>> reads = urgent.entrySet().stream()
                .filter(roots -> devices.contains(roots.getKey()))
                .flatMap(roots -> roots.getValue().size() > FEW
                        ? Stream.of(readWhole(roots.getKey()))
                        : roots.getValue().stream().map(this::readAlone));
        thenRest(reads, QUICK_ROUND, afterQuickRound, this::readUrgent);
    }

    private CompletableFuture<Integer> readWhole(String device) {
        return readingWhole.add(device)
                ? take(device, source.count(device), true, () -> readingWhole.remove(device))
                : CompletableFuture.completedFuture(0);
    }

    private CompletableFuture<Integer> readAlone(EntryKey root) {
        return readingAlone.add(root)
                ? take(root.device(), source.count(root), false, () -> readingAlone.remove(root))
                : CompletableFuture.completedFuture(0);
    }

    /** Gives the number of entries. A device that does not answer is the reconciler's to report. */
    private CompletableFuture<Integer> take(
            String device, CompletableFuture<List<TrafficSource.Count>> answer, boolean areAll, Runnable answered) {
        CompletableFuture<Integer> taken = new CompletableFuture<>();
        // One that hangs must not hold up the others for as long as its driver waits.
        scheduler.after(ROUND.dividedBy(areAll ? 1 : 10), () -> taken.complete(0));
        var unused = answer.whenComplete((counts, failure) -> {
            long nanos = scheduler.nanoTime();
            scheduler.execute(() -> {
                answered.run();
                if (failure == null && devices.contains(device)) {
                    counters.read(device, counts, areAll, nanos);
                } else {
                    counters.forget(device);
                }
                taken.complete(failure == null ? counts.size() : 0);
            });
        });
        return taken;
    }

    private void thenRest(Stream<CompletableFuture<Integer>> requests, Duration least, Runnable done, Runnable next) {

        long startNanos = scheduler.nanoTime();
        var unused = requests.reduce(CompletableFuture.completedFuture(0), (a, b) -> a.thenCombine(b, Integer::sum))
                .thenAccept(entries -> {
                    // One switch that hangs must not keep the others unread for long.
                    Duration forSlowness = Duration.ofNanos(
                            Math.min(REST_PER_TIME_TAKEN * (scheduler.nanoTime() - startNanos), ROUND.toNanos() / 4));
                    scheduler.execute(done);
                    scheduler.after(
                            Collections.max(List.of(least, REST_PER_ENTRY.multipliedBy(entries), forSlowness)), next);
                });
    }
}
