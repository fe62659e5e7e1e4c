package dev.coppice.controller.openflow;

import dev.coppice.controller.discovery.HostLimits;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How switches reach the controller, and what is made of their reports.
 *
 * @param tls null for plain TCP
 * @param switchTimeout how long a switch may be without its control channel before it is taken for dead
 */
public record OpenFlowOptions(
        InetSocketAddress address, @Nullable Tls tls, Duration switchTimeout, HostLimits hostLimits) {
    /** PEM files. A switch must show a certificate that one of the trusted ones has signed. */
    public record Tls(Path certificate, Path key, Path trusted) {}
}
