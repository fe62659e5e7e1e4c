package dev.coppice.controller.driver;

/** The packets of a channel that an entry takes. */
public sealed interface Input {
    String port();

    /** Packets as their source sent them. */
    record Plain(String port) implements Input {}

    /** Packets that travel on one version of one tree. */
    record Labelled(String port, int label) implements Input {}
}
