package dev.coppice.controller.discovery;

/** Allows a burst, and then a steady rate. */
final class TokenBucket {
    private final double burst;
    private final double perRound;
    private double tokens;

    TokenBucket(int burst, int perSecond) {
        this.burst = burst;
        this.perRound = (double) perSecond / Rounds.PER_SECOND;
        tokens = burst;
    }

    boolean take() {
        boolean allowed = tokens >= 1;
        tokens -= allowed ? 1 : 0;
        return allowed;
    }

    void nextRound() {
        tokens = Math.min(burst, tokens + perRound);
    }
}
