package dev.coppice.controller.opendaylight;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.controller.rest.RestClient;
import dev.coppice.controller.rest.RestClient.Answer;
import dev.coppice.controller.runtime.ControlLoop;
import dev.coppice.export.rules.OpenDaylightJson;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The flows in OpenDaylight's configuration store. Each change is a request of its own. One YANG Patch could hold them all,
 * but Magnesium accepts it, files it under a table key of the wrong type, and never sends it to the switch.
 */
record FlowStore(RestClient client) {
    /** A request spends most of its time waiting for its transaction. */
    private static final int LANES = 8;

    private static final Executor THREADS = Executors.newCachedThreadPool(ControlLoop.daemons("restconf"));

    /** {@code flow} is null to delete. */
    record Edit(String id, @Nullable ObjectNode flow) {
        /** Only a change in the store reaches the switch, so a fresh name lets a flow that it has lost be sent again. */
        static Edit writing(ObjectNode flow) {
            return new Edit(flow.path("id").asText(), flow.put("flow-name", "coppice " + Instant.now()));
        }
    }

    /** All of table 0. */
    JsonNode flows(Restconf paths, String node) {
        Answer answer = client.get(paths.storedTable(node) + (paths.isDraft() ? "" : "?content=config"));
        if (!answer.isSuccess() && !Restconf.isMissing(answer)) {
            throw client.unexpected(answer, Restconf.message(answer));
        }
        return Restconf.field(answer.json(), "table").path(0).path("flow");
    }

    /** Returns the reason for each id that the controller finds invalid. */
    Map<String, String> apply(Restconf paths, String node, List<Edit> edits) {
        Map<String, String> refused = new ConcurrentHashMap<>();
        Queue<Edit> left = new ConcurrentLinkedQueue<>(edits);
        Runnable lane = () -> {
            for (Edit edit = left.poll(); edit != null; edit = left.poll()) {
                send(paths.storedFlow(node, edit.id()), edit, refused);
            }
        };
        try {
            CompletableFuture.allOf(Stream.generate(() -> CompletableFuture.runAsync(lane, THREADS))
                            .limit(Math.min(LANES, edits.size()))
                            .toArray(CompletableFuture[]::new))
                    .get();
        } catch (ExecutionException e) {
            throw new CompletionException(e.getCause());
        } catch (InterruptedException e) {
            // Another process may be taking the network over.
            left.clear();
            Thread.currentThread().interrupt();
            throw new CompletionException(e);
        }
        return refused;
    }

    private void send(String url, Edit edit, Map<String, String> refused) {
        Answer answer = edit.flow() == null
                ? client.send("DELETE", url, null)
                : client.send("PUT", url, OpenDaylightJson.body(edit.flow()));
        if (answer.status() == 400) {
            refused.put(edit.id(), client.printable(Restconf.message(answer)));
        } else if (!answer.isSuccess() && !(edit.flow() == null && Restconf.isMissing(answer))) {
            throw client.unexpected(answer, Restconf.message(answer));
        }
    }
}
