package dev.coppice.controller.reconcile;

import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Changes that are safe in any order, as long as those of one device go together. */
public final class Step {
    private final List<FlowChange> changes = new ArrayList<>();
    private final Set<Flow> obsolete = new HashSet<>();
    private final Set<String> unfinished = new HashSet<>();
    private final Map<String, Obstacle> obstacles = new HashMap<>();

    List<FlowChange> changes() {
        return changes;
    }

    /** Flows that get no more packets, once those on their way have passed. */
    Set<Flow> obsolete() {
        return obsolete;
    }

    /** The groups for which it is too early to say how they fare. */
    Set<String> unfinished() {
        return unfinished;
    }

    Map<String, Obstacle> obstacles() {
        return obstacles;
    }

    /** Keeps a group's first obstacle, or its first lasting one. */
    void obstruct(String group, Obstacle obstacle) {
        obstacles.merge(group, obstacle, (first, next) -> next.lasting() && !first.lasting() ? next : first);
    }
}
