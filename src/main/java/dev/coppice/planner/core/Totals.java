package dev.coppice.planner.core;

import dev.coppice.plan.Plan;
import dev.coppice.plan.SourceTree;

/**
 * Sums over the plans of a network.
 *
 * @param served members
 * @param unserved members, the declined among them
 * @param exposed members of pairs whose two paths share anything, each counted once
 */
public record Totals(int groups, int served, int unserved, int exposed, double cost) {
    public static Totals of(Iterable<Plan> plans) {
        int groups = 0;
        int served = 0;
        int unserved = 0;
        int exposed = 0;
        double cost = 0;
        for (Plan plan : plans) {
            groups++;
            for (SourceTree tree : plan.trees()) {
                served += tree.members().size();
            }
            unserved += plan.unserved().size();
            if (plan.twin() != null && plan.group().compareTo(plan.twin().group()) < 0) {
                exposed += plan.twin().exposed().size();
            }
            cost += plan.cost();
        }
        return new Totals(groups, served, unserved, exposed, cost);
    }
}
