package dev.coppice.planner.repair.cost;

/** How far a search may go to reach a member that has no ordinary way. Each allows those before it too. */
public enum Fallback {
    /** Only arcs that are free for the taking. */
    NONE,
    /** Links that have been failing. */
    SHUNNED,
    /** Links and nodes that are drained for maintenance. */
    DRAINED,
    /** Arcs whose bandwidth must be taken from groups of lower priority. */
    PREEMPTION
}
