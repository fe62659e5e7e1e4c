package dev.coppice.event;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A fact about a network's nodes or links. */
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

    /** Removes a node with its links. */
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

    record LinkDown(@Id String link) implements TopologyAction {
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
}
