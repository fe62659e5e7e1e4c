package dev.coppice.controller.transition;

import dev.coppice.controller.driver.Abilities;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.event.Source;
import dev.coppice.plan.Plan;
import java.util.List;
import java.util.Map;

/**
 * The way to the plans of one group address, from whatever the devices hold. Each step is worked out afresh from the
 * installed entries, so a transition that was cut short, by a crash or a newer plan, needs nothing special.
 */
public interface Transition {
    static Transition of(Abilities.TransitionKind kind, DeviceView devices) {
        return switch (kind) {
            case VERSIONED -> new VersionedTransition(devices);
            case IN_PLACE -> new InPlaceTransition(devices);
        };
    }

    /**
     * Takes the plans of the groups that share the address, the oldest first, whenever they or the devices' names change.
     *
     * @param sources all of those groups', as far as they are known, whether or not they have a tree
     */
    void aimAt(List<Plan> plans, List<Source> sources);

    /**
     * The next step. It is not asked again before each of the step's changes has been answered or is in doubt.
     *
     * @param mayMove whether the step may hold changes that no viewer waits for
     */
    Step next(Map<EntryKey, ForwardingEntry> installed, boolean mayMove);
}
