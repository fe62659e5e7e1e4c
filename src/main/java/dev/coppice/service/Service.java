package dev.coppice.service;

import dev.coppice.event.Rearrange;
import dev.coppice.io.text.InputException;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.service.config.DataFolder;
import dev.coppice.service.config.PortCheck;
import dev.coppice.service.config.Setting;
import dev.coppice.service.config.Settings;
import dev.coppice.service.kafka.EmbeddedBroker;
import dev.coppice.service.kafka.EventSender;
import dev.coppice.service.kafka.Failures;
import dev.coppice.service.kafka.KafkaAdmin;
import dev.coppice.service.kafka.PlanFeed;
import dev.coppice.service.kafka.RejectionLog;
import dev.coppice.service.live.Networks;
import io.micrometer.core.instrument.Gauge;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.KafkaException;

/** One running instance, short of its HTTP server: the data folder, the broker if it has its own, and the planners. */
public final class Service implements AutoCloseable {
    private static final int USUAL_KAFKA_PORT = 9092;
    private static final long SEED = 0;

    private final Deque<Runnable> closers;
    private final Settings settings;
    private final List<String> warnings;
    private final Networks networks;
    private final StreamsApp planning;
    private final Watchdog watchdog;
    private final EventSender sender;
    private final PlanFeed feed;
    private final RejectionLog rejections;

    private Service(Settings given, URI self, Deque<Runnable> closers) {
        this.closers = closers;
        boolean embedded = given.text(Setting.BOOTSTRAP_SERVERS).isEmpty();
        Rearrange rearrange = given.choice(Setting.REARRANGE, Rearrange.BALANCED);
        boolean searchWhenIdle = given.flag(Setting.IDLE_SEARCH, true);
        int kafkaPort = given.number(Setting.KAFKA_PORT, 0, PortCheck.HIGHEST, USUAL_KAFKA_PORT);

        // Several instances on one machine then need no more than their own ports.
        String usualFolder = embedded ? "data" : "data/port-" + self.getPort();
        DataFolder folder = DataFolder.lock(Path.of(given.text(Setting.DATA).orElse(usualFolder)));
        closers.push(folder::close);
        if (embedded) {
            EmbeddedBroker broker = EmbeddedBroker.start(folder.broker(), kafkaPort, Map.of());
            closers.push(broker::close);
            settings = given.with(Setting.BOOTSTRAP_SERVERS, broker.bootstrapServers());
        } else {
            settings = given;
        }
        KafkaAdmin cluster = new KafkaAdmin(settings);
        closers.push(cluster::close);
        KafkaAdmin.Layout layout = cluster.prepare();
        warnings = layout.warnings();

        networks = new Networks(layout.owners(), PlannerOptions.of(rearrange, SEED), searchWhenIdle);
        closers.push(networks::close);
        planning = new StreamsApp(settings, folder, self, layout, networks);
        closers.push(() -> planning.close(!embedded));
        planning.start();
        Gauge.builder("coppice.lag", planning, StreamsApp::lag)
                .description("Records that wait in Kafka for this instance")
                .register(networks.meters().registry());
        watchdog = new Watchdog(cluster, planning);
        closers.push(watchdog::close);
        sender = new EventSender(settings);
        closers.push(sender::close);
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
            throw e instanceof KafkaException ? new InputException("cannot use Kafka: " + Failures.describe(e), e) : e;
        }
    }

    /** Why events are not being planned, if they are not. */
    public Optional<String> hindrance() {
        if (!watchdog.kafkaAnswers()) {
            return Optional.of("Kafka does not answer");
        }
        return planning.isRunning() ? Optional.empty() : Optional.of("the networks are being loaded or moved");
    }

    /** The settings in force, which name the embedded broker if there is one. */
    public Settings settings() {
        return settings;
    }

    public List<String> warnings() {
        return warnings;
    }

    public Networks networks() {
        return networks;
    }

    public StreamsApp planning() {
        return planning;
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
}
