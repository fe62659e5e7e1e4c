package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A controller from {@code integration-tests/NAME}, in a process and on a class path of its own. {@code mvn -f
 * integration-tests/NAME} fetches its libraries; without them the test is skipped, or in CI fails.
 */
public final class ControllerProcess implements AutoCloseable {
    private final String name;
    private final List<String> command;
    private Process process;
    private Path log;

    private ControllerProcess(String name, String program, List<String> arguments) {
        this.name = name;
        Path classPath = Product.ROOT.resolve("target/" + name + ".classpath");
        assumeTrue(
                Files.exists(classPath) || System.getenv("CI") != null,
                "run 'mvn -f integration-tests/" + name + "' first");
        command = Stream.concat(
                        Stream.of(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-XX:TieredStopAtLevel=1",
                                "-XX:+UseSerialGC",
                                "-Xmx768m",
                                "-cp",
                                Product.read(classPath).strip(),
                                Product.ROOT
                                        .resolve("integration-tests")
                                        .resolve(name)
                                        .resolve(program)
                                        .toString()),
                        arguments.stream())
                .toList();
        start();
    }

    /** Returns at once. The dialect is rests, rfc8040 or draft02. */
    public static ControllerProcess openDaylight(int restPort, int switchPort, String dialect) {
        return new ControllerProcess(
                "opendaylight", "OpenDaylight.java", List.of("" + restPort, "" + switchPort, dialect));
    }

    static ControllerProcess onosStandIn(int port) {
        return new ControllerProcess("onos", "OnosStandIn.java", List.of("" + port));
    }

    public static int freePort() {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** In a new folder, so with nothing of what it had stored. */
    public void start() {
        try {
            Path folder =
                    Files.createTempDirectory(Files.createDirectories(Product.ROOT.resolve("target/instances")), name);
            log = folder.resolve("log");
            process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void awaitReady() {
        Product.await()
                .atMost(Product.PATIENCE.multipliedBy(2))
                .until(() -> !process.isAlive()
                        || Product.read(log).matches("(?s).*(is ready|Exception in thread \"main\").*"));
        assertThat(Product.read(log)).contains("is ready");
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
