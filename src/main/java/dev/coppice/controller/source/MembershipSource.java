package dev.coppice.controller.source;

import dev.coppice.controller.runtime.Component;
import dev.coppice.net.VlanPort;
import java.util.Set;

/** Hears what hosts want to receive. */
public interface MembershipSource extends Component {
    /** Any thread may call it, and no call blocks. */
    interface Listener {
        /** Hosts there have joined a channel, or the last has left it. For each subscription the two alternate. */
        void subscription(Subscription subscription, boolean joined);

        /** A join was not taken, since its port has made too many. */
        void overLimit(Subscription subscription);

        /** The device's hosts have all been asked, so a channel that has not been reported has no listener there. */
        void surveyed(String device);
    }

    void start(Listener listener);

    /** Says in which VLANs to ask: on these ports, and on all. Any other is found only when a host there speaks first. */
    default void expect(Set<VlanPort> ports, Set<Integer> everywhere) {}
}
