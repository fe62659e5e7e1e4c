package dev.coppice.event;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.text.RegistryFrame;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;

/** Takes an event out of what producers wrap it in. */
final class Envelope {
    private Envelope() {}

    /** The JSON behind a Schema Registry's prefix, or the bytes themselves if they have none. */
    static byte[] withoutFrame(byte[] bytes) {
        if (!RegistryFrame.starts(bytes)) {
            return bytes;
        }
        if (!RegistryFrame.holdsJson(bytes)) {
            throw new RejectedEventException(
                    ("event: has a Schema Registry's prefix, for schema %d, but looks like Avro or Protobuf;"
                                    + " use the registry's JSON Schema serializer, or plain JSON")
                            .formatted(RegistryFrame.schemaId(bytes)));
        }
        return Arrays.copyOfRange(bytes, RegistryFrame.LENGTH, bytes.length);
    }

    /** Kafka Connect's JSON converter writes a record as its {@code schema} and its {@code payload}. */
    static Fields withoutConnect(Fields record) {
        if (record.has("type") || !record.has("payload")) {
            return record;
        }
        record.allowOnly(List.of("schema", "payload"));
        JsonNode payload = record.require("payload");
        // A connector that reads lines of text leaves the event a string.
        return new Fields(payload.isTextual() ? EventJson.parse(payload.asText().getBytes(UTF_8)) : payload, "payload");
    }

    /** The data of a CloudEvent in structured mode; any other record is its own. */
    static Fields data(Fields record) {
        if (!record.has("specversion")) {
            return record;
        }
        if (!record.has("data_base64")) {
            return withoutConnect(record.object("data"));
        }
        try {
            return withoutConnect(
                    new Fields(EventJson.parse(Base64.getDecoder().decode(record.text("data_base64"))), "data"));
        } catch (IllegalArgumentException e) {
            throw record.fault("data_base64", "is not Base64");
        }
    }
}
