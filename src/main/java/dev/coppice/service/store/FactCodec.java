package dev.coppice.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.coppice.event.Attachment;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.plan.Plan;
import dev.coppice.planner.store.Fact;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import dev.coppice.text.Wording;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/**
 * Facts as the store keeps them. A key is the network, a letter for the kind, the id and the member, with a zero byte,
 * which no id holds, between them. A value starts with a byte for its format. In format 1 the rest is JSON. In format 2
 * plans and members, which are nearly all that is written, are binary. Format 3 adds VLANs and source addresses to
 * those, down sources to groups, and ports. Every later release must be able to read them all.
 */
public final class FactCodec {
    /** The format that this release writes. */
    public static final byte FORMAT = 3;

    static final char SEPARATOR = 0;

    // An empty list is left out, and one that a later release adds is missing from what an earlier one wrote.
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
        int length = 0;
        while (length < key.length && key[length] != SEPARATOR) {
            length++;
        }
        return new String(key, 0, length, UTF_8);
    }

    static boolean isProgress(byte[] key) {
        int end = key.length - 1;
        return end > 3
                && key[end] == SEPARATOR
                && key[end - 1] == SEPARATOR
                && key[end - 2] == letter(Fact.Kind.PROGRESS);
    }

    static byte[] value(Fact fact) {
        if (fact instanceof Fact.OfPlan stored) {
            return PlanCodec.write(FORMAT, stored.plan());
        }
        return fact instanceof Fact.OfMember member ? write(member.spec()) : withFormat(Json.bytes(fact));
    }

    static byte[] withFormat(byte[] content) {
        return ByteBuffer.allocate(content.length + 1).put(FORMAT).put(content).array();
    }

    /**
     * Reads one entry of the store.
     *
     * @throws InputException if it is not one that this release understands
     */
    static Fact read(byte[] key, byte[] value) {
        boolean binary = format(key, value) > 1;
        String[] parts = new String(key, UTF_8).split("\0", -1);
        try {
            return switch (kind(key, parts[1].charAt(0))) {
                case NODE -> parse(value, Fact.OfNode.class);
                case LINK -> parse(value, Fact.OfLink.class);
                case PORT -> parse(value, Fact.OfPort.class);
                case GROUP -> parse(value, Fact.OfGroup.class);
                case MEMBER ->
                    binary
                            ? new Fact.OfMember(readMember(parts[2], parts[3], new ValueReader(value)))
                            : parse(value, Fact.OfMember.class);
                case PLAN ->
                    new Fact.OfPlan(
                            binary
                                    ? PlanCodec.read(parts[0], parts[2], new ValueReader(value))
                                    : parse(value, Plan.class));
                case PROGRESS -> parse(value, Fact.OfProgress.class);
            };
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw unreadable(key, "it is damaged");
        }
    }

    static int format(byte[] key, byte[] value) {
        if (value.length == 0 || value[0] < 1) {
            throw unreadable(key, "it is damaged");
        }
        if (value[0] > FORMAT) {
            throw unreadable(key, "it has format " + value[0] + ", so a later release wrote it; run that one");
        }
        return value[0];
    }

    static InputException unreadable(byte[] key, String cause) {
        String name = new String(key, UTF_8).replace(SEPARATOR, ' ').strip();
        return new InputException("cannot read the stored entry " + Wording.quote(name) + ": " + cause);
    }

    private static byte[] write(MemberJoin member) {
        ValueWriter out = new ValueWriter(FORMAT, 0);
        out.list(member.attachments(), attachment -> {
            out.text(attachment.node());
            out.text(attachment.port());
            out.vlan(attachment.vlan());
        });
        out.amount(member.demand());
        out.amount(member.prize());
        out.text(member.sourceAddress());
        return out.toBytes();
    }

    private static MemberJoin readMember(String group, String member, ValueReader in) {
        return new MemberJoin(
                group,
                member,
                in.list(() -> new Attachment(in.text(), in.optionalText(), in.vlan())),
                in.amount(),
                in.optionalAmount(),
                in.format() < 3 ? null : in.optionalText());
    }

    private static char letter(Fact.Kind kind) {
        return switch (kind) {
            case NODE -> 'n';
            case LINK -> 'l';
            case GROUP -> 'g';
            case MEMBER -> 'm';
            case PLAN -> 'p';
            case PROGRESS -> 'v';
            case PORT -> 'o';
        };
    }

    private static Fact.Kind kind(byte[] key, char letter) {
        for (Fact.Kind kind : Fact.Kind.values()) {
            if (letter(kind) == letter) {
                return kind;
            }
        }
        throw unreadable(key, "it is of a kind that a later release has added; run that one");
    }

    private static <T> T parse(byte[] value, Class<T> type) throws IOException {
        return READER.readValue(value, 1, value.length - 1, type);
    }
}
