package dev.coppice.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.service.config.Logs;
import dev.coppice.text.Json;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/** The packaged product, started by its own script, and the other programs that the tests drive. */
public final class Product {
    /** Far longer than anything takes, since a busy machine must not fail a test. */
    public static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("patience", 120));

    public static final Path ROOT = Path.of("").toAbsolutePath();

    public record Result(int status, String out, String err) {}

    static {
        Logs.silenceUntilConfigured();
    }

    private Product() {}

    /** A {@code coppice} command that sees none of the developer's own settings. */
    public static ProcessBuilder command(String... args) {
        List<String> words =
                new ArrayList<>(List.of(ROOT.resolve("src/dist/bin/coppice").toString()));
        words.addAll(List.of(args));
        ProcessBuilder command =
                new ProcessBuilder(words).directory(ROOT.resolve("target").toFile());
        Map<String, String> environment = command.environment();
        environment.keySet().removeIf(name -> name.matches("(COPPICE|KAFKA|QUARKUS)_.*|JAVA_TOOL_OPTIONS"));
        environment.put("COPPICE_LIB", ROOT.resolve("target/quarkus-app").toString());
        // No run is long enough for the optimising compiler to pay.
        environment.put("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx1g");
        return command;
    }

    public static Result run(String... args) {
        return run(command(args), "");
    }

    /** Runs any program to its end, with the given standard input. */
    public static Result run(ProcessBuilder command, String input) {
        try {
            Path in = Files.writeString(scratchFile(), input);
            Path out = scratchFile();
            Path err = scratchFile();
            Process process = command.redirectInput(in.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                process.destroyForcibly();
                throw new AssertionError(command.command() + " did not end:\n" + read(err));
            }
            return new Result(process.exitValue(), read(out), read(err));
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Unpacks the release archive into a folder, and returns the installation. */
    static Path unpackArchive(Path folder) throws IOException {
        try (DirectoryStream<Path> archives = Files.newDirectoryStream(ROOT.resolve("target"), "coppice-*.tar.gz")) {
            Path archive = archives.iterator().next();
            Result tar = run(new ProcessBuilder("tar", "-xzf", archive.toString(), "-C", folder.toString()), "");
            assertEquals(0, tar.status(), tar.err());
            return folder.resolve(archive.getFileName().toString().replace(".tar.gz", ""));
        }
    }

    /** The path of a program. Without it the test is skipped, or in CI fails. */
    public static String require(String program) {
        Optional<Path> found = Arrays.stream((System.getenv("PATH") + ":/usr/sbin").split(File.pathSeparator, -1))
                .map(folder -> Path.of(folder, program))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(found.isPresent() || System.getenv("CI") != null, program + " is not installed");
        return found.orElseThrow(() -> new AssertionError(program + " is not installed"))
                .toString();
    }

    public static ConditionFactory await() {
        return Awaitility.await()
                .atMost(PATIENCE)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .pollInSameThread();
    }

    /** JSON from text in which single quotes stand for double ones. */
    public static String json(String template, Object... values) {
        return String.format(template.replace('\'', '"'), values);
    }

    static JsonNode parse(String json) {
        try {
            return Json.MAPPER.readTree(json);
        } catch (IOException e) {
            throw new AssertionError("not JSON: " + json, e);
        }
    }

    static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path scratchFile() throws IOException {
        Path file = Files.createTempFile("coppice-", ".txt");
        file.toFile().deleteOnExit();
        return file;
    }
}
