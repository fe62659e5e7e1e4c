package dev.coppice.bench.planner;

import dev.coppice.event.Action;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUp;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/** What the events so far have said: the groups, each with one source, and the edges that are down. */
record Situation(Atlas atlas, Map<String, Group> groups, BitSet down) {
    /** The vertices of a source and of its members. */
    record Group(int source, Map<String, Integer> members) {
        int[] vertices() {
            return members.values().stream().mapToInt(Integer::intValue).toArray();
        }
    }

    Situation(Atlas atlas) {
        this(atlas, new LinkedHashMap<>(), new BitSet());
    }

    void apply(Action action) {
        if (action instanceof GroupUpsert spec) {
            groups.put(
                    spec.group(), new Group(atlas.vertex(spec.sources().get(0).node()), new LinkedHashMap<>()));
        } else if (action instanceof MemberJoin join) {
            groups.get(join.group())
                    .members()
                    .put(join.member(), atlas.vertex(join.attachments().get(0).node()));
        } else if (action instanceof MemberLeave leave) {
            groups.get(leave.group()).members().remove(leave.member());
        } else if (action instanceof LinkDown link) {
            down.set(atlas.edge(link.link()));
        } else if (action instanceof LinkUp link) {
            down.clear(atlas.edge(link.link()));
        }
    }
}
