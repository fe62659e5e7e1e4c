package dev.coppice.planner.state;

import dev.coppice.plan.Cause;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Takes trees off an arc that is over its capacity: the lowest priority first, and no more of them than it takes. */
public final class Preemption {
    private Preemption() {}

    /** The groups that lose the arc become due for repair, and so may find another way. */
    public static void relieve(Network network, int arc, Cause cause) {
        BandwidthLedger ledger = network.ledger();
        if (ledger.reservedMbps(arc) == 0 || !network.topology().works(arc)) {
            return;
        }
        double excess = ledger.reservedMbps(arc) - network.topology().capacityMbps(arc) - BandwidthLedger.SLACK;
        for (GroupTree victim : excess > 0 ? victims(ledger.users(arc), excess) : List.<GroupTree>of()) {
            ledger.release(victim, arc);
            network.queue().addPreempted(victim.group(), cause);
            network.blocked().wakeForBandwidth(List.of(), cause);
        }
    }

    /** Takes small streams before large ones until there is room, and then spares those that still fit. */
    private static List<GroupTree> victims(Collection<GroupTree> users, double excess) {
        List<GroupTree> candidates = new ArrayList<>(users);
        // Among equals, the one that has held the arc longest keeps it.
        Collections.reverse(candidates);
        candidates.sort(Comparator.<GroupTree>comparingInt(tree -> tree.bookedPriority)
                .thenComparingDouble(tree -> tree.bookedMbps));
        List<GroupTree> victims = new ArrayList<>();
        double left = excess;
        for (int i = 0; i < candidates.size() && left > 0; i++) {
            victims.add(candidates.get(i));
            left -= candidates.get(i).bookedMbps;
        }
        for (int i = victims.size() - 1; i >= 0; i--) {
            if (left + victims.get(i).bookedMbps <= 0) {
                left += victims.remove(i).bookedMbps;
            }
        }
        return victims;
    }
}
