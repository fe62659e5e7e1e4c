package dev.coppice.controller.driver;

import dev.coppice.net.VlanPort;

/** The packets of a channel that an entry takes. */
public sealed interface Input {
    String port();

    /** Packets as their source sent them. With a VLAN, only those in it, which lose their tag. */
    record Plain(String port, int vlan) implements Input {
        public Plain(String port) {
            this(port, VlanPort.NO_VLAN);
        }
    }

    /** Packets that travel on one version of one tree. */
    record Labelled(String port, int label) implements Input {}
}
