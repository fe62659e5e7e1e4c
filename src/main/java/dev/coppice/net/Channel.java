package dev.coppice.net;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The packets of one source to one group: (S,G).
 *
 * @param source null for any source: (*,G)
 */
public record Channel(@Nullable IpAddress source, IpAddress group) {
    private static final int PRIORITY = 40_000;

    /** The priority of its flows. A source's own flow wins over one for any source. */
    public int priority() {
        return source == null ? PRIORITY - 1 : PRIORITY;
    }

    @Override
    public String toString() {
        return "(" + Objects.toString(source, "*") + ", " + group + ")";
    }
}
