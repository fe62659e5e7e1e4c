package dev.coppice.status;

import dev.coppice.text.Json;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code control} says of itself, every second, on the installed topic under its network's id. The highest term
 * holds the network; within a term, whoever wrote first.
 *
 * @param instance differs on every start
 * @param problem why it cannot do all of its work
 * @param stopped whether it has given the network up
 * @param drained the nodes that it has drained itself, and that the next holder may undrain
 */
public record Heartbeat(
        int format,
        long term,
        String instance,
        String host,
        long pid,
        String target,
        @Nullable String problem,
        boolean stopped,
        List<String> drained,
        Unmatched unmatched) {
    public static final int FORMAT = 1;

    /** After this much silence, another may take over. */
    public static final Duration LEASE = Duration.ofSeconds(6);

    public Heartbeat {
        // Release 0.2 wrote neither.
        unmatched = unmatched == null ? Unmatched.NONE : unmatched;
        drained = drained == null ? List.of() : List.copyOf(drained);
    }

    /** Empty for what somebody else has written. */
    public static Optional<Heartbeat> parse(byte @Nullable [] json) {
        try {
            return Optional.ofNullable(json == null ? null : Json.MAPPER.readValue(json, Heartbeat.class))
                    .filter(beat -> beat.instance() != null && beat.host() != null);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Whether this one counts, when it comes after the holder's last. */
    public boolean supersedes(@Nullable Heartbeat holder) {
        return holder == null || term > holder.term || (term == holder.term && instance.equals(holder.instance));
    }
}
