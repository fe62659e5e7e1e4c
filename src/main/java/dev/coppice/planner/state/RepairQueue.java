package dev.coppice.planner.state;

import dev.coppice.plan.Cause;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The groups that are due for repair. They come out by priority, the highest first, and then in their order of arrival. */
public final class RepairQueue {
    private record Turn(Group group, int priority, long arrival) {}

    private final Map<Group, RepairRequest> due = new LinkedHashMap<>();
    private final Map<Group, RepairRequest> parked = new HashMap<>();
    // Priorities may change until planning begins, so turns are given out only then.
    private final Set<Group> arrivals = new LinkedHashSet<>();
    private final PriorityQueue<Turn> turns = new PriorityQueue<>(
            Comparator.comparingInt(Turn::priority).reversed().thenComparingLong(Turn::arrival));
    private long turnsGiven;

    /** The priority of each due group's turn. An event between two slices of a repair may change it. */
    private final Map<Group, Integer> turnPriorities = new HashMap<>();

    /** Those that are due, and have lost bandwidth which their published plans still hold. */
    private final Set<Group> preempted = new LinkedHashSet<>();

    /** A group and what it is due for. */
    public record Item(Group group, RepairRequest request) {}

    public RepairRequest add(Group group, Cause cause) {
        RepairRequest request = due.get(group);
        if (request == null) {
            request = Objects.requireNonNullElseGet(parked.remove(group), () -> new RepairRequest(cause));
            due.put(group, request);
        }
        arrivals.add(group);
        request.cause = cause;
        request.restored = false;
        request.onlyBandwidth = false;
        return request;
    }

    public @Nullable RepairRequest request(Group group) {
        return due.get(group);
    }

    /** Keeps what could not be done until the next event that concerns the group. */
    public void park(Item item) {
        parked.put(item.group(), item.request());
    }

    public boolean isParked(Group group) {
        return parked.containsKey(group);
    }

    public boolean hasParked() {
        return !parked.isEmpty();
    }

    public int size() {
        return due.size();
    }

    /** The priority of the group that is next. There must be one. */
    public int nextPriority() {
        giveTurns();
        return turns.element().priority();
    }

    /** Takes a group that has been pre-empted out of its turn. No plan may be published before all those are repaired. */
    public @Nullable Item pollPreempted() {
        return preempted.isEmpty() ? null : remove(preempted.iterator().next());
    }

    /** For a group whose lot the bookings of others have changed. */
    RepairRequest addForBandwidth(Group group, Cause cause) {
        RepairRequest earlier = due.getOrDefault(group, parked.get(group));
        boolean only = earlier == null || earlier.onlyBandwidth;
        RepairRequest request = add(group, cause);
        request.onlyBandwidth = only;
        return request;
    }

    void addPreempted(Group group, Cause cause) {
        addForBandwidth(group, cause);
        preempted.add(group);
    }

    public @Nullable Item poll() {
        giveTurns();
        Turn turn = turns.poll();
        return turn == null ? null : remove(turn.group());
    }

    /** Takes a group out of its turn, due or not, to be repaired with another. */
    public Item take(Group group, Cause cause) {
        if (!due.containsKey(group)) {
            add(group, cause);
        }
        return remove(group);
    }

    private Item remove(Group group) {
        preempted.remove(group);
        turnPriorities.remove(group);
        return new Item(group, Objects.requireNonNull(due.remove(group)));
    }

    private void giveTurns() {
        for (Iterator<Group> next = arrivals.iterator(); next.hasNext(); next.remove()) {
            Group group = next.next();
            // A removed group only frees bandwidth, which the others should find free.
            int priority = group.spec() == null ? Integer.MAX_VALUE : group.priority();
            if (due.containsKey(group) && !Objects.equals(turnPriorities.put(group, priority), priority)) {
                turns.add(new Turn(group, priority, turnsGiven++));
            }
        }
        while (!turns.isEmpty()
                && !Objects.equals(
                        turnPriorities.get(turns.element().group()),
                        turns.element().priority())) {
            turns.remove();
        }
    }
}
