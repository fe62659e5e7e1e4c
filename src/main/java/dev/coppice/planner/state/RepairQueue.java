package dev.coppice.planner.state;

import dev.coppice.plan.Cause;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The groups that are due for repair. They come out by priority, the highest first, and then in their order of arrival. */
public final class RepairQueue {
    private record Turn(Group group, int priority, long arrival) {}

    private final Map<Group, RepairRequest> due = new LinkedHashMap<>();
    private final Map<Group, RepairRequest> parked = new HashMap<>();
    // Priorities may change until planning begins, so turns are given out only then.
    private final List<Group> arrivals = new ArrayList<>();
    private final PriorityQueue<Turn> turns = new PriorityQueue<>(
            Comparator.comparingInt(Turn::priority).reversed().thenComparingLong(Turn::arrival));
    private long turnsGiven;
    private boolean preempted;

    /** A group and what it is due for. */
    public record Item(Group group, RepairRequest request) {}

    public RepairRequest add(Group group, Cause cause) {
        RepairRequest request = due.get(group);
        if (request == null) {
            request = Objects.requireNonNullElseGet(parked.remove(group), () -> new RepairRequest(cause));
            due.put(group, request);
            arrivals.add(group);
        }
        request.cause = cause;
        request.restored = false;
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

    /** Whether a group that is due has lost bandwidth which its published plan still holds. */
    public boolean hasPreempted() {
        return preempted;
    }

    void addPreempted(Group group, Cause cause) {
        add(group, cause);
        preempted = true;
    }

    public @Nullable Item poll() {
        giveTurns();
        Turn turn = turns.poll();
        preempted &= turn != null;
        return turn == null ? null : new Item(turn.group(), Objects.requireNonNull(due.remove(turn.group())));
    }

    /** Takes a group out of its turn, due or not, to be repaired with another. */
    public Item take(Group group, Cause cause) {
        RepairRequest request = due.containsKey(group) ? due.get(group) : add(group, cause);
        due.remove(group);
        return new Item(group, request);
    }

    private void giveTurns() {
        for (Group group : arrivals) {
            // A removed group only frees bandwidth, which the others should find free.
            turns.add(new Turn(group, group.spec() == null ? Integer.MAX_VALUE : group.priority(), turnsGiven++));
        }
        arrivals.clear();
        while (!turns.isEmpty() && !due.containsKey(turns.element().group())) {
            turns.remove();
        }
    }
}
