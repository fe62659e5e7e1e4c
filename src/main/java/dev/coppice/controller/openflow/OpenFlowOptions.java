package dev.coppice.controller.openflow;

import dev.coppice.controller.discovery.HostLimits;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How switches reach the controller, and what is made of their reports.
 *
 * @param given the address as the operator wrote it
 * @param tls null for plain TCP
 * @param usesRoles whether the holder asks to be each switch's master, and a standby its slave
 * @param guards whether every switch drops the packets to the groups' addresses that no tree takes
 * @param switchTimeout how long a switch may be without its control channel before plans keep off it
 */
public record OpenFlowOptions(
        String given,
        InetSocketAddress address,
        @Nullable Tls tls,
        boolean usesRoles,
        boolean guards,
        Duration switchTimeout,
        HostLimits hostLimits) {
    /** PEM files. A switch must show a certificate that one of the trusted ones has signed. */
    public record Tls(Path certificate, Path key, Path trusted) {}
}
