package dev.coppice.service.kafka;

import static dev.coppice.deployment.PortCheck.LOOPBACK;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.deployment.Failures;
import dev.coppice.deployment.PortCheck;
import dev.coppice.text.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Supplier;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A real Kafka broker and its KRaft controller inside this JVM, on loopback. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final int NODE_ID = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Starts on the log in the folder, which is formatted if it is new. Port 0 picks a free one. */
    public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides) {
        int clientPort = PortCheck.requireFree(LOOPBACK, port, "--kafka-port");
        try {
            Properties settings = settings(folder, clientPort);
            settings.putAll(overrides);
            if (!Files.exists(folder.resolve("meta.properties"))) {
                format(folder);
            }
            KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
            server.startup();
            return new EmbeddedBroker(server, clientPort);
        } catch (Exception e) {
            throw new InputException("the Kafka broker cannot start in " + folder + ": " + Failures.describe(e), e);
        }
    }

    /**
     * A broker that cannot write its log ends the whole process at once, and says why only in a log that may not have been
     * set up yet. This makes it say so on standard error.
     */
    public static void explainHalts(Supplier<Optional<String>> faultOfFolder) {
        Exit.Procedure halt = (status, message) -> {
            try {
                String cause = faultOfFolder
                        .get()
                        .orElse(Objects.requireNonNullElse(
                                message, "its files cannot be read or written, or are damaged"));
                System.err.println("coppice: the service's own Kafka broker has stopped: " + cause);
            } finally {
                Runtime.getRuntime().halt(Math.max(1, status));
            }
        };
        Exit.setHaltProcedure(halt);
        Exit.setExitProcedure(halt);
    }

    public String bootstrapServers() {
        return LOOPBACK + ":" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static Properties settings(Path folder, int clientPort) throws IOException {
        Properties settings = new Properties();
        try (InputStream defaults = EmbeddedBroker.class.getResourceAsStream("/embedded-broker.properties")) {
            settings.load(defaults);
        }
        String clients = "CLIENTS://" + LOOPBACK + ":" + clientPort;
        String controller = LOOPBACK + ":" + PortCheck.anyFree();
        settings.setProperty("node.id", String.valueOf(NODE_ID));
        settings.setProperty("log.dirs", folder.toString());
        settings.setProperty("listeners", clients + "," + CONTROLLER + "://" + controller);
        settings.setProperty("advertised.listeners", clients);
        settings.setProperty("controller.quorum.voters", NODE_ID + "@" + controller);
        return settings;
    }

    private static void format(Path folder) throws Exception {
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(NODE_ID)
                .setClusterId(Uuid.randomUuid().toString())
                .setControllerListenerName(CONTROLLER)
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .setMetadataLogDirectory(folder.toString())
                .addDirectory(folder.toString())
                .run();
    }
}
