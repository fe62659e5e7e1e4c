package dev.coppice.controller.rest;

import dev.coppice.controller.source.ObservedLink;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.net.DevicePort;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Decides what is down from a controller's successive inventories. Absence alone proves little, since a controller that
 * restarts loses its switches and links and finds them again one by one, while they go on forwarding. So a missing link is
 * cut at once only if a port of it is down, and otherwise when it stays away.
 */
final class TopologyHistory {
    /** A controller takes a lost switch's links and the switch itself out of its topology in separate steps. */
    static final Duration SETTLING = Duration.ofSeconds(1);

    private static final int PORT_CHECKS_PER_POLL = 16;

    /** A link that was there, and is not. Times are in nanoseconds. */
    private static final class Absence {
        final long since;
        long nextCheck;
        boolean endsStayed = true;
        boolean cut;

        Absence(long since) {
            this.since = since;
            nextCheck = since;
        }
    }

    private final long grace;
    private final Predicate<String> isDevice;
    private final Predicate<DevicePort> isDown;
    private final Map<String, Long> presentSince = new HashMap<>();
    private final Map<String, Long> absentSince = new HashMap<>();
    private final Map<Set<DevicePort>, Absence> missing = new LinkedHashMap<>();
    private Set<Set<DevicePort>> working = Set.of();
    private long inSightSince;

    TopologyHistory(Duration grace, Predicate<String> isDevice, Predicate<DevicePort> isDown) {
        this.grace = grace.toNanos();
        this.isDevice = isDevice;
        this.isDown = isDown;
    }

    /** For a controller that cannot be asked, or that has no switches: all waiting starts anew. */
    void forget() {
        presentSince.clear();
        absentSince.clear();
        missing.clear();
        working = Set.of();
    }

    ObservedTopology next(ControllerApi.Inventory inventory, long now) {
        Set<String> devices = inventory.devices();
        if (devices.isEmpty()) {
            forget();
            return ObservedTopology.NOTHING;
        }
        noteDevices(devices, now);
        List<ObservedLink> cables = inBothDirections(inventory);
        noteLinks(cables, now);

        Set<String> settled = keysWhere(presentSince, since -> now - since >= grace);
        Set<String> awaited = keysWhere(absentSince, since -> now - since < grace);
        boolean allAreBack = now - inSightSince >= grace;
        Predicate<String> isDead =
                device -> allAreBack && !devices.contains(device) && !awaited.contains(device) && isDevice.test(device);
        Set<Set<DevicePort>> cut = keysWhere(missing, absence -> absence.cut);
        Set<Set<DevicePort>> doubtful = keysWhere(missing, absence -> now - absence.since < grace);
        return new ObservedTopology(
                devices,
                Set.of(),
                cables,
                isDead,
                (a, b) -> {
                    Set<DevicePort> ends = Set.copyOf(List.of(a, b));
                    return cut.contains(ends)
                            || isDead.test(a.device())
                            || isDead.test(b.device())
                            || (!doubtful.contains(ends)
                                    && settled.contains(a.device())
                                    && settled.contains(b.device()));
                },
                Map.of());
    }

    private void noteDevices(Set<String> devices, long now) {
        if (presentSince.isEmpty()) {
            inSightSince = now;
        }
        presentSince.keySet().stream()
                .filter(device -> !devices.contains(device))
                .forEach(device -> absentSince.put(device, now));
        presentSince.keySet().retainAll(devices);
        devices.forEach(device -> presentSince.putIfAbsent(device, now));
        absentSince.keySet().removeAll(devices);
    }

    private void noteLinks(List<ObservedLink> cables, long now) {
        Set<Set<DevicePort>> present = cables.stream().map(ObservedLink::ends).collect(Collectors.toSet());
        working.stream().filter(link -> !present.contains(link)).forEach(link -> missing.put(link, new Absence(now)));
        working = present;
        missing.keySet().removeAll(present);
        int checks = 0;
        for (var entry : missing.entrySet()) {
            Absence absence = entry.getValue();
            List<DevicePort> visible = entry.getKey().stream()
                    .filter(end -> presentSince.containsKey(end.device()))
                    .toList();
            // If all links go at once, it is the controller that has lost them.
            absence.endsStayed &= visible.size() == 2 && !present.isEmpty();
            absence.cut |= absence.endsStayed && now - absence.since >= SETTLING.toNanos();
            if (!absence.cut
                    && now - absence.since < grace
                    && now - absence.nextCheck >= 0
                    && checks++ < PORT_CHECKS_PER_POLL) {
                absence.cut = visible.stream().anyMatch(isDown);
                absence.nextCheck = now + Math.min(now - absence.since, SETTLING.toNanos());
            }
        }
    }

    private static List<ObservedLink> inBothDirections(ControllerApi.Inventory inventory) {
        Set<List<DevicePort>> arcs =
                inventory.arcs().stream().map(arc -> List.of(arc.a(), arc.b())).collect(Collectors.toSet());
        return inventory.arcs().stream()
                .filter(arc -> arc.a().compareTo(arc.b()) < 0 && arcs.remove(List.of(arc.b(), arc.a())))
                .filter(arc -> inventory
                        .devices()
                        .containsAll(List.of(arc.a().device(), arc.b().device())))
                .sorted(Comparator.comparing(ObservedLink::a))
                .toList();
    }

    private static <K, V> Set<K> keysWhere(Map<K, V> map, Predicate<V> test) {
        return map.entrySet().stream()
                .filter(entry -> test.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
