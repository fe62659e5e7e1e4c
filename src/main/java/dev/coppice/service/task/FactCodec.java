package dev.coppice.service.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.coppice.io.text.InputException;
import dev.coppice.io.text.Json;
import dev.coppice.io.text.Wording;
import dev.coppice.plan.Plan;
import dev.coppice.planner.store.Fact;
import dev.coppice.service.kafka.Topics;
import java.io.IOException;
import java.util.List;

/**
 * Facts as the store keeps them. A key is the network, a letter for the kind, the id and the member, with a zero byte,
 * which no id holds, between them. A value is one byte for its format, and then JSON. Every later release must be able
 * to read this.
 */
final class FactCodec {
    private static final byte FORMAT = 1;
    private static final char SEPARATOR = 0;

    // An empty list is left out, and one that a later release adds is missing from what this one wrote.
    private static final ObjectMapper READER = Json.MAPPER.copy();

    static {
        READER.configOverride(List.class).setSetterInfo(JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY));
    }

    private FactCodec() {}

    static byte[] key(String network, Fact.Key key) {
        return (network + SEPARATOR + letter(key.kind()) + SEPARATOR + key.id() + SEPARATOR + key.member())
                .getBytes(UTF_8);
    }

    /** How the keys of one network start. */
    static byte[] prefix(String network) {
        return (network + SEPARATOR).getBytes(UTF_8);
    }

    static String network(byte[] key) {
        return new String(key, 0, networkLength(key), UTF_8);
    }

    static byte[] value(Fact fact) {
        return value(Json.bytes(fact instanceof Fact.OfPlan stored ? stored.plan() : fact));
    }

    /** The value for a fact's JSON, which for a plan is the very text that is published. */
    static byte[] value(byte[] json) {
        byte[] value = new byte[json.length + 1];
        value[0] = FORMAT;
        System.arraycopy(json, 0, value, 1, json.length);
        return value;
    }

    /**
     * Reads one entry of the store.
     *
     * @throws InputException if it is not one that this release understands
     */
    static Fact read(byte[] key, byte[] value) {
        try {
            if (value[0] != FORMAT) {
                throw unreadable(key, "it has format " + value[0] + ", so a later release wrote it; run that one");
            }
            return switch (kind(key)) {
                case NODE -> parse(value, Fact.OfNode.class);
                case LINK -> parse(value, Fact.OfLink.class);
                case GROUP -> parse(value, Fact.OfGroup.class);
                case MEMBER -> parse(value, Fact.OfMember.class);
                case PLAN -> new Fact.OfPlan(parse(value, Plan.class));
                case PROGRESS -> parse(value, Fact.OfProgress.class);
            };
        } catch (IOException | IndexOutOfBoundsException e) {
            throw unreadable(key, "it is damaged");
        }
    }

    private static char letter(Fact.Kind kind) {
        return switch (kind) {
            case NODE -> 'n';
            case LINK -> 'l';
            case GROUP -> 'g';
            case MEMBER -> 'm';
            case PLAN -> 'p';
            case PROGRESS -> 'v';
        };
    }

    private static Fact.Kind kind(byte[] key) {
        byte letter = key[networkLength(key) + 1];
        for (Fact.Kind kind : Fact.Kind.values()) {
            if (letter(kind) == letter) {
                return kind;
            }
        }
        throw unreadable(key, "it is of a kind that a later release has added; run that one");
    }

    private static int networkLength(byte[] key) {
        int length = 0;
        while (length < key.length && key[length] != SEPARATOR) {
            length++;
        }
        return length;
    }

    private static <T> T parse(byte[] value, Class<T> type) throws IOException {
        return READER.readValue(value, 1, value.length - 1, type);
    }

    private static InputException unreadable(byte[] key, String cause) {
        String name = new String(key, UTF_8).replace(SEPARATOR, ' ').strip();
        return new InputException(
                "cannot read the entry " + Wording.quote(name) + " of " + Topics.CHANGELOG + ": " + cause);
    }
}
