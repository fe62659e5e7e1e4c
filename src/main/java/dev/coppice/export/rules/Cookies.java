package dev.coppice.export.rules;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.net.Channel;
import java.util.UUID;

/** The OpenFlow cookies by which a network's flows are known as its own: 16 bits for their kind, and 48 of a hash. */
public record Cookies(long networkHash) {
    private static final long PUNT = 0xC0BD;
    private static final long GUARD = 0xC0BF;

    /** The bits that {@link #punt} and {@link #guard} have in common. */
    public static final long PUNT_OR_GUARD = ~((PUNT ^ GUARD) << 48);

    public static Cookies of(String network) {
        return new Cookies(
                UUID.nameUUIDFromBytes(network.getBytes(UTF_8)).getLeastSignificantBits() & 0xFFFF_FFFF_FFFFL);
    }

    /** The two kinds differ, or deleting the flow of (*,G) by its match would take those of each (S,G) along. */
    public long of(Channel channel) {
        return channel.source() == null ? anySource() : sourceSpecific();
    }

    public long anySource() {
        return 0xC0BAL << 48 | networkHash;
    }

    public long sourceSpecific() {
        return 0xC0BBL << 48 | networkHash;
    }

    /** For the flows of versioned trees. */
    public long versioned() {
        return 0xC0BCL << 48 | networkHash;
    }

    /** For the flows that send probes and hosts' reports to the controller. */
    public long punt() {
        return PUNT << 48 | networkHash;
    }

    /** For the flows that take the multicast which no tree takes. */
    public long guard() {
        return GUARD << 48 | networkHash;
    }

    public static boolean isGuard(long cookie) {
        return cookie >>> 48 == GUARD;
    }

    /** Networks that share a switch share these flows too. */
    public static boolean isPunt(long cookie) {
        return cookie >>> 48 == PUNT;
    }
}
