package dev.coppice.cli.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.text.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A network namespace with no name, which lasts as long as the one process in it. That process ends when its input does,
 * so nothing is left behind even if this program is killed.
 */
final class Namespace implements AutoCloseable {
    private static final String PATH = System.getenv().getOrDefault("PATH", "/usr/bin") + ":/usr/sbin:/sbin";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Process process;
    private final Map<String, String> environment;
    private final BufferedReader output;
    private final PrintWriter input;

    /** Runs a shell script in a new namespace, and returns when it has printed a line. */
    Namespace(Map<String, String> environment, String script, String... arguments) {
        this.environment = environment;
        List<String> words = new ArrayList<>(List.of("unshare", "--net", "sh", "-c", script, "sh"));
        words.addAll(List.of(arguments));
        process = start(words);
        output = process.inputReader(UTF_8);
        input = new PrintWriter(process.outputWriter(UTF_8), true);
        String first = readLine();
        if (!first.equals("ready")) {
            close();
            throw new InputException("cannot set up a network namespace: " + first);
        }
    }

    static boolean isInstalled(String program) {
        return Stream.of(PATH.split(":", -1)).anyMatch(folder -> Files.isExecutable(Path.of(folder, program)));
    }

    long pid() {
        return process.pid();
    }

    /** Gives the process a line, and returns its answer. */
    synchronized String ask(String line) {
        input.println(line);
        return readLine();
    }

    /** Runs a program inside, and returns its output. */
    String run(String stdin, List<String> command) {
        List<String> words = new ArrayList<>(List.of(
                "timeout", Long.toString(PATIENCE.toSeconds()), "nsenter", "--net", "--target", Long.toString(pid())));
        words.addAll(command);
        Process program = start(words);
        try (InputStream stdout = program.getInputStream()) {
            try (Writer writer = program.outputWriter(UTF_8)) {
                writer.write(stdin);
            }
            String text = new String(stdout.readAllBytes(), UTF_8);
            if (program.onExit().join().exitValue() != 0) {
                throw new InputException(command.get(0) + " failed: " + text.strip());
            }
            return text;
        } catch (IOException e) {
            throw new InputException(command.get(0) + " ended early: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        input.close();
        process.onExit()
                .completeOnTimeout(process, PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join();
    }

    private String readLine() {
        try {
            return Objects.toString(output.readLine(), "it has ended");
        } catch (IOException e) {
            return "it has ended";
        }
    }

    private Process start(List<String> words) {
        ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        builder.environment().putAll(environment);
        builder.environment().put("PATH", PATH);
        try {
            return builder.start();
        } catch (IOException e) {
            throw new InputException("cannot run " + words.get(0) + ": " + e.getMessage(), e);
        }
    }
}
