package dev.coppice.cli.solve;

import java.util.Map;
import java.util.Set;

/**
 * What a drawing shows besides the answer, by the file's own vertex numbers.
 *
 * @param positions of all vertices, in the answer or not; empty if the file gives none
 * @param marked the vertices that stand out: terminals, optional terminals or roots
 * @param groups a colour number for each vertex, such as its cluster; if empty, each tree has one colour
 */
record DrawingHints(Map<Integer, Position> positions, Set<Integer> marked, Map<Integer, Integer> groups) {
    static final DrawingHints NONE = new DrawingHints(Map.of(), Set.of(), Map.of());

    /** With y pointing up. */
    record Position(double x, double y) {}
}
