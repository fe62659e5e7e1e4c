package dev.coppice.controller.driver;

/** One copy that an entry makes. */
public sealed interface Output {
    String port();

    /** To the next device of a tree, with the label of the tree's version. */
    record Branch(String port, int label) implements Output {}

    /** As the source sent it: to a member, or onwards in a tree that has no labels. */
    record Delivery(String port) implements Output {}
}
