package dev.coppice.service.task;

import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupOptimize;
import dev.coppice.event.RejectedEventException;
import dev.coppice.service.kafka.BurstTracker;
import dev.coppice.service.kafka.Origin;
import dev.coppice.service.kafka.Topics;
import dev.coppice.service.live.Networks;
import java.time.Duration;
import java.util.Objects;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Applies each event as it comes, and plans and commits at the end of each {@link Round}. */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
final class PlanningProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final Duration TICK = Duration.ofMillis(100);

    private final int maxRecordBytes;
    private final Networks shared;
    private final BurstTracker arrivals;
    private final Round round = new Round();
    private ProcessorContext<byte[], byte[]> context;
    private Outbox outbox;
    private @Nullable TaskNetworks networks;
    private @Nullable Cancellable ticking;

    PlanningProcessor(int maxRecordBytes, Networks shared, BurstTracker arrivals) {
        this.maxRecordBytes = maxRecordBytes;
        this.shared = shared;
        this.arrivals = arrivals;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> taskContext) {
        context = taskContext;
        outbox = new Outbox(context, maxRecordBytes, shared.meters());
        networks = new TaskNetworks(shared, new FactStore(context.getStateStore(Topics.STORE)), outbox);
        shared.own(partition());
        arrivals.forget(partition());
        // Restoring may have planned something, and nothing can be written yet.
        round.add(context.currentSystemTimeMs(), true);
        keepTicking();
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata metadata = context.recordMetadata().orElseThrow();
        Origin place = new Origin(metadata.topic(), metadata.partition(), metadata.offset());
        Origin origin = place.topic().equals(Topics.FORWARDED) ? place.orThatIn(record.headers()) : place;
        shared.lull().interrupt(() -> {
            Action applied = take(new InputRecord(record, origin));
            round.add(context.currentSystemTimeMs(), applied != null && applied.concernsTopology());
            // Several deep searches in one round could outlast its transaction.
            if (arrivals.isLast(place) || applied instanceof GroupOptimize) {
                endRound();
            }
        });
        keepTicking();
    }

    @Override
    public void close() {
        // Kafka Streams has cancelled the timer, and may call init again.
        ticking = null;
        if (networks != null) {
            shared.disown(partition());
            networks.close();
            networks = null;
        }
    }

    /** Applies, forwards or rejects a record, and returns its action if it was applied. */
    private @Nullable Action take(InputRecord arrival) {
        Event event = null;
        try {
            event = arrival.event();
            if (shared.partitionOf(event.network()) == partition()) {
                networks().apply(event);
                return event.action();
            }
            outbox.forward(arrival, event.network());
        } catch (RejectedEventException e) {
            outbox.reject(
                    arrival,
                    event == null ? arrival.claimedNetwork() : event.network(),
                    String.valueOf(e.getMessage()));
        }
        return null;
    }

    private void endRound() {
        long start = System.nanoTime();
        networks().plan();
        round.end(Duration.ofNanos(System.nanoTime() - start));
        context.commit();
    }

    // Each tick makes Kafka Streams commit sooner or later, so the timer runs only while there is something to wait
    // for.
    private void keepTicking() {
        if (ticking == null) {
            ticking = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
        }
    }

    private void tick(long nowMillis) {
        if (round.isOver(nowMillis)) {
            shared.lull().interrupt(this::endRound);
        }
        if (round.isOpen()) {
            return;
        }
        if (networks().takeFindings()) {
            context.commit();
        }
        if (!networks().awaitsWork() && ticking != null) {
            ticking.cancel();
            ticking = null;
        }
    }

    private TaskNetworks networks() {
        return Objects.requireNonNull(networks);
    }

    private int partition() {
        return context.taskId().partition();
    }
}
