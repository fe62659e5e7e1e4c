package dev.coppice.controller.reconcile;

import dev.coppice.controller.device.Flow;
import dev.coppice.plan.Plan;
import java.util.Collection;
import java.util.Map;

/**
 * The way to the plans of one group address, from whatever the devices hold. Each step is worked out afresh from the
 * installed flows, so a transition that was cut short, by a crash or a newer plan, needs nothing special.
 */
public interface Transition {
    /** Makes the transition for the groups that share an address, the oldest first. */
    interface Factory {
        Transition to(Collection<Plan> plans, DeviceView devices);
    }

    /** The next step. It is not asked again before all of the step's changes have been answered. */
    Step next(Map<Flow.Key, Flow> installed);
}
