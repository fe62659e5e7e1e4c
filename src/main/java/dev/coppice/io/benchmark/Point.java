package dev.coppice.io.benchmark;

/** A position as the file gives it; {@code z} is zero in the plane. */
public record Point(double x, double y, double z) {}
