package dev.coppice.cli.export;

import dev.coppice.export.ExportedFile;
import dev.coppice.export.Exporter;
import dev.coppice.export.Exporters;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** Writes the latest plan of each group as configuration. If any plan cannot be exported, nothing is written. */
@Command(name = "export", description = "Writes the latest plans as configuration for each device.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ExportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PLANS", description = "Plans as replay or the topic gives them; - is standard input.")
    private Path file;

    @Option(
            names = "--format",
            required = true,
            paramLabel = "F",
            converter = Formats.class,
            completionCandidates = Formats.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    private Exporter exporter;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder to write to. Several networks get a folder each inside it.")
    private Path out;

    @Override
    public void run() {
        LatestPlans plans = new LatestPlans(file, this::warn);
        if (plans.byNetwork().isEmpty()) {
            throw new InputException(file + ": holds no plans");
        }
        Path root = out.toAbsolutePath();
        Map<Path, String> files = new LinkedHashMap<>();
        plans.byNetwork().forEach((network, groups) -> {
            Path folder = plans.byNetwork().size() == 1 ? root : root.resolve(ExportedFile.stem(network));
            for (ExportedFile exported : Exporters.export(exporter, groups.values(), plans.numbers())) {
                files.put(folder.resolve(exported.name()), exported.content());
            }
        });
        OutputFolder.write(files, root, this::warn);
        spec.commandLine().getErr().println("coppice: wrote " + Wording.count(files.size(), "file") + " to " + out);
    }

    private void warn(String message) {
        spec.commandLine().getErr().println("coppice: warning: " + message);
    }

    static final class Formats implements ITypeConverter<Exporter>, Iterable<String> {
        @Override
        public Exporter convert(String name) {
            try {
                return Exporters.named(name);
            } catch (InputException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }

        @Override
        public Iterator<String> iterator() {
            return Exporters.all().stream().map(Exporter::name).iterator();
        }
    }
}
