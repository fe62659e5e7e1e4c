package dev.coppice.controller.ovs;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** Runs the programs of Open vSwitch, which find its sockets through {@code OVS_RUNDIR}. No shell is involved. */
final class OvsCommands {
    private static final int PATIENCE_SECONDS = 10;

    /** A program could not do what it was asked. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1;

        Failure(String message) {
            super(message);
        }
    }

    private OvsCommands() {}

    static List<String> bridges() {
        return run("", List.of("ovs-vsctl", "--timeout=" + PATIENCE_SECONDS, "list-br"))
                .lines()
                .toList();
    }

    static String ofctl(String... args) {
        return run("", ofctlWords(args));
    }

    static void bundle(String bridge, String lines) {
        run(lines, ofctlWords("bundle", bridge, "-"));
    }

    private static List<String> ofctlWords(String... args) {
        Stream<String> options =
                Stream.of("ovs-ofctl", "--timeout=" + PATIENCE_SECONDS, "--protocols=OpenFlow14", "--no-names", "--");
        return Stream.concat(options, Stream.of(args)).toList();
    }

    // The programs end themselves when their time is up, so none of these waits is endless.
    private static String run(String input, List<String> words) {
        Process process;
        try {
            process = new ProcessBuilder(words).redirectErrorStream(true).start();
        } catch (IOException e) {
            throw new Failure("cannot run " + words.get(0) + "; is Open vSwitch installed?");
        }
        try (InputStream output = process.getInputStream()) {
            try (OutputStream stdin = process.getOutputStream()) {
                stdin.write(input.getBytes(StandardCharsets.UTF_8));
            }
            String text = new String(output.readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new Failure(text.lines()
                        .findFirst()
                        .orElse(words.get(0) + " failed")
                        .replaceAll(" \\(xid=\\w+\\)", ""));
            }
            return text;
        } catch (IOException e) {
            throw new Failure(words.get(0) + " ended early: " + e.getMessage());
        } finally {
            process.destroy();
        }
    }
}
