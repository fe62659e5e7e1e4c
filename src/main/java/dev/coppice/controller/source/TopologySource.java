package dev.coppice.controller.source;

import dev.coppice.controller.runtime.Component;
import dev.coppice.net.DevicePort;
import java.util.Map;
import java.util.function.Consumer;

/** Sees devices and links. */
public interface TopologySource extends Component {
    /** From now on the listener gets, on any thread, all that this source sees whenever that may have changed. */
    void start(Consumer<ObservedTopology> listener);

    /** Says where the network's links lead, whenever that changes. It helps a source that cannot see one of their ends. */
    default void expect(Map<DevicePort, DevicePort> peers) {}
}
