package dev.coppice.controller.rest;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * How to reach a controller.
 *
 * @param url without credentials
 * @param trusted a PEM file of the certificates to trust, in place of the JDK's
 * @param betweenPolls the least pause between two readings of the topology
 * @param grace how long a switch or link may be missing from a controller that is finding its network again
 */
public record RestOptions(
        URI url, @Nullable Login login, @Nullable Path trusted, Duration betweenPolls, Duration grace) {
    public record Login(String user, String password) {
        String header() {
            return "Basic "
                    + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(StandardCharsets.UTF_8));
        }

        @Override
        public String toString() {
            return "a login";
        }
    }
}
