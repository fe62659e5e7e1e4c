package dev.coppice.controller.discovery;

/** Allows a burst, and then a steady rate. */
final class TokenBucket {
    private final double burst;
    private final double perTick;
    private double tokens;

    TokenBucket(int burst, int perSecond) {
        this.burst = burst;
        this.perTick = (double) perSecond / Ticks.PER_SECOND;
        tokens = burst;
    }

    boolean take() {
        boolean allowed = tokens >= 1;
        tokens -= allowed ? 1 : 0;
        return allowed;
    }

    void nextTick() {
        tokens = Math.min(burst, tokens + perTick);
    }
}
