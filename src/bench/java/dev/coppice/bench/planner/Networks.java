package dev.coppice.bench.planner;

import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.EventFile;
import dev.coppice.event.Rearrange;
import dev.coppice.event.RejectedEventException;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.io.topology.TopologyReader;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.text.InputException;
import dev.coppice.text.TextInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads the inputs of the planner's benchmarks. */
public final class Networks {
    public static final String ID = "bench";

    private static final Consumer<String> WARN = System.err::println;

    private Networks() {}

    /** The events of a file, all moved to the network {@link #ID}. */
    public static List<Event> events(Path file) throws IOException {
        List<Event> events = new ArrayList<>();
        try (BufferedReader text = TextInput.open(file, WARN)) {
            new EventFile(null, new EventFile.Handler() {
                        @Override
                        public void accept(Event event, int number, int line) {
                            events.add(event(event.action()));
                        }

                        @Override
                        public void reject(RejectedEventException reason, int line) {
                            throw new InputException(file + ", line " + line + ": " + reason.getMessage());
                        }
                    })
                    .read(text);
        }
        return events;
    }

    /** The links of a topology file, or the first upsert of each link in a {@code .jsonl} file of events. */
    public static List<LinkUpsert> links(Path file) throws IOException {
        if (!file.toString().contains(".jsonl")) {
            return new TopologyReader(WARN).read(List.of(file)).topology().links();
        }
        Map<String, LinkUpsert> links = new LinkedHashMap<>();
        for (Event event : events(file)) {
            if (event.action() instanceof LinkUpsert link) {
                links.putIfAbsent(link.link(), link);
            }
        }
        return List.copyOf(links.values());
    }

    public static List<String> nodes(List<LinkUpsert> links) {
        return links.stream()
                .flatMap(link -> Stream.of(link.a(), link.b()))
                .distinct()
                .toList();
    }

    public static Event event(Action action) {
        return new Event(ID, action);
    }

    /** A planner that has taken in some actions. */
    public static NetworkPlanner planner(Rearrange rearrange, List<? extends Action> actions) {
        NetworkPlanner planner = new NetworkPlanner(ID, PlannerOptions.of(rearrange, 0), PlannerListener.DEFAULT);
        actions.forEach(action -> planner.apply(event(action)));
        planner.plan();
        return planner;
    }
}
