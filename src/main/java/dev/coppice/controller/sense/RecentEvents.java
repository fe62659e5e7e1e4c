package dev.coppice.controller.sense;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;

/** The events just sent, by their subject. Until the service has had time to show them, they count for more than it does. */
public final class RecentEvents<K, V> {
    static final Duration HOLD = Duration.ofSeconds(5);

    private record Sent<V>(V value, long nanos) {}

    private final Map<K, Sent<V>> sent = new LinkedHashMap<>();
    private final LongSupplier clockNanos;

    public RecentEvents(LongSupplier clockNanos) {
        this.clockNanos = clockNanos;
    }

    public void put(K subject, V value) {
        sent.remove(subject);
        sent.put(subject, new Sent<>(value, clockNanos.getAsLong()));
    }

    /** The oldest first. */
    public void forEach(BiConsumer<K, V> action) {
        sent.forEach((subject, event) -> action.accept(subject, event.value()));
    }

    /** Returns whether none is left. */
    public boolean expire() {
        long now = clockNanos.getAsLong();
        sent.values().removeIf(event -> now - event.nanos() > HOLD.toNanos());
        return sent.isEmpty();
    }
}
