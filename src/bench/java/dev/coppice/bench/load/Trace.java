package dev.coppice.bench.load;

import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.EventJson;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.text.TextInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The actions of an event file: the topology, and all from the first group on. */
public record Trace(List<Action> topology, List<Action> rest) {
    public static Trace read(Path file) {
        try (BufferedReader text = TextInput.open(file, warning -> {})) {
            List<Action> all = text.lines()
                    .filter(line -> !line.isBlank())
                    .map(line -> EventJson.read(line).action())
                    .toList();
            int topology =
                    (int) all.stream().takeWhile(Action::concernsTopology).count();
            return new Trace(all.subList(0, topology), all.subList(topology, all.size()));
        } catch (IOException e) {
            throw TextInput.unreadable(file, e);
        }
    }

    /** The ends of the links. */
    List<String> nodes() {
        return topology.stream()
                .flatMap(action -> action instanceof Batch batch ? batch.events().stream() : Stream.of(action))
                .flatMap(action -> action instanceof LinkUpsert link ? Stream.of(link.a(), link.b()) : Stream.empty())
                .distinct()
                .toList();
    }
}
