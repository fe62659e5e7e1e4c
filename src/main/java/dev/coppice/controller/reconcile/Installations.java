package dev.coppice.controller.reconcile;

import dev.coppice.plan.Plan;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** How each group fares, with a word to a listener whenever that changes. */
public final class Installations {
    /** Called on the reconciler's thread. */
    public interface Listener {
        void changed(Installation installation);

        default void removed(String group) {}

        /** A fault of a device, rather than of one group. */
        void warning(String message);
    }

    private final Map<String, Installation> byGroup = new ConcurrentHashMap<>();
    private final Listener listener;

    Installations(Listener listener) {
        this.listener = listener;
    }

    /** Any thread may ask. */
    public long count(Installation.State state) {
        return byGroup.values().stream().filter(group -> group.state() == state).count();
    }

    void report(Plan plan, @Nullable Obstacle obstacle) {
        Installation last = byGroup.get(plan.group());
        Installation now = obstacle == null
                ? new Installation(plan.group(), plan.version(), Installation.State.INSTALLED, plan.version(), null)
                : new Installation(
                        plan.group(),
                        plan.version(),
                        obstacle.lasting() ? Installation.State.FAILED : Installation.State.PENDING,
                        last == null ? null : last.installed(),
                        obstacle.reason());
        if (!now.equals(last)) {
            byGroup.put(plan.group(), now);
            listener.changed(now);
        }
    }

    void remove(String group) {
        byGroup.remove(group);
        listener.removed(group);
    }
}
