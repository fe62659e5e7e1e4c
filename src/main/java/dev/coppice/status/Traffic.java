package dev.coppice.status;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;

/** What the switches' counters say of one group's stream. */
public record Traffic(
        @JsonInclude(JsonInclude.Include.ALWAYS) List<Feed> sources,
        @JsonInclude(JsonInclude.Include.ALWAYS) List<StreamProblem> problems) {

    /** What arrives from the source at one node. The rates are of whole Ethernet frames. */
    @JsonInclude(JsonInclude.Include.ALWAYS)
    public record Feed(String source, boolean sending, double mbps, double packetsPerSecond) {}

    /** Something that keeps the stream from viewers, or may come to, at this node. */
    public record StreamProblem(ProblemKind kind, String node, String message) {}

    public enum ProblemKind {
        /** A source that has viewers sends nothing. */
        SILENT_SOURCE,
        /** Control has set a source down. */
        SOURCE_DOWN,
        /** Packets reach a node's parent in the tree, and not the node. */
        STOPS,
        /** A member's port is down, or does not exist. */
        PORT_DOWN,
        /** A source sends more than the group reserves. */
        OVER_BANDWIDTH,
        /** A source sends in a VLAN that the group does not name. */
        UNDECLARED_VLAN;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
