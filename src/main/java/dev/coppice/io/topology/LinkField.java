package dev.coppice.io.topology;

/** What a file may leave open about a link. */
public enum LinkField {
    COST,
    DELAY,
    CAPACITY,
    TAGS,
    RISKS
}
