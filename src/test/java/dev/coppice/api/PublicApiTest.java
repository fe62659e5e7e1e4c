package dev.coppice.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.coppice.planner.Planner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the public Java API, as the architecture page lists it, to what each release had. */
class PublicApiTest {
    private static final Set<String> PACKAGES =
            Set.of("dev.coppice.event", "dev.coppice.plan", "dev.coppice.planner", "dev.coppice.planner.spi");
    private static final Set<String> TYPES =
            Set.of("dev.coppice.export.Exporter", "dev.coppice.export.ExportedFile", "dev.coppice.export.TreeNumbers");
    private static final Pattern INTERNAL_SUPERTYPE = Pattern.compile(": is dev\\.coppice\\.(?!event\\.|plan\\.)");

    @Test
    void keepsAllThatWasReleased() throws IOException {
        List<String> current = new ClassFileImporter()
                .importUrl(Planner.class.getProtectionDomain().getCodeSource().getLocation()).stream()
                        .filter(type -> PACKAGES.contains(type.getPackageName()) || TYPES.contains(type.getName()))
                        .filter(type ->
                                type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .map(JavaClass::reflect)
                        .flatMap(Signatures::of)
                        .filter(line -> !INTERNAL_SUPERTYPE.matcher(line).find())
                        .sorted()
                        .toList();
        // A release checks this file in, beside those of the releases before it.
        Files.write(Files.createDirectories(Path.of("target")).resolve("api.txt"), current);

        try (Stream<Path> files = Files.list(Path.of("src/test/resources/api"))) {
            assertThat(files.toList())
                    .isNotEmpty()
                    .allSatisfy(release -> assertThat(Signatures.breaks(Files.readAllLines(release), current))
                            .as("breaks of %s", release)
                            .isEmpty());
        }
    }
}
