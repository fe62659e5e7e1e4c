package dev.coppice.plan;

import java.util.List;

/**
 * How well a group is kept apart from the other of its pair.
 *
 * @param exposed the members whose two paths share anything, in the order of their ids
 */
public record Twin(String group, List<Exposure> exposed) {
    public Twin {
        exposed = List.copyOf(exposed);
    }
}
