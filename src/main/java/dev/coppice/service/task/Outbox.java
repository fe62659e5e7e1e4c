package dev.coppice.service.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.event.RejectedEventException;
import dev.coppice.io.text.Json;
import dev.coppice.io.text.Wording;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Status;
import dev.coppice.service.kafka.Rejection;
import dev.coppice.service.kafka.Topics;
import dev.coppice.service.live.Meters;
import java.util.Set;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Writes a task's records. None is too large for its topic, since such a record would stop the task for good. */
final class Outbox {
    private static final Set<String> FORWARDED_HEADERS = Set.of("ce_specversion", "ce_id", "ce_time");

    private final ProcessorContext<byte[], byte[]> context;
    private final int maxRecordBytes;
    private final Meters meters;

    Outbox(ProcessorContext<byte[], byte[]> context, int maxRecordBytes, Meters meters) {
        this.context = context;
        this.maxRecordBytes = maxRecordBytes;
        this.meters = meters;
    }

    /** Publishes a plan, and returns its JSON. A plan that does not fit is reported instead, and null returned. */
    byte @Nullable [] publish(Plan plan) {
        byte[] json = Json.bytes(plan);
        if (json.length > maxRecordBytes) {
            report(
                    plan.network(),
                    "the plan of group " + Wording.quote(plan.group()) + " has " + json.length
                            + " bytes, and the topics take only " + maxRecordBytes + "; raise their max.message.bytes");
            return null;
        }
        byte[] key = (Topics.keyPrefix(plan.network()) + plan.group()).getBytes(UTF_8);
        send(Topics.PLANS, key, json);
        if (plan.status() == Status.REMOVED) {
            send(Topics.PLANS, key, null);
        }
        meters.published(plan);
        return json;
    }

    /** Passes an event on to the partition of its network. */
    void forward(InputRecord arrival, String network) {
        Record<byte[], byte[]> record = arrival.record();
        RecordHeaders headers = new RecordHeaders();
        long size = record.value().length;
        for (Header header : record.headers()) {
            if (FORWARDED_HEADERS.contains(header.key()) && header.value() != null) {
                headers.add(header);
                size += header.value().length;
            }
        }
        if (size > maxRecordBytes) {
            throw new RejectedEventException(
                    "event: too large for " + Topics.FORWARDED + "; raise its max.message.bytes");
        }
        context.forward(
                record.withKey(network.getBytes(UTF_8))
                        .withHeaders(arrival.origin().addTo(headers)),
                Topics.FORWARDED);
        meters.forwarded();
    }

    void reject(InputRecord arrival, @Nullable String network, String message) {
        byte[] original = arrival.record().value();
        byte[] json = Json.bytes(Rejection.of(message, network, arrival.origin(), original));
        if (json.length > maxRecordBytes) {
            json = Json.bytes(Rejection.of(message, network, arrival.origin(), null));
        }
        send(Topics.REJECTED, network == null ? null : network.getBytes(UTF_8), json);
        meters.rejected();
    }

    /** Reports a fault of the service's own. */
    void report(String network, String message) {
        send(Topics.REJECTED, network.getBytes(UTF_8), Json.bytes(Rejection.of(message, network, null, null)));
        meters.faulted();
    }

    private void send(String topic, byte @Nullable [] key, byte @Nullable [] value) {
        context.forward(new Record<>(key, value, System.currentTimeMillis()), topic);
    }
}
