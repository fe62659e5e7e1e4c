package dev.coppice.controller.driver;

import dev.coppice.net.VlanPort;

/** One copy that an entry makes. */
public sealed interface Output {
    String port();

    default int vlan() {
        return VlanPort.NO_VLAN;
    }

    /** To the next device of a tree, with the label of the tree's version. */
    record Branch(String port, int label) implements Output {}

    /** Without a label: to a member, or onwards in a tree that has none. With a VLAN, that is its only tag. */
    record Delivery(String port, int vlan) implements Output {
        public Delivery(String port) {
            this(port, VlanPort.NO_VLAN);
        }

        public static Delivery to(VlanPort outlet) {
            return new Delivery(outlet.port(), outlet.vlan());
        }
    }
}
