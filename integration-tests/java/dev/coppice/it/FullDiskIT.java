package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The service on a small disk of its own, in a mount namespace. */
class FullDiskIT {
    private static final String SCRIPT = """
            disk=$1; shift
            mount -t tmpfs -o size=16m tmpfs "$disk" || exit
            "$@" &
            until [ -e "$disk/../fill" ] || ! kill -0 $!; do sleep 0.1; done
            cat /dev/zero >"$disk/ballast" 2>/dev/null
            echo filled
            wait $!
            echo "status $?"
            exec "$@"
            """;

    @Test
    void itSaysWhyItStopsAndWhyItDoesNotStart(@TempDir Path folder) throws IOException {
        String unshare = Product.require("unshare");
        assumeTrue(
                Product.run(new ProcessBuilder(unshare, "--mount", "true"), "").status() == 0, "needs root");
        Path disk = Files.createDirectory(folder.resolve("disk"));
        ProcessBuilder command =
                Product.command("serve", "--data", disk.toString(), "--port", "0", "--kafka-port", "0");
        List<String> wrapped = new ArrayList<>(List.of(
                unshare,
                "--mount",
                "--pid",
                "--mount-proc",
                "--kill-child",
                "sh",
                "-c",
                SCRIPT,
                "sh",
                disk.toString()));
        wrapped.addAll(command.command());
        String full = "the disk of the data folder " + disk + " is full; make room, and start again";

        try (Instance service = new Instance(command.command(wrapped)).awaitReady()) {
            Files.createFile(folder.resolve("fill"));
            Product.await().until(() -> service.log().contains("filled"));
            // The answer is cut off, or never comes.
            var unused = catchThrowable(
                    () -> service.http().send("eu", new Events("eu").grid(20).toArray(String[]::new)));

            assertThat(service.awaitExit()).isEqualTo(1);
            assertThat(service.log().lines())
                    .containsSubsequence(
                            "coppice: the service's own Kafka broker has stopped: " + full,
                            "status 1",
                            "coppice: " + full);
        }
    }
}
