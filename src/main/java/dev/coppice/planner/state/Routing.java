package dev.coppice.planner.state;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A group's trees in the ids of the contract, so that they keep their meaning while the network changes. */
public record Routing(Map<String, List<String>> linksBySource, Map<String, Place> placesByMember) {
    /** Where a member is served, and from which source. */
    public record Place(String source, String node) {}

    public static Routing of(Group group, Topology topology) {
        Map<String, List<String>> links = new HashMap<>();
        for (GroupTree tree : group.trees()) {
            links.put(
                    tree.source(),
                    Arrays.stream(tree.arcs())
                            .mapToObj(arc -> topology.hop(arc).link())
                            .toList());
        }
        Map<String, Place> places = new HashMap<>();
        for (Member member : group.members()) {
            if (member.tree() != null) {
                places.put(member.id(), new Place(member.tree().source(), topology.nameOf(member.vertex())));
            }
        }
        return new Routing(links, places);
    }
}
