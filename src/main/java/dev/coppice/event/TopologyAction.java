package dev.coppice.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fact about a network's nodes, links or ports. */
public sealed interface TopologyAction extends Action {

    /**
     * Creates a node or replaces its attributes. It stays up, down or drained.
     *
     * @param device the switch that it stands for, such as {@code of:0000000000000001}
     */
    record NodeUpsert(
            @Id String node,

            @Size(max = Limits.MAX_NAME_LENGTH, message = "must have at most {max} characters") @Nullable
            String name,

            @Nullable Double lon,
            @Nullable Double lat,
            @Id @Nullable String device)
            implements TopologyAction {
        public NodeUpsert(String node, @Nullable String name, @Nullable Double lon, @Nullable Double lat) {
            this(node, name, lon, lat, null);
        }

        public NodeUpsert(String node) {
            this(node, null, null, null);
        }

        @Override
        public String type() {
            return "node.upsert";
        }
    }

    record NodeDown(@Id String node) implements TopologyAction {
        @Override
        public String type() {
            return "node.down";
        }
    }

    record NodeUp(@Id String node) implements TopologyAction {
        @Override
        public String type() {
            return "node.up";
        }
    }

    /** Makes a node the last resort as a way to others, for maintenance. */
    record NodeDrain(@Id String node) implements TopologyAction {
        @Override
        public String type() {
            return "node.drain";
        }
    }

    record NodeUndrain(@Id String node) implements TopologyAction {
        @Override
        public String type() {
            return "node.undrain";
        }
    }

    /** Removes a node with its links and ports. */
    record NodeRemove(@Id String node) implements TopologyAction {
        @Override
        public String type() {
            return "node.remove";
        }
    }

    /**
     * Creates a link, and any missing end, or replaces its attributes. It stays up, down or drained.
     *
     * @param capacityMbps for each direction; unlimited if absent
     * @param risks the ducts or cables that it lies in
     * @param reverse what differs on the way from {@code b} to {@code a}
     */
    record LinkUpsert(
            @Id String link,
            @Id String a,
            @Id String b,
            @Amount double cost,
            @Amount double delayMs,
            @Amount @Nullable Double capacityMbps,
            @Id @Nullable String aPort,
            @Id @Nullable String bPort,
            @Few @JsonInclude(JsonInclude.Include.NON_EMPTY) List<@Id String> tags,
            @Few @JsonInclude(JsonInclude.Include.NON_EMPTY) List<@Id String> risks,
            @Valid @Nullable Reverse reverse)
            implements TopologyAction {
        public LinkUpsert {
            tags = List.copyOf(tags);
            risks = List.copyOf(risks);
        }

        public LinkUpsert(
                String link,
                String a,
                String b,
                double cost,
                double delayMs,
                @Nullable Double capacityMbps,
                @Nullable String aPort,
                @Nullable String bPort,
                List<String> tags) {
            this(link, a, b, cost, delayMs, capacityMbps, aPort, bPort, tags, List.of(), null);
        }

        public LinkUpsert(String link, String a, String b, double cost) {
            this(link, a, b, cost, 0, null, null, null, List.of());
        }

        @Override
        public String type() {
            return "link.upsert";
        }
    }

    /**
     * Takes a link out of service.
     *
     * @param reason for people; it stands until the next {@code link.down} or {@code link.up}
     */
    record LinkDown(@Id String link, @Id @Nullable String reason) implements TopologyAction {

        public LinkDown(String link) {
            this(link, null);
        }

        @Override
        public String type() {
            return "link.down";
        }
    }

    record LinkUp(@Id String link) implements TopologyAction {
        @Override
        public String type() {
            return "link.up";
        }
    }

    /** Makes a link the last resort, for maintenance. */
    record LinkDrain(@Id String link) implements TopologyAction {
        @Override
        public String type() {
            return "link.drain";
        }
    }

    record LinkUndrain(@Id String link) implements TopologyAction {
        @Override
        public String type() {
            return "link.undrain";
        }
    }

    record LinkRemove(@Id String link) implements TopologyAction {
        @Override
        public String type() {
            return "link.remove";
        }
    }

    /**
     * States what the hosts on a port are and may join, or replaces that. The node need not exist yet.
     *
     * @param receiver the device that it leads to, which is one member of a pair of twins on all its ports
     * @param allow prefixes of the group addresses that may be joined; all if absent, and none if empty
     * @param capacityMbps the most that the joined groups may add up to; unlimited if absent
     */
    record PortUpsert(
            @Id String node,
            @Id String port,
            @Id @Nullable String receiver,
            // Absent and empty are opposites here, whatever a reader makes of other absent lists.
            @Few @JsonSetter(nulls = Nulls.SET) @Nullable List<String> allow,
            @Amount @Nullable Double capacityMbps)
            implements TopologyAction {
        public PortUpsert {
            allow = allow == null ? null : List.copyOf(allow);
        }

        @Override
        public String type() {
            return "port.upsert";
        }
    }

    record PortRemove(@Id String node, @Id String port) implements TopologyAction {
        @Override
        public String type() {
            return "port.remove";
        }
    }
}
