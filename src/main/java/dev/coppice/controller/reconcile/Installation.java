package dev.coppice.controller.reconcile;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Whether a group's plan is on the devices.
 *
 * @param version the plan that this speaks of
 * @param installed the last version that the devices confirmed in full, if one is known
 * @param reason why they do not have this one
 */
public record Installation(
        String group,
        long version,
        State state,
        @Nullable Long installed,
        @Nullable String reason) {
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
