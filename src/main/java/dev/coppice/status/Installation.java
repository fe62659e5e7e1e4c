package dev.coppice.status;

import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.text.Json;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Whether a group's plan is on the devices.
 *
 * @param version the plan that this speaks of
 * @param installed the last version that the devices confirmed in full, if one is known
 * @param reason why they do not have this one
 * @param traffic absent where the devices' counters are not read
 */
public record Installation(
        String group,
        long version,
        State state,
        @Nullable Long installed,
        @Nullable String reason,
        @Nullable Traffic traffic) {
    public static final String UNDER_WAY = "it is on its way to the devices";

    public Installation(String group, long version, State state, @Nullable Long installed, @Nullable String reason) {
        this(group, version, state, installed, reason, null);
    }

    public Installation with(@Nullable Traffic measured) {
        return new Installation(group, version, state, installed, reason, measured);
    }

    /** Empty for a withdrawn report, and for what somebody else has written. */
    public static Optional<Installation> parse(byte @Nullable [] json) {
        try {
            return Optional.ofNullable(json == null ? null : Json.MAPPER.readValue(json, Installation.class));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** The value of its record on the installed topic. */
    public byte[] encode() {
        return Json.bytes(
                Json.MAPPER.createObjectNode().put("format", Heartbeat.FORMAT).setAll((ObjectNode)
                        Json.MAPPER.valueToTree(this)));
    }

    public enum State {
        INSTALLED,
        /** Under way, or waiting for a device to answer. */
        PENDING,
        /** A device refused a part, or the plan lacks something that flows need. */
        FAILED;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
