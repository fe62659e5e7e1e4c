package dev.coppice.event;

import org.jspecify.annotations.Nullable;

/** A link's values on the way from {@code b} to {@code a}. One that is absent is as from {@code a} to {@code b}. */
public record Reverse(
        @Amount @Nullable Double cost,
        @Amount @Nullable Double delayMs,
        @Amount @Nullable Double capacityMbps) {}
