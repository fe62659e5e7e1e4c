package dev.coppice.planner.core;

import dev.coppice.planner.store.FactListener;
import dev.coppice.text.Wording;

/** Hears of changes to a planner's state, and of its faults. */
public interface PlannerListener extends FactListener {
    /** Keeps nothing, and logs faults. */
    PlannerListener DEFAULT = new PlannerListener() {};

    /**
     * Planning one group threw. The planner tries again without searching for savings. If that throws too, the group keeps
     * its last plan until the next event that concerns it. Other groups are planned as usual.
     */
    default void failed(String group, RuntimeException fault) {
        System.getLogger(NetworkPlanner.class.getName())
                .log(System.Logger.Level.ERROR, "Planning group " + Wording.quote(group) + " failed", fault);
    }
}
