package dev.coppice.controller.source;

import dev.coppice.controller.runtime.Component;
import java.util.function.Consumer;

/** Sees devices and links. */
public interface TopologySource extends Component {
    /** From now on the listener gets, on any thread, all that this source sees whenever that may have changed. */
    void start(Consumer<ObservedTopology> listener);
}
