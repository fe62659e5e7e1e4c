package dev.coppice.planner.check;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What seems to be wrong. */
public enum WarningKind {
    /** Members have joined a group that is not defined. */
    UNDEFINED_GROUP,
    /** A source or a member is at a node that is not in the topology. */
    UNKNOWN_NODE,
    /** A group's address is no multicast address, or a source's none that could send to it. */
    BAD_ADDRESS,
    /** Groups have the same address and source address, and are no twins, so a host that joins one gets both. */
    SHARED_ADDRESS,
    /** A group's twin is not defined, or does not name it back. */
    UNPAIRED_TWIN,
    /** A group avoids a tag that no link has. */
    UNKNOWN_TAG,
    /** A group bounds its delay, but no link has one, or none in its trees. */
    NO_DELAYS,
    /** A member of one twin has no counterpart in the other, so nothing keeps its copy apart from a second one. */
    UNPAIRED_MEMBER,
    /** A member asks for a source address that rules out all of its group's sources. */
    UNKNOWN_SOURCE,
    /** A port is at a node that is not in the topology, so its limits hold for nobody. */
    WAITING_PORT;

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
