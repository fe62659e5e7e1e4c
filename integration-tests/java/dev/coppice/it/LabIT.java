package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.coppice.cli.lab.LabNetwork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The newcomer's lab, as a newcomer would type it. */
class LabIT {
    @Test
    void playsAStreamPullsACableAndLeavesNothingBehind(@TempDir Path folder) throws IOException {
        assumeTrue(
                LabNetwork.unmetNeeds().isEmpty() || System.getenv("CI") != null,
                () -> LabNetwork.unmetNeeds().orElseThrow());
        Path ring = Files.writeString(
                folder.resolve("ring.csv"), "a,b,cost\nKöln,Den Haag,1\nDen Haag,Gent,1\nGent,Köln,5\n");

        Product.Result lab = Product.run(
                Product.command("lab", ring.toString(), "--port", "0"),
                "\nleave Gnet\nstatus\nmend\nstandby Gent\nunplug Köln\nstatus\nquit\n");

        assertThat(lab.status()).as(lab.err()).isZero();
        assertThat(lab.out())
                .contains(
                        "A host at Gent has opened a socket, and gets the stream.",
                        "Pulled Den Haag-Gent.",
                        "did you mean \"Gent\"?")
                .doesNotContain("gets nothing")
                .contains("Unplugged the head-end at Köln.")
                .containsPattern("Gent: \\d+ packets, \\d+ lost, 0 doubled");
        Matcher files = Pattern.compile("with its files in (\\S+)").matcher(lab.err());
        assertThat(files.find()).isTrue();
        Product.await().until(() -> !Files.exists(Path.of(files.group(1))));
    }
}
