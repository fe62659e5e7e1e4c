package dev.coppice.planner.state;

import dev.coppice.plan.Cause;
import java.util.ArrayList;
import java.util.Iterator;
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
        for (GroupTree victim : excess > 0 ? victims(ledger.inOrderOfYielding(arc), excess) : List.<GroupTree>of()) {
            ledger.release(victim, arc);
            network.queue().addPreempted(victim.group(), cause);
            network.blocked().noteMovements(cause);
        }
    }

    /** Takes small streams before large ones until there is room, and then spares those that still fit. */
    private static List<GroupTree> victims(Iterable<GroupTree> candidates, double excess) {
        List<GroupTree> victims = new ArrayList<>();
        double left = excess;
        for (Iterator<GroupTree> next = candidates.iterator(); next.hasNext() && left > 0; ) {
            GroupTree victim = next.next();
            victims.add(victim);
            left -= victim.bookedMbps;
        }
        for (int i = victims.size() - 1; i >= 0; i--) {
            if (left + victims.get(i).bookedMbps <= 0) {
                left += victims.remove(i).bookedMbps;
            }
        }
        return victims;
    }
}
