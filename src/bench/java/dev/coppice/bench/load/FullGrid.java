package dev.coppice.bench.load;

import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.EventJson;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.text.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * A grid of 7 by 7 nodes whose links are too small for its groups, so that some members are unserved and a failure makes
 * the higher of three priorities pre-empt the lower.
 */
record FullGrid(int groups) {
    static final int TOP_PRIORITY = 2;
    static final String MIDDLE = node(3, 3);

    private static final int SIDE = 7;
    private static final int MEMBERS = 5;
    private static final double STREAM_MBPS = 5;

    List<Action> topology() {
        SplittableRandom random = new SplittableRandom(1);
        List<Action> links = new ArrayList<>();
        for (int across = 0; across < SIDE; across++) {
            for (int along = 1; along < SIDE; along++) {
                links.add(link(node(across, along - 1), node(across, along), random));
                links.add(link(node(along - 1, across), node(along, across), random));
            }
        }
        return links;
    }

    /** One batch for each group. */
    List<Action> audience() {
        SplittableRandom random = new SplittableRandom(2);
        List<Action> batches = new ArrayList<>();
        for (int group = 0; group < groups; group++) {
            String id = "g" + group;
            List<Action> batch = new ArrayList<>();
            batch.add(action(Map.of(
                    "type",
                    "group.upsert",
                    "group",
                    id,
                    "sources",
                    List.of(Map.of("node", anyNode(random))),
                    "bandwidthMbps",
                    STREAM_MBPS,
                    "priority",
                    priority(id))));
            for (int member = 0; member < MEMBERS; member++) {
                batch.add(new MemberJoin(id, "m" + member, anyNode(random)));
            }
            batches.add(new Batch(batch));
        }
        return batches;
    }

    /** Of a group's id, or of its plans' key. */
    static int priority(String group) {
        return Integer.parseInt(group.substring(group.lastIndexOf('g') + 1)) % (TOP_PRIORITY + 1);
    }

    private Action link(String a, String b, SplittableRandom random) {
        return action(Map.of(
                "type",
                "link.upsert",
                "link",
                a + "-" + b,
                "a",
                a,
                "b",
                b,
                "cost",
                random.nextInt(1, 10),
                "capacityMbps",
                groups / 2.0));
    }

    private static Action action(Map<String, Object> fields) {
        Map<String, Object> event = new HashMap<>(fields);
        event.put("network", "any");
        return EventJson.read(Json.write(event)).action();
    }

    private static String anyNode(SplittableRandom random) {
        return node(random.nextInt(SIDE), random.nextInt(SIDE));
    }

    private static String node(int row, int column) {
        return "n" + row + column;
    }
}
