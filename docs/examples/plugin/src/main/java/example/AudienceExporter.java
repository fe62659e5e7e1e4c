package example;

import dev.coppice.export.ExportedFile;
import dev.coppice.export.Exporter;
import dev.coppice.export.TreeNumbers;
import dev.coppice.plan.Plan;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a file for each group, with a line for each member that is served. */
public final class AudienceExporter implements Exporter {
    @Override
    public String name() {
        return "audience";
    }

    @Override
    public String description() {
        return "Who gets each stream, where, and from which source";
    }

    // The list makes no rules, so it loses nothing by leaving tags out.
    @Override
    public boolean knowsVlans() {
        return true;
    }

    @Override
    public List<ExportedFile> export(List<Plan> plans, TreeNumbers numbers) {
        return plans.stream()
                .map(plan -> ExportedFile.of(plan.group(), ".txt", audience(plan)))
                .toList();
    }

    private static String audience(Plan plan) {
        return plan.trees().stream()
                .flatMap(tree -> tree.members().stream()
                        .map(served -> served.member() + " at " + served.node() + " from " + tree.source() + "\n"))
                .collect(Collectors.joining());
    }
}
