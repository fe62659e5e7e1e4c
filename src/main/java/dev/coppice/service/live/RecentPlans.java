package dev.coppice.service.live;

import dev.coppice.plan.Cause;
import dev.coppice.plan.LinkChange;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Status;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The gist of each group's last few plans, for people to look at. It is not stored. */
public final class RecentPlans {
    private static final int KEPT = 10;

    /**
     * One plan.
     *
     * @param time absent for a plan that was made before the network was loaded here
     * @param added links
     * @param removed links
     */
    public record Entry(
            long version, @Nullable Instant time, Status status, double cost, int added, int removed, Cause cause) {
        static Entry of(Plan plan, @Nullable Instant time) {
            int added = 0;
            for (LinkChange change : plan.changes()) {
                added += change.op() == LinkChange.Op.ADD ? 1 : 0;
            }
            return new Entry(
                    plan.version(),
                    time,
                    plan.status(),
                    plan.cost(),
                    added,
                    plan.changes().size() - added,
                    plan.cause());
        }
    }

    private final Map<String, Deque<Entry>> byGroup = new HashMap<>();

    void add(List<Plan> plans, Instant time) {
        for (Plan plan : plans) {
            if (plan.status() == Status.REMOVED) {
                byGroup.remove(plan.group());
                continue;
            }
            Deque<Entry> entries = byGroup.computeIfAbsent(plan.group(), group -> new ArrayDeque<>(KEPT));
            if (entries.size() == KEPT) {
                entries.removeLast();
            }
            entries.addFirst(Entry.of(plan, time));
        }
    }

    List<Entry> of(Plan current) {
        Deque<Entry> entries = byGroup.get(current.group());
        return entries == null ? List.of(Entry.of(current, null)) : List.copyOf(entries);
    }
}
