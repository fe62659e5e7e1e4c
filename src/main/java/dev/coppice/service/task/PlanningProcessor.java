package dev.coppice.service.task;

import dev.coppice.deployment.Topics;
import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.SourceDown;
import dev.coppice.event.RejectedEventException;
import dev.coppice.service.kafka.Origin;
import dev.coppice.service.kafka.TopicLayout;
import dev.coppice.service.live.Networks;
import dev.coppice.service.store.FactStore;
import dev.coppice.service.streams.BurstTracker;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;

/** Applies each event as it comes, and plans and commits at the end of each {@link PlanningRound}. */
@SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
final class PlanningProcessor implements Processor<byte[], byte[], byte[], byte[]> {
    private static final System.Logger LOG = System.getLogger(PlanningProcessor.class.getName());
    private static final Duration TICK = Duration.ofMillis(100);
    private static final Duration AT_ONCE = Duration.ofMillis(1);

    private final TopicLayout layout;
    private final Networks shared;
    private final BurstTracker bursts;
    private final PlanningRound round = new PlanningRound();
    private ProcessorContext<byte[], byte[]> context;
    private Outbox outbox;
    private EventOrder order;
    private @Nullable TaskNetworks networks;
    private @Nullable Cancellable ticking;
    private @Nullable Cancellable resuming;

    /** Whether what is still to be planned may be the repair of a failure. */
    private boolean isUrgent;

    PlanningProcessor(TopicLayout layout, Networks shared, BurstTracker bursts) {
        this.layout = layout;
        this.shared = shared;
        this.bursts = bursts;
    }

    @Override
    public void init(ProcessorContext<byte[], byte[]> taskContext) {
        context = taskContext;
        outbox = new Outbox(context, layout, shared.meters());
        FactStore store = new FactStore(
                context.getStateStore(Topics.STORE),
                layout.maxRecordBytes(layout.topics().changelog()));
        order = new EventOrder(store.eventTimes());
        networks = new TaskNetworks(
                shared, partition(), () -> Instant.ofEpochMilli(context.currentSystemTimeMs()), store, outbox);
        shared.own(partition());
        bursts.forget(partition());
        // Restoring may have planned something, and nothing can be written yet.
        isUrgent = true;
        round.add(context.currentSystemTimeMs(), true);
        keepTicking();
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        RecordMetadata metadata = context.recordMetadata().orElseThrow();
        Origin place = new Origin(metadata.topic(), metadata.partition(), metadata.offset());
        Origin origin = place.topic().equals(layout.topics().forwarded()) ? place.orThatIn(record.headers()) : place;
        shared.idleDetector().whileBusy(() -> {
            Action applied = take(new InputRecord(record, origin));
            boolean urgent = applied != null && mayBeFailure(applied);
            isUrgent |= urgent;
            round.add(context.currentSystemTimeMs(), urgent);
            if (bursts.isLast(place)) {
                endRound();
            }
        });
        keepTicking();
    }

    @Override
    public void close() {
        // Kafka Streams has cancelled the timers, and may call init again.
        ticking = null;
        resuming = null;
        if (networks != null) {
            bursts.finished(partition());
            shared.disown(partition());
            networks.close();
            networks = null;
        }
    }

    /** Applies, forwards or rejects a record, and returns its action if it was applied. */
    private @Nullable Action take(InputRecord input) {
        Event event = null;
        try {
            event = input.event(layout.topics());
            if (shared.partitionOf(event.network()) == partition()) {
                return apply(event, input);
            }
            outbox.forward(input, event.network());
        } catch (RejectedEventException e) {
            outbox.reject(
                    input, event == null ? input.claimedNetwork() : event.network(), String.valueOf(e.getMessage()));
        }
        return null;
    }

    private @Nullable Action apply(Event sent, InputRecord input) {
        long millis = input.record().timestamp();
        int partition = input.origin().partition();
        Event event = order.withoutSuperseded(sent, millis, partition).orElse(null);
        if (!sent.equals(event)) {
            LOG.log(Level.DEBUG, () -> "a later event has superseded that of " + input.origin());
            shared.meters().superseded();
        }
        if (event == null) {
            return null;
        }
        networks().apply(event);
        order.applied(event, millis, partition);
        // Kafka Streams may commit within a round too, and a link's state must not be decided by a crash after that.
        if (event.action().concernsTopology()) {
            order.flush();
        }
        return event.action();
    }

    private static boolean mayBeFailure(Action action) {
        return action instanceof Batch batch
                ? batch.events().stream().anyMatch(PlanningProcessor::mayBeFailure)
                : action.concernsTopology() || action instanceof SourceDown;
    }

    private void endRound() {
        long start = System.nanoTime();
        boolean unfinished = networks().plan();
        // In a backlog of joins, a poll between two slices would have each group planned again for every few events.
        while (unfinished
                && !isUrgent
                && bursts.isBehind(partition())
                && !bursts.hasHurryBeside(partition())
                && System.nanoTime() - start < PlanningRound.LONGEST_IN_BACKLOG.toNanos()) {
            unfinished = networks().plan();
        }
        isUrgent &= unfinished;
        order.flush();
        if (unfinished) {
            bursts.hurry(partition());
        } else {
            bursts.finished(partition());
        }
        if (unfinished && resuming == null) {
            resuming = context.schedule(AT_ONCE, PunctuationType.WALL_CLOCK_TIME, now -> resume());
        } else if (!unfinished && resuming != null) {
            resuming.cancel();
            resuming = null;
        }
        round.end(Duration.ofNanos(System.nanoTime() - start));
        context.commit();
    }

    // Kafka Streams runs timers before it commits, and polls after it.
    private void resume() {
        if (bursts.hasPolledSinceHurry(partition())) {
            shared.idleDetector().whileBusy(this::endRound);
        }
    }

    // Each tick makes Kafka Streams commit sooner or later, so the timer runs only while there is something to wait
    // for.
    private void keepTicking() {
        if (ticking == null) {
            ticking = context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::tick);
        }
    }

    private void tick(long nowMillis) {
        if (resuming == null && round.isOver(nowMillis)) {
            shared.idleDetector().whileBusy(this::endRound);
        }
        if (resuming != null || round.isOpen()) {
            return;
        }
        if (networks().catchUp()) {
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
