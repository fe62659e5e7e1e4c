package dev.coppice.controller.reconcile;

import dev.coppice.net.IpAddress;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The addresses whose next step is to be worked out, the most pressing first. */
final class Agenda {
    enum Reason {
        /** Its last step is done. Finishing these first gives the earliest plans their streams soonest. */
        ANSWERED,
        NEW_PLAN,
        /** Something has changed that may or may not concern it. */
        REVIEW
    }

    private final Map<Reason, Set<IpAddress>> due = new EnumMap<>(Reason.class);

    void add(IpAddress address, Reason reason) {
        due.computeIfAbsent(reason, key -> new LinkedHashSet<>()).add(address);
    }

    boolean isEmpty() {
        return due.values().stream().allMatch(Set::isEmpty);
    }

    IpAddress take() {
        IpAddress first = due.values().stream().flatMap(Set::stream).findFirst().orElseThrow();
        due.values().forEach(addresses -> addresses.remove(first));
        return first;
    }
}
