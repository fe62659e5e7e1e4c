package dev.coppice.controller.driver;

import java.time.Duration;
import java.util.Set;

/**
 * What a driver's devices can do, and so how the reconciler treats them.
 *
 * @param features what its entries can express beyond the least
 * @param readsWhileWriting whether a read may be under way beside a write, so that no repair waits for an audit
 * @param movesAtOnce how many groups may be moved at a time when no viewer waits for it
 * @param lateAfter after this long, groups go on without a device that has not confirmed a write
 * @param lostAfter after this long, a read or write is cancelled and the device is read anew
 */
public record Abilities(
        TransitionKind transition,
        Set<Feature> features,
        boolean readsWhileWriting,
        int movesAtOnce,
        Duration lateAfter,
        Duration lostAfter) {
    public enum Feature {
        /** Inputs and deliveries in a VLAN. Without it, a group that has one fails. */
        VLANS,
        /** A source that feeds nobody gets an entry that drops its packets, and so counts them. */
        IDLE_SOURCES
    }

    /** How trees get from one plan to the next. */
    public enum TransitionKind {
        /** For devices that can set and match a label. A move loses nothing. */
        VERSIONED,
        /** For devices that cannot. They get plain entries only, and a move may lose the packets in flight. */
        IN_PLACE
    }
}
