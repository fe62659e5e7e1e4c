package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One process of {@code coppice serve} or {@code demo}, on free ports. Its log is in {@code target/instances}. */
public final class Instance implements AutoCloseable {
    private static final Pattern READY = Pattern.compile("Coppice is ready at (\\S+), with Kafka at (\\S+)");

    private final ProcessBuilder command;
    private Process process;
    private Path log;
    private URI url;
    private String kafka;

    Instance(ProcessBuilder command) {
        this.command = command;
        launch();
    }

    /** Starts the command with a broker of its own, and returns when it is ready. */
    public static Instance start(String command, Path data, Map<String, String> environment) {
        return launch(environment, command, "--data", data.toString(), "--port", "0", "--kafka-port", "0")
                .awaitReady();
    }

    /** Starts to serve on a cluster, and returns at once. */
    public static Instance launchOn(String bootstrapServers, Path data, Map<String, String> environment) {
        return launch(
                environment,
                "serve",
                "--data",
                data.toString(),
                "--port",
                "0",
                "--bootstrap-servers",
                bootstrapServers);
    }

    /** One service for all the tests that leave it as it is. Each uses networks of its own. */
    public static Instance shared() {
        return Shared.INSTANCE;
    }

    public static Instance launch(Map<String, String> environment, String... args) {
        ProcessBuilder command = Product.command(args);
        command.environment().putAll(environment);
        return new Instance(command);
    }

    public Instance awaitReady() {
        Product.await().until(() -> READY.matcher(log()).find() || !process.isAlive());
        Matcher ready = READY.matcher(log());
        assertThat(ready.find()).as("ready, with this log:%n%s", log()).isTrue();
        url = URI.create(ready.group(1));
        kafka = ready.group(2);
        return this;
    }

    /** Starts again on the same data, and on new ports. */
    public Instance restart() {
        launch();
        return awaitReady();
    }

    /** As {@code kill -9}. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** As Ctrl-C. */
    public void stop() {
        process.destroy();
        Product.await().until(() -> !process.isAlive());
    }

    /** Sends a signal by its name, such as STOP. */
    public void signal(String name) {
        assertThat(Product.run(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()), "")
                        .status())
                .isZero();
    }

    /** The status with which it ends by itself. */
    public int awaitExit() {
        Product.await().until(() -> !process.isAlive());
        return process.exitValue();
    }

    public URI url() {
        return url;
    }

    /** The bootstrap servers. */
    public String kafka() {
        return kafka;
    }

    public Map<String, Object> kafkaClient() {
        return Map.of("bootstrap.servers", kafka);
    }

    public Http http() {
        return new Http(url, Map.of());
    }

    /** Standard output and error, since the last start. */
    public String log() {
        return Product.read(log);
    }

    @Override
    public void close() {
        kill();
    }

    private void launch() {
        try {
            log = Files.createTempFile(folder(), "", ".log");
            process = command.redirectErrorStream(true)
                    .redirectOutput(Redirect.to(log.toFile()))
                    .start();
            Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path folder() throws IOException {
        return Files.createDirectories(Product.ROOT.resolve("target/instances"));
    }

    private static final class Shared {
        static final Instance INSTANCE =
                start("serve", Product.ROOT.resolve("target/instances/data-" + UUID.randomUUID()), Map.of());
    }
}
