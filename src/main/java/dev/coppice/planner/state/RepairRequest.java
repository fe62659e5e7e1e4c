package dev.coppice.planner.state;

import dev.coppice.plan.Cause;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Why a group is due for repair, and where to look. */
public final class RepairRequest {
    Cause cause;
    final List<Member> departed = new ArrayList<>();
    private final List<Integer> suspects = new ArrayList<>();
    boolean allSuspect;
    boolean reachChanged;
    boolean roomChanged;
    boolean opportunity;
    boolean failure;
    boolean onlyBandwidth;
    private boolean adopted;
    private @Nullable Routing proposal;
    boolean restored;

    public RepairRequest(Cause cause) {
        this.cause = cause;
    }

    /** The latest event that concerns the group. */
    public Cause cause() {
        return cause;
    }

    /** Members that were served, and have left or must be placed anew. */
    public List<Member> departed() {
        return departed;
    }

    /** Vertices whose key paths have become dearer, or have a new rival. */
    public List<Integer> suspects() {
        return suspects;
    }

    /** Whether so much has changed that every key path is worth another look. */
    public boolean allSuspect() {
        return allSuspect;
    }

    /** Whether members that were out of reach, or too far, may no longer be. */
    public boolean reachChanged() {
        return reachChanged;
    }

    /** Whether an arc that was too full for the group may no longer be. */
    public boolean roomChanged() {
        return roomChanged;
    }

    /** Whether a saving may have appeared even if no tree has to change. */
    public boolean opportunity() {
        return opportunity;
    }

    /** Whether a link of one of its trees has gone down. */
    public boolean failure() {
        return failure;
    }

    /** Whether it is due only because others have taken or freed bandwidth. */
    public boolean onlyBandwidth() {
        return onlyBandwidth;
    }

    /** Whether its trees are those of a deep search, and only have to be published. */
    public boolean adopted() {
        return adopted;
    }

    public void markAdopted() {
        adopted = true;
    }

    /** What a {@code group.optimize} found for an earlier state of the group. */
    public @Nullable Routing proposal() {
        return proposal;
    }

    public void propose(Routing found) {
        proposal = found;
    }

    /** Whether nothing is known to have changed: the group is only being checked after a restart. */
    public boolean restored() {
        return restored;
    }

    public void suspect(List<Integer> vertices) {
        suspects.addAll(vertices);
        opportunity = true;
    }

    public void suspectAll() {
        allSuspect = true;
        opportunity = true;
    }
}
