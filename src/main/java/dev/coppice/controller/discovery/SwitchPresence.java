package dev.coppice.controller.discovery;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.runtime.Scheduler;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Says what has become of the switches that are not connected. For a while, nothing has. After that a switch is unmanaged if
 * it still returns its neighbours' probes, and otherwise dead.
 */
final class SwitchPresence {
    private final Duration timeout;
    private final Predicate<String> isSwitch;
    private final Predicate<String> forwards;
    private final Scheduler clock;
    private final ControlLog log;
    private final long startNanos;
    private final Set<String> connected = new HashSet<>();
    private final Map<String, Long> lostNanos = new HashMap<>();
    private final Set<String> unmanaged = new HashSet<>();

    /** At first, any switch may be about to connect. */
    private boolean starting = true;

    SwitchPresence(
            Duration timeout, Predicate<String> isSwitch, Predicate<String> forwards, Scheduler clock, ControlLog log) {
        this.timeout = timeout;
        this.isSwitch = isSwitch;
        this.forwards = forwards;
        this.clock = clock;
        this.log = log;
        startNanos = clock.nanoTime();
    }

    void connected(String device) {
        connected.add(device);
        lostNanos.remove(device);
        unmanaged.remove(device);
    }

    void disconnected(String device) {
        connected.remove(device);
        lostNanos.put(device, clock.nanoTime());
    }

    /** Returns whether anything has changed. */
    boolean review() {
        boolean changed = starting && clock.hasPassed(timeout, startNanos);
        starting &= !changed;
        for (String device : List.copyOf(lostNanos.keySet())) {
            if (!clock.hasPassed(timeout, requireNonNull(lostNanos.get(device)))) {
                continue;
            }
            if (!forwards.test(device)) {
                lostNanos.remove(device);
                unmanaged.remove(device);
                log.warning("%s has been away for %d seconds, and is set down".formatted(device, timeout.toSeconds()));
                changed = true;
            } else if (unmanaged.add(device)) {
                log.warning("%s has been away for %d seconds but still forwards, and is drained until it connects again"
                        .formatted(device, timeout.toSeconds()));
                changed = true;
            }
        }
        return changed;
    }

    Set<String> connected() {
        return Set.copyOf(connected);
    }

    Set<String> unmanaged() {
        return Set.copyOf(unmanaged);
    }

    /** As things are now. */
    Predicate<String> isDead() {
        Set<String> alive = new HashSet<>(connected);
        alive.addAll(lostNanos.keySet());
        return starting ? device -> false : isSwitch.and(device -> !alive.contains(device));
    }
}
