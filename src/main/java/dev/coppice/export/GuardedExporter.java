package dev.coppice.export;

import static dev.coppice.text.Wording.quote;

import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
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
                plans.forEach(GuardedExporter::refuseVlans);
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

    private static void refuseVlans(Plan plan) {
        for (SourceTree tree : plan.trees()) {
            if (tree.vlan() != null) {
                throw refusal(plan, "the source at " + quote(tree.source()), tree.vlan());
            }
            for (Served member : tree.members()) {
                if (member.vlan() != null) {
                    throw refusal(plan, "member " + quote(member.member()), member.vlan());
                }
            }
        }
    }

    private static IllegalArgumentException refusal(Plan plan, String owner, int vlan) {
        return new IllegalArgumentException("group " + quote(plan.group()) + ": " + owner + " is in VLAN " + vlan
                + ", and the plug-in does not say that it knows VLANs");
    }
}
