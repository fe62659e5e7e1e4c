package dev.coppice.status;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code control} sees on the switches and does not act on, with the reasons. Each list has {@link #MOST} entries at most. */
@JsonInclude(JsonInclude.Include.ALWAYS)
public record Unmatched(List<StraySender> senders, List<UnmetJoin> joins, List<UnusedCable> cables) {
    public static final int MOST = 64;

    /** So that one host cannot crowd the others out. */
    public static final int MOST_OF_A_PORT = 8;

    public static final Unmatched NONE = new Unmatched(List.of(), List.of(), List.of());

    /** Multicast that is no group's source. */
    public record StraySender(
            String node, String port, @Nullable Integer vlan, String source, String address, String reason) {}

    /**
     * A host's join that has made no member.
     *
     * @param refused false if there is only no group for it
     */
    public record UnmetJoin(
            String node,
            String port,
            @Nullable Integer vlan,
            @Nullable String source,
            String address,
            @JsonInclude(JsonInclude.Include.ALWAYS) boolean refused,
            String reason) {}

    /** A cable that probes have found, and that is no link. */
    public record UnusedCable(String a, String aPort, String b, String bPort, String reason) {}
}
