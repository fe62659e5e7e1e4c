package dev.coppice.io.topology;

import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.event.Limits;
import dev.coppice.event.TopologyAction;
import dev.coppice.text.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The actions that turn one topology into another: additions and changes first, then removals. */
public record Difference(List<TopologyAction> actions, int added, int changed, int removed) {
    /** What becomes of the nodes and links that the new topology lacks. */
    public enum Missing {
        REMOVE,
        /** For a source such as an IGP, from which a failed link just disappears. */
        DOWN,
        KEEP
    }

    /** What becomes of the attributes that the new topology does not state. States, devices and risks always stay. */
    public enum Unstated {
        KEEP,
        RESET
    }

    /** A batch at a time, so that the planner sees no state half way. Only a difference too large for one is split. */
    public List<Event> inBatches(String network) {
        List<Event> batches = new ArrayList<>();
        List<Action> batch = new ArrayList<>();
        long bytes = 0;
        for (TopologyAction action : actions) {
            int size = Json.write(action).getBytes(StandardCharsets.UTF_8).length
                    + action.type().length()
                    + "\"type\":\"\",,".length();
            if (bytes + size > Limits.MAX_EVENT_BYTES * 0.9) {
                batches.add(new Event(network, new Batch(batch)));
                batch.clear();
                bytes = 0;
            }
            batch.add(action);
            bytes += size;
        }
        if (!batch.isEmpty()) {
            batches.add(new Event(network, new Batch(batch)));
        }
        return batches;
    }
}
