package dev.coppice.event;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a member's two paths in a pair of twins must not share. */
public enum Disjoint {
    /** Neither a node nor a link. */
    NODE,
    /** No link, in either direction. */
    LINK;

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
