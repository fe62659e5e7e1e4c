package dev.coppice.export;

import static dev.coppice.text.Wording.quote;

import dev.coppice.plan.Plan;
import dev.coppice.plugin.PluginException;
import dev.coppice.plugin.PluginFaults;
import java.util.List;
import java.util.Objects;

/** A plug-in's format, whose failure is reported and costs only that export. */
record GuardedExporter(String name, String description, Exporter exporter) implements Exporter {
    static Exporter of(Exporter exporter) {
        return new GuardedExporter(exporter.name(), Objects.requireNonNullElse(exporter.description(), ""), exporter);
    }

    @Override
    public List<ExportedFile> export(List<Plan> plans, TreeNumbers numbers) {
        try {
            if (!exporter.knowsVlans()) {
                plans.stream()
                        .filter(GuardedExporter::hasVlan)
                        .findFirst()
                        .ifPresent(plan -> PluginFaults.report(
                                name,
                                "does not say that it knows VLANs, so its files may lack the tags of group "
                                        + quote(plan.group())));
            }
            List<ExportedFile> files =
                    List.copyOf(Objects.requireNonNull(exporter.export(plans, numbers), "the list of files is null"));
            files.forEach(file -> Objects.requireNonNull(file.content(), "a file's content is null"));
            if (files.stream().map(ExportedFile::name).distinct().count() < files.size()) {
                throw new IllegalStateException("two files have the same name");
            }
            return files;
        } catch (IllegalArgumentException refusal) {
            throw refusal;
        } catch (Throwable fault) {
            PluginFaults.report(name, "failed to export: " + PluginFaults.describe(fault));
            throw new PluginException("cannot export as " + name + ": its plug-in has failed", fault);
        }
    }

    private static boolean hasVlan(Plan plan) {
        return plan.trees().stream()
                .anyMatch(tree ->
                        tree.vlan() != null || tree.members().stream().anyMatch(member -> member.vlan() != null));
    }
}
