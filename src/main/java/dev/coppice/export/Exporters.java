package dev.coppice.export;

import dev.coppice.plan.Plan;
import dev.coppice.plan.Status;
import dev.coppice.plugin.PluginFolder;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The formats of the class path and of the plug-in folder. */
public final class Exporters {
    private static final List<Exporter> BUILT_IN = ServiceLoader.load(Exporter.class).stream()
            .map(ServiceLoader.Provider::get)
            .toList();

    private static volatile List<Exporter> all = BUILT_IN;

    private Exporters() {}

    /** Takes the formats of a folder, in place of any earlier folder's. */
    public static void install(PluginFolder folder) {
        List<String> taken = BUILT_IN.stream().map(Exporter::name).toList();
        List<Exporter> added = folder.load(Exporter.class, "format", GuardedExporter::of, Exporter::name, taken);
        all = Stream.concat(BUILT_IN.stream(), added.stream()).toList();
    }

    public static List<Exporter> all() {
        return all;
    }

    /** Throws {@link InputException}, with a suggestion, if there is no such format. */
    public static Exporter named(String format) {
        return all.stream()
                .filter(exporter -> exporter.name().equalsIgnoreCase(format))
                .findFirst()
                .orElseThrow(() -> new InputException("unknown format " + Wording.quote(format) + "; "
                        + Wording.suggest(
                                format, all.stream().map(Exporter::name).toList())));
    }

    /** Exports one plan, with ids that keep clear of those of its network's other plans. */
    public static List<ExportedFile> exportOne(Exporter exporter, Plan plan, Collection<Plan> network) {
        TreeNumbers numbers = new TreeNumbers();
        Stream.concat(network.stream(), Stream.of(plan))
                .sorted(Comparator.comparing(Plan::group))
                .forEach(numbers::register);
        return export(exporter, List.of(plan), numbers);
    }

    /** Throws {@link InputException} if the plans lack what the format needs. */
    public static List<ExportedFile> export(Exporter exporter, Collection<Plan> plans, TreeNumbers numbers) {
        try {
            return exporter.export(
                    plans.stream()
                            .filter(plan -> plan.status() != Status.REMOVED)
                            .toList(),
                    numbers);
        } catch (IllegalArgumentException e) {
            throw new InputException("cannot export as " + exporter.name() + ": " + e.getMessage(), e);
        }
    }
}
