package dev.coppice.controller.reconcile;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.transition.Step;
import dev.coppice.controller.transition.Transition;
import dev.coppice.event.Source;
import dev.coppice.plan.Plan;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The groups that share one address, and how far their entries have come. Entries name no group, so this is the unit of work. */
final class AddressState {
    /** The oldest first. */
    final Map<String, Plan> plans = new LinkedHashMap<>();

    /** The changes of the current step that are neither answered nor late. */
    final Set<EntryChange> awaited = new HashSet<>();

    private final Transition transition;
    private final Function<String, List<Source>> sourcesOf;
    private Map<ForwardingEntry, Long> obsoleteSinceNanos = Map.of();
    private boolean aimed;

    AddressState(Transition transition, Function<String, List<Source>> sourcesOf) {
        this.sourcesOf = sourcesOf;
        this.transition = transition;
    }

    /** For when the plans, or what their nodes and ports mean, have changed. */
    void invalidate() {
        aimed = false;
    }

    Step next(Map<EntryKey, ForwardingEntry> installed, boolean mayMove) {
        if (!aimed) {
            transition.aimAt(
                    List.copyOf(plans.values()),
                    plans.keySet().stream()
                            .flatMap(group -> sourcesOf.apply(group).stream())
                            .toList());
            aimed = true;
        }
        return transition.next(installed, mayMove);
    }

    /** Notes which entries are obsolete now, and returns whether any is newly so. */
    boolean noteObsolete(Set<ForwardingEntry> obsolete, long nowNanos) {
        Map<ForwardingEntry, Long> before = obsoleteSinceNanos;
        obsoleteSinceNanos = new HashMap<>();
        obsolete.forEach(entry -> obsoleteSinceNanos.put(entry, before.getOrDefault(entry, nowNanos)));
        return !before.keySet().containsAll(obsolete);
    }

    Stream<ForwardingEntry> obsoleteSince(long nanos) {
        return obsoleteSinceNanos.entrySet().stream()
                .filter(since -> since.getValue() - nanos <= 0)
                .map(Map.Entry::getKey);
    }
}
