package dev.coppice.controller.discovery;

import java.time.Duration;

/**
 * What the hosts on one port may ask for, and how often they are asked.
 *
 * @param channels how many channels they may have joined at once
 * @param joinsPerSecond how many new channels they may join in a second, once a first burst of {@code channels} is spent
 */
public record HostLimits(int channels, int joinsPerSecond, Duration queryInterval) {
    public static final HostLimits USUAL = new HostLimits(256, 50, Duration.ofSeconds(20));

    /** Room for every channel to be reported, in a packet of its own, by several hosts. */
    int packetsPerSecond() {
        return Math.max(200, 4 * channels);
    }
}
