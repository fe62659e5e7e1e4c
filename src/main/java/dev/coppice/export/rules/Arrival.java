package dev.coppice.export.rules;

import java.util.List;

/** How the packets that one flow of a rule matches are tagged. */
public enum Arrival {
    /** In any way or not at all, and they leave as they came. */
    ANY,
    UNTAGGED,
    /** With any tag, which a member's own replaces. */
    TAGGED,
    /** With the tag of the rule's incoming VLAN, which is taken off before anything else. */
    IN_VLAN;

    /** One for each flow that a rule needs. OpenFlow has no action that sets a tag whether or not there is one. */
    public static List<Arrival> of(ForwardingRule rule) {
        if (rule.inVlan() != null) {
            return List.of(IN_VLAN);
        }
        return rule.taggedDeliveries().isEmpty() ? List.of(ANY) : List.of(UNTAGGED, TAGGED);
    }
}
