package dev.coppice.controller.discovery;

import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.runtime.Scheduler;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Says what has become of the switches that are not connected. For a while, nothing has. After that a switch is unmanaged if
 * it still forwards, and otherwise dead. With no switch connected, the fault is likelier in the way to them all, so none is.
 */
final class SwitchPresence {
    private final Duration timeout;
    private final Predicate<String> isSwitch;
    private final UnaryOperator<Set<String>> forwarding;
    private final Scheduler clock;
    private final ControlLog log;
    private final Set<String> connected = new HashSet<>();

    /** Those whose time is not over yet. */
    private final Map<String, Long> lostNanos = new HashMap<>();

    private Set<String> unmanaged = Set.of();
    private long firstConnectedNanos;

    /** Until the first switch has been connected for a while, any other may be about to connect. */
    private boolean starting = true;

    /** {@code forwarding} gives, for the switches that are connected, the others that forward. */
    SwitchPresence(
            Duration timeout,
            Predicate<String> isSwitch,
            UnaryOperator<Set<String>> forwarding,
            Scheduler clock,
            ControlLog log) {
        this.timeout = timeout;
        this.isSwitch = isSwitch;
        this.forwarding = forwarding;
        this.clock = clock;
        this.log = log;
    }

    void connected(String device) {
        if (connected.isEmpty()) {
            firstConnectedNanos = clock.nanoTime();
        }
        connected.add(device);
        lostNanos.remove(device);
    }

    void disconnected(String device) {
        connected.remove(device);
        lostNanos.put(device, clock.nanoTime());
        starting |= connected.isEmpty();
    }

    /** Returns whether anything has changed. */
    boolean review() {
        if (starting && (connected.isEmpty() || !clock.hasPassed(timeout, firstConnectedNanos))) {
            return false;
        }
        Set<String> overdue = new HashSet<>(lostNanos.keySet());
        lostNanos.values().removeIf(nanos -> clock.hasPassed(timeout, nanos));
        overdue.removeAll(lostNanos.keySet());
        Set<String> now = forwarding.apply(connected);
        now.removeAll(lostNanos.keySet());
        boolean changed = starting || !overdue.isEmpty() || !now.equals(unmanaged);
        Stream.concat(overdue.stream(), unmanaged.stream())
                .filter(device ->
                        !now.contains(device) && !connected.contains(device) && !lostNanos.containsKey(device))
                .forEach(device -> warn(device, ", and is set down"));
        now.stream()
                .filter(device -> !unmanaged.contains(device))
                .forEach(device -> warn(device, " but still forwards, and is drained until it connects again"));
        unmanaged = now;
        starting = false;
        return changed;
    }

    Set<String> connected() {
        return Set.copyOf(connected);
    }

    Set<String> unmanaged() {
        return unmanaged.stream().filter(device -> !connected.contains(device)).collect(Collectors.toSet());
    }

    /** As things are now. */
    Predicate<String> isDead() {
        Set<String> alive = new HashSet<>(connected);
        alive.addAll(lostNanos.keySet());
        alive.addAll(unmanaged);
        return starting ? device -> false : isSwitch.and(device -> !alive.contains(device));
    }

    private void warn(String device, String outcome) {
        log.warning(device + " has been away for " + timeout.toSeconds() + " seconds" + outcome);
    }
}
