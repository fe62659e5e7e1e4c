package dev.coppice.controller.reconcile;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.transition.Blocker;
import dev.coppice.plan.Plan;
import dev.coppice.status.Installation;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** How each group fares, with a word to a listener whenever that changes. */
public final class Installations {
    private static final Blocker UNDER_WAY = Blocker.waiting(Installation.UNDER_WAY);

    /** Called on the reconciler's thread. */
    public interface Listener {
        void changed(Installation installation);

        default void removed(String group) {}
    }

    private final Map<String, Installation> byGroup = new ConcurrentHashMap<>();
    private final Listener listener;
    private final ControlLog log;

    Installations(Listener listener, ControlLog log) {
        this.listener = listener;
        this.log = log;
    }

    /** Any thread may ask. */
    public long count(Installation.State state) {
        return byGroup.values().stream().filter(group -> group.state() == state).count();
    }

    /** Another try at a plan that has failed leaves it failed, until it succeeds. */
    void reportUnderWay(Plan plan) {
        Installation last = byGroup.get(plan.group());
        if (last == null || last.state() != Installation.State.FAILED || last.version() != plan.version()) {
            report(plan, UNDER_WAY);
        }
    }

    /** With no blocker, the plan is installed. */
    void report(Plan plan, @Nullable Blocker blocker) {
        Installation last = byGroup.get(plan.group());
        Installation now = blocker == null
                ? new Installation(plan.group(), plan.version(), Installation.State.INSTALLED, plan.version(), null)
                : new Installation(
                        plan.group(),
                        plan.version(),
                        blocker.lasting() ? Installation.State.FAILED : Installation.State.PENDING,
                        last == null ? null : last.installed(),
                        blocker.reason());
        if (!now.equals(last)) {
            byGroup.put(plan.group(), now);
            if (now.state() == Installation.State.FAILED) {
                log.warning("group " + quote(plan.group()) + ": " + now.reason());
            }
            listener.changed(now);
        }
    }

    void remove(String group) {
        byGroup.remove(group);
        listener.removed(group);
    }
}
