package dev.coppice.service;

import dev.coppice.deployment.Failures;
import dev.coppice.deployment.PortCheck;
import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.event.Rearrange;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.repair.cost.ChangePrices;
import dev.coppice.service.admin.KafkaAdmin;
import dev.coppice.service.admin.RollingUpgrade;
import dev.coppice.service.admin.TopicSetup;
import dev.coppice.service.config.DataFolder;
import dev.coppice.service.kafka.EmbeddedBroker;
import dev.coppice.service.kafka.EventSender;
import dev.coppice.service.kafka.PlanFeed;
import dev.coppice.service.kafka.RejectionLog;
import dev.coppice.service.kafka.TopicLayout;
import dev.coppice.service.live.DampingRule;
import dev.coppice.service.live.Meters;
import dev.coppice.service.live.Networks;
import dev.coppice.service.streams.ConsumerLag;
import dev.coppice.service.streams.ExpiredEvents;
import dev.coppice.text.InputException;
import java.lang.System.Logger.Level;
import java.net.URI;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.TimeoutException;

/** One running instance, short of its HTTP server: the data folder, the broker if it has its own, and the planners. */
public final class Service implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Service.class.getName());
    private static final int USUAL_KAFKA_PORT = 9092;
    private static final long SEED = 0;

    private final Deque<Runnable> closers;
    private final Settings settings;
    private final Networks networks;
    private final Supervisor supervisor;
    private final StreamsApp streams;
    private final Watchdog watchdog;
    private final EventSender sender;
    private final PlanFeed feed;
    private final RejectionLog rejections;

    private Service(Settings given, URI self, Deque<Runnable> closers) {
        this.closers = closers;
        boolean embedded = given.text(Setting.BOOTSTRAP_SERVERS).isEmpty();
        PlannerOptions options = PlannerOptions.of(given.choice(Setting.REARRANGE, Rearrange.BALANCED), SEED)
                .withPrices(new ChangePrices(
                        given.amount(Setting.LINK_PRICE, ChangePrices.DEFAULT.link()),
                        given.amount(Setting.MEMBER_PRICE, ChangePrices.DEFAULT.member())));
        boolean searchWhenIdle = given.flag(Setting.IDLE_SEARCH, true);
        DampingRule damping = DampingRule.of(given);
        int kafkaPort = given.number(Setting.KAFKA_PORT, 0, PortCheck.HIGHEST, USUAL_KAFKA_PORT);

        // Several instances on one machine then need no more than their own ports.
        String usualFolder = embedded ? "data" : "data/port-" + self.getPort();
        DataFolder folder = DataFolder.lock(Path.of(given.text(Setting.DATA).orElse(usualFolder)));
        closers.push(folder::close);
        Optional<String> unusable = folder.findFault();
        if (unusable.isPresent()) {
            throw new InputException(unusable.get());
        }
        if (embedded) {
            EmbeddedBroker.explainHalts(folder::findFault);
            EmbeddedBroker broker = EmbeddedBroker.start(folder.broker(), kafkaPort, Map.of());
            closers.push(broker::close);
            settings = given.with(Setting.BOOTSTRAP_SERVERS, broker.bootstrapServers());
        } else {
            settings = given;
        }
        KafkaAdmin kafka = new KafkaAdmin(settings);
        closers.push(kafka::close);
        if (!embedded) {
            RollingUpgrade.check(kafka, folder.instanceId());
        }
        TopicSetup setup = new TopicSetup(kafka, settings);
        TopicLayout layout = setup.prepare(embedded);
        sender = new EventSender(settings, layout);
        closers.push(sender::close);

        networks = new Networks(layout.owners(), options, damping, searchWhenIdle);
        closers.push(networks::close);
        Meters meters = networks.meters();
        supervisor = new Supervisor(meters, InstantSource.system());
        ConsumerLag lag = new ConsumerLag();
        ExpiredEvents expired = new ExpiredEvents(loss -> {
            LOG.log(Level.ERROR, loss.message());
            meters.faulted();
            sender.report(loss);
        });
        streams = new StreamsApp(settings, folder, self, layout, networks, List.of(lag, expired), supervisor);
        closers.push(() -> streams.close(!embedded));
        TopicWatch topics = new TopicWatch(kafka, setup, streams, sender, supervisor, meters);
        watchdog = new Watchdog(kafka, streams, topics, lag, supervisor);
        closers.push(watchdog::close);
        meters.gauge("disk.free.bytes", "Room on the disk of the data folder", folder::freeBytes);
        meters.gauge("lag", "Records that wait in Kafka for this instance", lag::records);
        meters.gauge(
                "ready", "1 while events are being planned", () -> whyNotReady().isEmpty() ? 1 : 0);

        feed = new PlanFeed(settings);
        closers.push(feed::close);
        rejections = new RejectionLog(settings);
        closers.push(rejections::close);
    }

    /**
     * Starts everything, and returns while the state is still being loaded.
     *
     * @param self where other instances reach this one's routes
     * @throws InputException if a setting, the folder, a port or the cluster cannot be used
     */
    public static Service start(Settings settings, URI self) {
        Deque<Runnable> closers = new ArrayDeque<>();
        try {
            return new Service(settings, self, closers);
        } catch (RuntimeException e) {
            closers.forEach(Runnable::run);
            throw e instanceof KafkaException failure ? unusable(settings, failure) : e;
        }
    }

    /** Why events are not being planned, if they are not. */
    public Optional<String> whyNotReady() {
        Optional<String> own = supervisor.whyNotReady(streams.isRunning());
        return supervisor.end().isDone() ? own : watchdog.whyNotReady().or(() -> own);
    }

    /** The settings in force, which name the embedded broker if there is one. */
    public Settings settings() {
        return settings;
    }

    /** Completes, with the reason, if planning stops for good. */
    public CompletableFuture<String> failure() {
        return supervisor.end();
    }

    public Networks networks() {
        return networks;
    }

    public StreamsApp streams() {
        return streams;
    }

    public EventSender sender() {
        return sender;
    }

    public PlanFeed feed() {
        return feed;
    }

    public RejectionLog rejections() {
        return rejections;
    }

    @Override
    public synchronized void close() {
        while (!closers.isEmpty()) {
            closers.pop().run();
        }
    }

    private static InputException unusable(Settings settings, KafkaException failure) {
        String place =
                settings.text(Setting.BOOTSTRAP_SERVERS).map(" at "::concat).orElse("");
        return new InputException(
                failure instanceof TimeoutException
                        ? "no Kafka broker answers" + place + "; check the address, and the TLS and SASL settings"
                        : "cannot use Kafka" + place + ": " + Failures.describe(failure),
                failure);
    }
}
