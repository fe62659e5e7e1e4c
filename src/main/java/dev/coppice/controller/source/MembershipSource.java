package dev.coppice.controller.source;

import dev.coppice.controller.runtime.Component;
import dev.coppice.net.Channel;
import dev.coppice.net.DevicePort;

/** Hears what hosts want to receive. */
public interface MembershipSource extends Component {
    /** Any thread may call it, and no call blocks. */
    interface Listener {
        /** The first host on a port has joined a channel, or the last one has left it. The two alternate. */
        void subscription(DevicePort port, Channel channel, boolean joined);

        /** The device's hosts have all been asked, so a channel that has not been reported has no listener there. */
        void surveyed(String device);
    }

    void start(Listener listener);
}
