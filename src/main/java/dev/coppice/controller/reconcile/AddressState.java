package dev.coppice.controller.reconcile;

import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import dev.coppice.plan.Plan;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The groups that share one address, and how far their flows have come. Flows name no group, so this is the unit of work. */
final class AddressState {
    /** The oldest first. */
    final Map<String, Plan> plans = new LinkedHashMap<>();

    /** The changes of the current step that have no answer yet. */
    final Set<FlowChange> awaited = new HashSet<>();

    /** Kept while there is work to do. */
    @Nullable
    Transition transition;

    private Map<Flow.Key, Long> obsoleteSinceNanos = Map.of();

    /** Notes which flows are obsolete now, and returns those that have been so for the whole grace time. */
    List<Flow> expired(Set<Flow> obsolete, Duration grace, Runnable whenSomeAreNew) {
        long now = System.nanoTime();
        Map<Flow.Key, Long> since = new HashMap<>();
        List<Flow> expired = new ArrayList<>();
        for (Flow flow : obsolete) {
            long start = obsoleteSinceNanos.getOrDefault(flow.key(), now);
            since.put(flow.key(), start);
            if (now - start >= grace.toNanos()) {
                expired.add(flow);
            }
        }
        if (!obsoleteSinceNanos.keySet().containsAll(since.keySet())) {
            whenSomeAreNew.run();
        }
        obsoleteSinceNanos = since;
        return expired;
    }
}
