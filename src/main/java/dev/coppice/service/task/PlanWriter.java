package dev.coppice.service.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.SerializedString;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.coppice.plan.Hop;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import dev.coppice.text.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Writes a plan's JSON faster than reflection does, to the same bytes. In a large failure that is nearly half of the work,
 * and most of it is for hops that thousands of plans have in common.
 */
final class PlanWriter {
    private static final int MOST_HOPS_KEPT = 50_000;
    private static final SerializedString MEMBER = new SerializedString("member");
    private static final SerializedString NODE = new SerializedString("node");
    private static final SerializedString PORT = new SerializedString("port");
    private static final Map<Hop, SerializedString> HOPS = new ConcurrentHashMap<>();
    private static final ObjectWriter WRITER = Json.MAPPER
            .copy()
            .registerModule(new SimpleModule("coppice-plans")
                    .addSerializer(Hop.class, new HopSerializer())
                    .addSerializer(Served.class, new ServedSerializer()))
            .writerFor(Plan.class);

    private PlanWriter() {}

    static byte[] json(Plan plan) {
        if (HOPS.size() > MOST_HOPS_KEPT) {
            HOPS.clear();
        }
        try {
            return WRITER.writeValueAsBytes(plan);
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static final class HopSerializer extends JsonSerializer<Hop> {
        @Override
        public void serialize(Hop hop, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeRawValue(
                    HOPS.computeIfAbsent(hop, first -> new SerializedString(new String(Json.bytes(first), UTF_8))));
        }
    }

    private static final class ServedSerializer extends JsonSerializer<Served> {
        @Override
        public void serialize(Served served, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeStartObject();
            out.writeFieldName(MEMBER);
            out.writeString(served.member());
            out.writeFieldName(NODE);
            out.writeString(served.node());
            if (served.port() != null) {
                out.writeFieldName(PORT);
                out.writeString(served.port());
            }
            if (served.vlan() != null) {
                out.writeNumberField("vlan", served.vlan());
            }
            if (served.sourceAddress() != null) {
                out.writeStringField("sourceAddress", served.sourceAddress());
            }
            out.writeEndObject();
        }
    }
}
