package dev.coppice.service.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.deployment.Topics;
import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.event.Limits;
import dev.coppice.event.RejectedEventException;
import dev.coppice.service.kafka.Origin;
import dev.coppice.service.kafka.Rejection;
import dev.coppice.text.Json;
import dev.coppice.text.RegistryFrame;
import java.io.IOException;
import java.util.Optional;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** A record of an input topic, and where its client put it. */
record InputRecord(Record<byte[], byte[]> record, Origin origin) {
    /**
     * The event in the record. That of a CloudEvent in binary mode takes its id and time from the headers.
     *
     * @throws RejectedEventException if there is none that keeps the contract
     */
    Event event(Topics topics) {
        Event event = EventJson.read(record.value() == null ? new byte[0] : record.value(), null);
        String topic = topics.forAction(event.action());
        if (!topic.equals(origin.topic()) && !(event.action() instanceof Batch)) {
            throw new RejectedEventException(
                    "type: " + event.action().type() + " belongs on " + topic + ", not on " + origin.topic());
        }
        return header("ce_specversion") == null ? event : event.orElse(header("ce_id"), header("ce_time"));
    }

    /** The best guess at the network of a record that cannot be read: the one that it names, or else its key. */
    @Nullable
    String claimedNetwork() {
        String key = record.key() == null ? null : Rejection.asText(record.key());
        String claimed = namedNetwork().orElse(key);
        return claimed == null || claimed.isEmpty() || claimed.length() > Limits.MAX_ID_LENGTH ? null : claimed;
    }

    private Optional<String> namedNetwork() {
        if (record.value() == null || record.value().length > Limits.MAX_EVENT_BYTES) {
            return Optional.empty();
        }
        try {
            byte[] bytes = record.value();
            int start = RegistryFrame.starts(bytes) ? RegistryFrame.LENGTH : 0;
            JsonNode whole = Json.MAPPER.readTree(bytes, start, bytes.length - start);
            JsonNode json = whole.has("payload") && !whole.has("type") ? whole.path("payload") : whole;
            JsonNode network = (json.has("specversion") ? json.path("data") : json).path("network");
            return network.isTextual() || network.isIntegralNumber() ? Optional.of(network.asText()) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private @Nullable String header(String name) {
        Header header = record.headers().lastHeader(name);
        return header == null || header.value() == null ? null : new String(header.value(), UTF_8);
    }
}
