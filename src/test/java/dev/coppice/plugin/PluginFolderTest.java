package dev.coppice.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Loads real jars, whose service is a supplier of its own name. */
class PluginFolderTest {
    private final List<String> faults = new ArrayList<>();

    @TempDir
    Path folder;

    @TempDir
    Path work;

    @BeforeEach
    void listen() {
        PluginFaults.tellTo(faults::add);
    }

    @AfterEach
    void stopListening() {
        PluginFaults.tellTo(message -> {});
    }

    @Test
    void aPluginUsesALibraryBesideIt() throws IOException {
        compile("Library", "{ public static String name() { return \"one\"; } }");
        compile("One", named("Library.name()"));
        jar("library.JAR", "", "Library");
        jar("one.jar", "\uFEFF# A comment\r\n One # and another\r\n\r\n", "One");
        Files.writeString(folder.resolve("._one.jar"), "what macOS leaves");
        Files.writeString(folder.resolve("README"), "no jar");
        PluginFolder plugins = new PluginFolder(folder);

        assertThat(load(plugins)).containsExactly("one");
        assertThat(plugins.listing())
                .containsExactly("plug-in library.JAR: no move or format", "plug-in one.jar: move \"one\"");
        assertThat(faults).isEmpty();
    }

    @Test
    void eachFaultIsToldByNameAndCostsOnlyItsOwnClass() throws IOException {
        compile("Base", "{}");
        compile("Orphan", "extends Base " + named("\"orphan\""));
        compile("Thrower", named("\"thrower\"; } static { Integer.parseInt(\"x\")"));
        compile("Nameless", named("null"));
        compile("Stranger", "{}");
        compile("Usurper", named("\"Own\""));
        compile("Sound", named("\"sound\""));
        jar(
                "a.jar",
                "Absent\nOrphan\nThrower\nNameless\nStranger\nUsurper\nSound",
                "Orphan",
                "Thrower",
                "Nameless",
                "Stranger",
                "Usurper",
                "Sound");
        jar("b.jar", "Sound", "Sound");
        Files.writeString(folder.resolve("cut.jar"), "PK");

        assertThat(load(new PluginFolder(folder))).containsExactly("sound");
        assertThat(faults)
                .satisfiesExactly(
                        fault -> assertThat(fault).contains("cut.jar", "cannot be read as a jar"),
                        fault -> assertThat(fault).contains("a.jar has Absent left out", "ClassNotFoundException"),
                        fault -> assertThat(fault).contains("a.jar has Orphan", "NoClassDefFoundError: Base"),
                        fault -> assertThat(fault).contains("a.jar has Thrower", "NumberFormat", "Thrower.java:1"),
                        fault -> assertThat(fault).contains("a.jar has Nameless", "its name must be"),
                        fault -> assertThat(fault).contains("a.jar has Stranger", "does not implement"),
                        fault -> assertThat(fault).contains("a.jar has Usurper", "Coppice itself has a move \"Own\""),
                        fault -> assertThat(fault).contains("b.jar has Sound", "a.jar has a move \"sound\" already"));
    }

    @Test
    void aMissingFolderIsTold() {
        assertThat(new PluginFolder(folder.resolve("absent")).isEmpty()).isTrue();
        assertThat(faults).singleElement().asString().contains("absent cannot be read as a folder");
    }

    @Test
    void aFaultThatRepeatsIsCountedButDoesNotFloodTheLog() {
        for (int i = 0; i < 1500; i++) {
            PluginFaults.report("noisy", "failed");
        }

        assertThat(PluginFaults.counts()).containsEntry("noisy", 1500L);
        assertThat(faults).hasSize(12).last().asString().endsWith("(fault 1000; the next shown is 10000)");
    }

    private static List<String> load(PluginFolder plugins) {
        return plugins
                .load(Supplier.class, "move", UnaryOperator.identity(), plugin -> (String) plugin.get(), List.of("own"))
                .stream()
                .map(plugin -> (String) plugin.get())
                .toList();
    }

    private static String named(String expression) {
        return "implements java.util.function.Supplier<String> { public String get() { return " + expression + "; } }";
    }

    private void compile(String name, String body) throws IOException {
        Path source = Files.writeString(work.resolve(name + ".java"), "public class " + name + " " + body);
        run("javac", List.of("-proc:none", "-cp", work.toString(), source.toString()));
    }

    private void jar(String name, String providers, String... classes) throws IOException {
        Path services = Files.createDirectories(work.resolve("META-INF/services"));
        Files.writeString(services.resolve(Supplier.class.getName()), providers);
        List<String> arguments =
                new ArrayList<>(List.of("cf", folder.resolve(name).toString()));
        arguments.addAll(List.of("-C", work.toString(), "META-INF"));
        for (String type : classes) {
            arguments.addAll(List.of("-C", work.toString(), type + ".class"));
        }
        run("jar", arguments);
    }

    private static void run(String tool, List<String> arguments) {
        assertThat(ToolProvider.findFirst(tool)
                        .orElseThrow()
                        .run(System.out, System.err, arguments.toArray(String[]::new)))
                .isZero();
    }
}
