package dev.coppice.controller;

import static dev.coppice.text.Wording.quote;

import dev.coppice.controller.kafka.ControlProducer;
import dev.coppice.controller.kafka.InstalledTopic;
import dev.coppice.controller.kafka.KafkaAccess;
import dev.coppice.controller.kafka.PlanFollower;
import dev.coppice.controller.lease.Election;
import dev.coppice.controller.lease.Lease;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.ControlLoop;
import dev.coppice.controller.runtime.Outage;
import dev.coppice.controller.sense.NetworkDescription;
import dev.coppice.controller.targets.Target;
import dev.coppice.controller.targets.TargetParts;
import dev.coppice.controller.targets.Term;
import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.status.Heartbeat;
import dev.coppice.status.Installation;
import dev.coppice.status.Unmatched;
import io.micrometer.core.instrument.Gauge;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Holds a network's lease or stands by for it, and closes the loop while it has it. */
public final class Controller {
    private static final Duration WHILE_STANDING_BY = Duration.ofMillis(20);
    private static final Duration WHILE_KAFKA_IS_AWAY = Duration.ofSeconds(1);
    private static final String STARTING = "starting";

    private final Settings settings;
    private final Target target;
    private final Supplier<NetworkDescription> service;
    private final ControlContext context;
    private final KafkaAccess kafka;
    private final Outage kafkaOutage;
    private volatile @Nullable ClosedLoop loop;
    private volatile String idleReason = STARTING;

    /** {@code service} blocks, and throws {@link dev.coppice.text.InputException} if it has no answer. */
    public Controller(Settings settings, Target target, Supplier<NetworkDescription> service, ControlContext context) {
        this.settings = settings;
        this.target = target;
        this.service = service;
        this.context = context;
        kafka = new KafkaAccess(settings);
        kafkaOutage = new Outage(context.log(), "Kafka answers");
        gauge(
                        "ready",
                        "Whether this process holds the network and can do all of its work",
                        () -> problem().isEmpty() ? 1 : 0)
                .register(context.meters());
        gauge("switches", "Switches that are connected", () -> ofLoop(ClosedLoop::devices))
                .register(context.meters());
        Map<String, ToLongFunction<Unmatched>> lists = Map.of(
                "sender", found -> found.senders().size(),
                "join",
                        found -> found.joins().stream()
                                .filter(join -> !join.refused())
                                .count(),
                "refused-join",
                        found -> found.joins().stream()
                                .filter(Unmatched.UnmetJoin::refused)
                                .count(),
                "cable", found -> found.cables().size());
        lists.forEach((kind, size) -> gauge(
                        "unmatched",
                        "Senders, joins and cables that are listed as not acted on",
                        () -> ofLoop(running -> size.applyAsLong(running.unmatched())))
                .tag("kind", kind)
                .register(context.meters()));
        for (Installation.State state : Installation.State.values()) {
            gauge(
                            "groups",
                            "Groups, by whether their plans are on the devices",
                            () -> ofLoop(running -> running.groups(state)))
                    .tag("state", state.toString())
                    .register(context.meters());
        }
    }

    /** Why the loop is not closed by this process, if it is not. Any thread may ask. */
    public Optional<String> problem() {
        ClosedLoop running = loop;
        return running == null
                ? kafkaOutage.cause().or(() -> Optional.of(idleReason))
                : target.problem().or(running::problem);
    }

    /**
     * Returns once {@code stop} holds. It waits for a Kafka that is away, at the start too.
     *
     * @throws dev.coppice.text.InputException for what no waiting can mend, such as a refused login
     */
    public void run(BooleanSupplier stop) {
        ControlLoop.daemons("warm-up")
                .newThread(() -> ControlWarmUp.run(target::rehearse, context.onFailure()))
                .start();
        while (!stop.getAsBoolean()) {
            try {
                contend(stop);
            } catch (KafkaException e) {
                if (!KafkaAccess.mayPass(e)) {
                    throw kafka.refusal(e);
                }
                kafkaOutage.failed("waiting for Kafka: " + kafka.describe(e));
                LockSupport.parkNanos(WHILE_KAFKA_IS_AWAY.toNanos());
            }
        }
    }

    private void contend(BooleanSupplier stop) {
        try (ControlProducer producer = new ControlProducer(kafka, context);
                InstalledTopic topic = new InstalledTopic(kafka, context.network(), producer);
                ControlLoop thread = new ControlLoop("lease", context.onFailure());
                Lease lease =
                        new Lease(Election.ofThisProcess(target.description(), thread), topic, thread, this::problem)) {
            producer.prepare();
            kafkaOutage.ended();
            lease.start();
            Thread release = new Thread(lease::close, "coppice-stop");
            Runtime.getRuntime().addShutdownHook(release);
            try {
                while (standBy(lease, producer, stop)) {
                    hold(lease, producer, stop);
                }
            } finally {
                forget(release);
            }
        }
    }

    /** Waits for the network. Returns false if it is to stop. */
    private boolean standBy(Lease lease, ControlProducer producer, BooleanSupplier stop) {
        while (!lease.isHeld() && !stop.getAsBoolean()) {
            Optional<Heartbeat> holder = lease.holder().filter(beat -> !beat.stopped());
            holder.ifPresent(beat -> target.standBy(beat.term()));
            String reason = producer.failure()
                    .map(cause -> "cannot write to Kafka: " + cause)
                    .or(() -> holder.map(beat -> "standing by, since process %d on %s controls %s"
                            .formatted(beat.pid(), quote(beat.host()), quote(context.network()))))
                    .orElse(STARTING);
            if (!reason.equals(idleReason)) {
                idleReason = reason;
                context.log().info(reason);
            }
            LockSupport.parkNanos(WHILE_STANDING_BY.toNanos());
        }
        idleReason = STARTING;
        return !stop.getAsBoolean();
    }

    private void hold(Lease lease, ControlProducer producer, BooleanSupplier stop) {
        boolean addsLinks = settings.flag(Setting.CONTROL_ADD_LINKS, true);
        Term term = lease.term();
        try (PlanFollower plans = new PlanFollower(kafka, context);
                TargetParts parts = target.takeOver(term);
                ClosedLoop running = new ClosedLoop(parts, lease, term, producer, service, addsLinks, context)) {
            loop = running;
            running.run(plans, () -> !lease.holds(term) || stop.getAsBoolean());
        } finally {
            loop = null;
        }
    }

    private long ofLoop(ToLongFunction<ClosedLoop> figure) {
        ClosedLoop running = loop;
        return running == null ? 0 : figure.applyAsLong(running);
    }

    private static Gauge.Builder<Supplier<Number>> gauge(String name, String description, Supplier<Number> value) {
        return Gauge.builder("coppice.control." + name, value).description(description);
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException stopping) {
            // It is running already.
        }
    }
}
