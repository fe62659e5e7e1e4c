package dev.coppice.controller.ovs;

import dev.coppice.controller.driver.DeviceException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs the programs of Open vSwitch, which find its sockets through {@code OVS_RUNDIR}. No shell is involved. */
final class OvsCommands {
    private static final int PATIENCE_SECONDS = 10;

    private record Outcome(boolean succeeded, String text) {
        String orThrow() {
            if (!succeeded) {
                throw new DeviceException(firstLine());
            }
            return text;
        }

        String firstLine() {
            return text.lines()
                    .findFirst()
                    .orElse("it failed without a word")
                    .replaceAll(" \\(xid=\\w+\\)| for: .*", "");
        }
    }

    private OvsCommands() {}

    static String vsctl(String... args) {
        Stream<String> options = Stream.of("ovs-vsctl", "--timeout=" + PATIENCE_SECONDS);
        return run("", Stream.concat(options, Stream.of(args)).toList()).orThrow();
    }

    static String ofctl(String... args) {
        return run("", ofctlWords(args)).orThrow();
    }

    static void bundle(String bridge, String lines) {
        run(lines, ofctlWords("bundle", bridge, "-")).orThrow();
    }

    /** Returns the bridge's error if it refuses the bundle, and throws if it does not answer. */
    static Optional<String> tryBundle(String bridge, String lines) {
        Outcome outcome = run(lines, ofctlWords("bundle", bridge, "-"));
        if (!outcome.succeeded() && outcome.text().startsWith("Error ")) {
            return Optional.of(outcome.firstLine().substring("Error ".length()));
        }
        outcome.orThrow();
        return Optional.empty();
    }

    private static List<String> ofctlWords(String... args) {
        Stream<String> options =
                Stream.of("ovs-ofctl", "--timeout=" + PATIENCE_SECONDS, "--protocols=OpenFlow14", "--no-names", "--");
        return Stream.concat(options, Stream.of(args)).toList();
    }

    // The programs end themselves when their time is up, so none of these waits is endless.
    private static Outcome run(String input, List<String> words) {
        Process process;
        try {
            process = new ProcessBuilder(words).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new DeviceException("cannot run " + words.get(0) + "; is Open vSwitch installed?");
        }
        try (InputStream output = process.getInputStream()) {
            try (OutputStream stdin = process.getOutputStream()) {
                stdin.write(input.getBytes(StandardCharsets.UTF_8));
            }
            String text = new String(output.readAllBytes(), StandardCharsets.UTF_8);
            return new Outcome(process.onExit().join().exitValue() == 0, text);
        } catch (IOException e) {
            throw new DeviceException(words.get(0) + " ended early: " + e.getMessage());
        } finally {
            process.destroy();
        }
    }
}
