package dev.coppice.planner.check;

import org.jspecify.annotations.Nullable;

/**
 * One probable mistake, however often it has been made.
 *
 * @param value the id, address or tag that seems wrong; absent for {@code no-delays}
 * @param group the first that has it; absent for {@code waiting-port}
 * @param count how many members, sources, groups or ports have it
 * @param similar a known id that was probably meant
 */
public record Warning(
        WarningKind kind,
        @Nullable String value,
        @Nullable String group,
        int count,
        @Nullable String similar,
        String message) {}
