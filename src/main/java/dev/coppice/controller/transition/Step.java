package dev.coppice.controller.transition;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.ForwardingEntry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Changes that are safe in any order, as long as those of one device go together. */
public final class Step {
    /** Whether members that get the stream are being put on other paths. */
    public enum Move {
        NONE,
        /** It would begin if it were allowed. */
        WANTED,
        UNDER_WAY
    }

    private final List<EntryChange> changes = new ArrayList<>();
    private final Set<ForwardingEntry> obsolete = new HashSet<>();
    private final Set<String> unfinished = new HashSet<>();
    private final Map<String, Blocker> blockers = new HashMap<>();
    private Move move = Move.NONE;

    public List<EntryChange> changes() {
        return changes;
    }

    /** Entries that get no more packets, once those on their way have passed. */
    public Set<ForwardingEntry> obsolete() {
        return obsolete;
    }

    /** The groups that have more steps before them. */
    public Set<String> unfinished() {
        return unfinished;
    }

    /** By group. */
    public Map<String, Blocker> blockers() {
        return blockers;
    }

    public Move move() {
        return move;
    }

    /** Whether every plan is on the devices. */
    public boolean isDone() {
        return changes.isEmpty() && unfinished.isEmpty() && blockers.isEmpty();
    }

    void note(Move state) {
        move = state;
    }

    /** Keeps a group's first blocker, or its first lasting one. */
    void block(String group, Blocker blocker) {
        blockers.merge(group, blocker, (first, next) -> next.lasting() && !first.lasting() ? next : first);
    }
}
