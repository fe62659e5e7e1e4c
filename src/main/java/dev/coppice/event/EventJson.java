package dev.coppice.event;

import static dev.coppice.text.Wording.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.text.Json;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One event to and from JSON. Reading also unwraps a CloudEvent, Kafka Connect's envelope and a registry's prefix. */
public final class EventJson {
    static final ObjectMapper STRICT = new ObjectMapper(JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.MAX_NESTING)
                    .maxStringLength(Limits.MAX_EVENT_BYTES)
                    .build())
            .build());

    private EventJson() {}

    /**
     * Reads one event.
     *
     * @throws RejectedEventException if the text is not one valid event
     */
    public static Event read(String json) {
        return read(json.getBytes(UTF_8), null);
    }

    /**
     * Reads one event in UTF-8, UTF-16 or UTF-32.
     *
     * @param network the network that the event is known to be for, which it then need not name
     * @throws RejectedEventException if the bytes are not one valid event
     */
    public static Event read(byte[] json, @Nullable String network) {
        return read(parse(json), network);
    }

    /** One line of JSON that reads back as an equal event. */
    public static String write(Event event) {
        ObjectNode json = Json.MAPPER.createObjectNode();
        json.put("type", event.action().type()).put("network", event.network());
        json.setAll(toJson(event.action()));
        if (event.id() != null) {
            json.put("id", event.id());
        }
        if (event.time() != null) {
            json.put("time", event.time());
        }
        return Json.write(json);
    }

    static Event read(JsonNode json, @Nullable String network) {
        Fields envelope = Envelope.withoutConnect(new Fields(json, ""));
        Fields fields = Envelope.data(envelope);
        Action action = ActionReader.read(fields);
        String named = network == null || fields.has("network") ? fields.text("network") : network;
        if (network != null && !named.equals(network)) {
            throw fields.fault("network", "must be " + quote(network) + " here, but is " + quote(named));
        }
        Fields timed = fields.has("time") ? fields : envelope;
        boolean inSeconds = timed.has("time") && timed.require("time").isNumber();
        String time = inSeconds ? timed.require("time").asText() : timed.optionalText("time");
        return new Event(named, action, (fields.has("id") ? fields : envelope).optionalText("id"), time);
    }

    static RejectedEventException tooLarge() {
        return new RejectedEventException("event: larger than the limit of " + (Limits.MAX_EVENT_BYTES >> 20) + " MiB");
    }

    /** Jackson's account of a syntax error, without its advice to programmers. */
    static RejectedEventException notJson(JsonProcessingException failure) {
        String cause = failure.getOriginalMessage()
                .replaceFirst("(?s)(: was expecting \\(JSON|: enable | \\(for \\w+ starting|, from `).*", "")
                .replaceAll("\\p{Cc}", " ");
        if (failure instanceof StreamConstraintsException) {
            return new RejectedEventException("event: past a limit: " + cause + ")");
        }
        JsonLocation at = failure.getLocation();
        String place = at == null ? "" : " at column " + at.getColumnNr();
        return new RejectedEventException(
                "not JSON" + place + ": " + (failure instanceof JsonEOFException ? "it ends too early" : cause));
    }

    static JsonNode parse(byte[] bytes) {
        if (bytes.length > Limits.MAX_EVENT_BYTES) {
            throw tooLarge();
        }
        try (JsonParser parser = STRICT.createParser(Envelope.withoutFrame(bytes))) {
            JsonNode json = STRICT.readTree(parser);
            if (json == null) {
                throw new RejectedEventException("event: is empty");
            }
            if (parser.nextToken() != null) {
                throw new RejectedEventException("event: more follows it; send one event to a line or record");
            }
            return json;
        } catch (JsonProcessingException e) {
            throw notJson(e);
        } catch (IOException e) {
            throw new RejectedEventException("not JSON: " + e.getMessage());
        }
    }

    private static ObjectNode toJson(Action action) {
        ObjectNode json = Json.MAPPER.createObjectNode().put("type", action.type());
        if (action instanceof Batch batch) {
            ArrayNode events = json.putArray("events");
            batch.events().forEach(inner -> events.add(toJson(inner)));
            return json;
        }
        json.setAll(Json.MAPPER.<ObjectNode>valueToTree(action));
        if (action instanceof MemberJoin join && join.attachments().size() == 1) {
            json.setAll((ObjectNode) json.remove("attachments").get(0));
        }
        return json;
    }
}
