package dev.coppice.service.live;

import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Counts the failures of one network's links, and says which to shun. The planner knows no clock, so this keeps it. */
public final class FlapDamper {
    /**
     * The recent past of a link.
     *
     * @param since when it last went down or came up
     */
    public record History(int failures, boolean down, Instant since) {}

    /**
     * Why a link is shunned.
     *
     * @param until when that ends if it stays up; absent while it is down
     */
    public record Hold(int failures, @Nullable Instant until) {}

    private final DampingRule rule;
    private final Map<String, History> histories;
    private final BiConsumer<String, Optional<History>> onChange;
    private @Nullable Instant nextReview;

    /**
     * Carries on from stored histories.
     *
     * @param onChange hears of each link whose history has changed, or has been forgotten
     */
    public FlapDamper(DampingRule rule, Map<String, History> stored, BiConsumer<String, Optional<History>> onChange) {
        this.rule = rule;
        this.histories = new TreeMap<>(stored);
        this.onChange = onChange;
        nextReview = stored.isEmpty() ? null : Instant.MIN;
    }

    /** Notes a link's state, which need not have changed. */
    public synchronized void observe(String link, boolean down, Instant now) {
        History old = histories.get(link);
        if (down == (old != null && old.down())) {
            return;
        }
        int failures = old == null || isForgotten(old, now) ? 0 : old.failures();
        History history = new History(down ? failures + 1 : failures, down, now);
        histories.put(link, history);
        onChange.accept(link, Optional.of(history));
        nextReview = Instant.MIN;
    }

    /** For a link that has been removed. */
    public synchronized void forget(String link) {
        if (histories.remove(link) != null) {
            onChange.accept(link, Optional.empty());
        }
    }

    public synchronized Optional<Hold> hold(String link, Instant now) {
        return Optional.ofNullable(histories.get(link))
                .filter(history -> isHeld(history, now))
                .map(history -> new Hold(history.failures(), history.down() ? null : endOfHold(history)));
    }

    /** Whether time alone will give {@link #review} something to do. */
    public synchronized boolean awaitsReview() {
        return nextReview != null;
    }

    /** Says for each link with a history whether it is to be shunned, unless nothing can have changed. */
    public synchronized Map<String, Boolean> review(Instant now) {
        if (nextReview == null || now.isBefore(nextReview)) {
            return Map.of();
        }
        Map<String, Boolean> shunned = new TreeMap<>();
        histories.forEach((link, history) -> shunned.put(link, isHeld(history, now)));
        shunned.keySet().stream()
                .filter(link -> isForgotten(Objects.requireNonNull(histories.get(link)), now))
                .forEach(this::forget);
        nextReview = histories.values().stream()
                .filter(history -> !history.down())
                .map(history -> isHeld(history, now) ? endOfHold(history) : endOfMemory(history))
                .min(Comparator.naturalOrder())
                .orElse(null);
        return shunned;
    }

    private boolean isHeld(History history, Instant now) {
        return !rule.hold(history.failures()).isZero() && (history.down() || now.isBefore(endOfHold(history)));
    }

    private boolean isForgotten(History history, Instant now) {
        return !history.down() && !now.isBefore(endOfMemory(history));
    }

    private Instant endOfHold(History history) {
        return history.since().plus(rule.hold(history.failures()));
    }

    private Instant endOfMemory(History history) {
        return endOfHold(history).plus(rule.memory());
    }
}
