package dev.coppice.planner.state;

import dev.coppice.plan.Cause;
import java.util.Set;

/** The edges that have appeared, returned or become better, and the latest event that did so. */
public record ImprovedLinks(Set<Integer> edges, Cause cause) {}
