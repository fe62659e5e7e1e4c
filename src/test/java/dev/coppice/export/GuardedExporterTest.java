package dev.coppice.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.plan.Plan;
import dev.coppice.plugin.PluginException;
import dev.coppice.plugin.PluginFaults;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GuardedExporterTest {
    record Format(String name, Supplier<List<ExportedFile>> files) implements Exporter {
        @Override
        public String description() {
            return "A plug-in";
        }

        @Override
        public List<ExportedFile> export(List<Plan> plans, TreeNumbers numbers) {
            return files.get();
        }
    }

    static Stream<Format> faultyFormats() {
        return Stream.of(
                new Format("unlinked", () -> {
                    throw new NoSuchMethodError("Library.write");
                }),
                new Format("no-list", () -> null),
                new Format("no-content", () -> List.of(new ExportedFile("a", null))),
                new Format("one-name", () -> List.of(new ExportedFile("a", "1"), new ExportedFile("a", "2"))));
    }

    @ParameterizedTest
    @MethodSource("faultyFormats")
    void aFaultIsReportedByName(Format format) {
        assertThatThrownBy(() -> export(format))
                .isInstanceOf(PluginException.class)
                .hasMessageContaining(format.name());
        assertThat(PluginFaults.counts()).containsEntry(format.name(), 1L);
    }

    @Test
    void aRefusalIsNoFault() {
        Format picky = new Format("picky", () -> {
            throw new IllegalArgumentException("it needs ports");
        });

        assertThatThrownBy(() -> export(picky)).hasMessage("cannot export as picky: it needs ports");
        assertThat(PluginFaults.counts()).doesNotContainKey("picky");
    }

    private static void export(Format format) {
        Exporters.export(GuardedExporter.of(format), List.of(), new TreeNumbers());
    }
}
