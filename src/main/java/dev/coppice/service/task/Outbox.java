package dev.coppice.service.task;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.deployment.Topics;
import dev.coppice.event.RejectedEventException;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Status;
import dev.coppice.service.kafka.Rejection;
import dev.coppice.service.kafka.TopicLayout;
import dev.coppice.service.live.Meters;
import dev.coppice.text.Json;
import dev.coppice.text.Wording;
import java.lang.System.Logger.Level;
import java.util.Set;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Writes a task's records. None is too large for its topic, since such a record would stop the task for good. */
final class Outbox {
    private static final System.Logger LOG = System.getLogger(Outbox.class.getName());
    private static final Set<String> FORWARDED_HEADERS = Set.of("ce_specversion", "ce_id", "ce_time");
    private static final int HEADER_OVERHEAD = 10;

    private final ProcessorContext<byte[], byte[]> context;
    private final TopicLayout layout;
    private final Topics topics;
    private final Meters meters;

    Outbox(ProcessorContext<byte[], byte[]> context, TopicLayout layout, Meters meters) {
        this.context = context;
        this.layout = layout;
        this.topics = layout.topics();
        this.meters = meters;
    }

    /** Returns false, and reports it, if the plan does not fit its topic. */
    boolean publish(Plan plan, byte[] json) {
        byte[] key = (Topics.keyPrefix(plan.network()) + plan.group()).getBytes(UTF_8);
        boolean fits = send(topics.plans(), key, json);
        if (fits) {
            meters.published(plan);
        } else {
            reportTooLarge(plan, json.length, topics.plans());
        }
        if (plan.status() == Status.REMOVED) {
            send(topics.plans(), key, null);
        }
        return fits;
    }

    /** Passes an event on to the partition of its network. */
    void forward(InputRecord input, String network) {
        Record<byte[], byte[]> record = input.record();
        byte[] key = network.getBytes(UTF_8);
        Headers headers = input.origin().addTo(new RecordHeaders());
        for (Header header : record.headers()) {
            if (FORWARDED_HEADERS.contains(header.key()) && header.value() != null) {
                headers.add(header);
            }
        }
        long size = (long) key.length + record.value().length;
        for (Header header : headers) {
            size += header.key().length() + header.value().length + HEADER_OVERHEAD;
        }
        if (size > layout.maxRecordBytes(topics.forwarded())) {
            throw new RejectedEventException(
                    "event: too large for " + topics.forwarded() + "; raise its max.message.bytes");
        }
        context.forward(record.withKey(key).withHeaders(headers), topics.forwarded());
        meters.forwarded();
    }

    void reject(InputRecord input, @Nullable String network, String message) {
        if (!send(Rejection.of(message, network, input.origin(), input.record().value()))
                && !send(Rejection.of(message, network, input.origin(), null))) {
            LOG.log(Level.ERROR, topics.rejected() + " has no room for this about " + input.origin() + ": " + message);
        }
        meters.rejected();
    }

    /** Reports a fault of the service's own, which is in the log already. */
    void report(String network, String message) {
        send(Rejection.of(message, network, null, null));
        meters.faulted();
    }

    void reportTooLargeToStore(Plan plan, int bytes) {
        reportTooLarge(plan, bytes, topics.changelog());
    }

    private void reportTooLarge(Plan plan, int bytes, String topic) {
        String message = "the plan of group " + Wording.quote(plan.group()) + " of network "
                + Wording.quote(plan.network()) + " has " + bytes + " bytes, and is not published; raise the"
                + " max.message.bytes of " + topic + " from " + layout.of(topic).maxMessageBytes();
        LOG.log(Level.ERROR, message);
        report(plan.network(), message);
    }

    private boolean send(Rejection rejection) {
        String network = rejection.network();
        return send(topics.rejected(), network == null ? null : network.getBytes(UTF_8), Json.bytes(rejection));
    }

    private boolean send(String topic, byte @Nullable [] key, byte @Nullable [] value) {
        if ((key == null ? 0 : key.length) + (value == null ? 0 : value.length) > layout.maxRecordBytes(topic)) {
            return false;
        }
        context.forward(new Record<>(key, value, System.currentTimeMillis()), topic);
        return true;
    }
}
