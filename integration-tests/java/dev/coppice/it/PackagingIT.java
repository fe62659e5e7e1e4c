package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive and the library jar, away from the checkout. */
class PackagingIT {
    private static final Path TARGET = Product.ROOT.resolve("target");
    private static final String LIBRARY_NEEDS =
            ".*\\.(jackson-(core|databind|annotations)|hibernate-validator|jakarta.validation-api|jboss-logging|classmate|ojalgo)-\\d.*";

    @Test
    void theArchiveRunsFromAnyFolderThroughALink(@TempDir Path temporary) throws IOException {
        Path home = Product.unpackArchive(Files.createDirectory(temporary.resolve("with a space")));
        Path link = Files.createSymbolicLink(temporary.resolve("coppice"), home.resolve("bin/coppice"));
        Events events = new Events("eu");
        ProcessBuilder replay = new ProcessBuilder(link.toString(), "replay", "-").directory(temporary.toFile());
        replay.environment().keySet().retainAll(Set.of("PATH", "JAVA_HOME"));

        Product.Result result = Product.run(
                replay,
                String.join(
                        "\n", events.link("s", "a", 7), events.group("télé", "s"), events.join("télé", "one", "a")));

        assertThat(result.err()).isEmpty();
        assertThat(result.out().lines()).hasSize(2).last().asString().contains("\"group\":\"télé\"", "\"cost\":7");
        assertThat(home.resolve("config/cluster.properties")).exists();
    }

    @Test
    void theLibraryPlansWithNeitherKafkaNorQuarkus() throws IOException {
        List<Path> jars = new ArrayList<>(find(TARGET, "coppice-[\\d.]+\\.jar"));
        jars.addAll(find(TARGET.resolve("quarkus-app/lib/boot"), LIBRARY_NEEDS));
        jars.addAll(find(TARGET.resolve("quarkus-app/lib/main"), LIBRARY_NEEDS));
        String classPath = jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();

        Product.Result result =
                Product.run(new ProcessBuilder(java, "-cp", classPath, "docs/examples/EmbedPlanner.java"), "");

        assertThat(jars).noneMatch(jar -> jar.getFileName().toString().matches(".*(kafka|quarkus).*"));
        assertThat(result.out().lines())
                .as(result.err())
                .containsExactly(
                        "sport-1 costs 364.0",
                        "  add fra-ams",
                        "sport-1 costs 490.0",
                        "  add bru-ams",
                        "  add fra-bru",
                        "  remove fra-ams");
    }

    private static List<Path> find(Path folder, String name) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(name))
                    .toList();
        }
    }
}
