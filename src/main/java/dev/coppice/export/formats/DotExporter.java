package dev.coppice.export.formats;

import dev.coppice.export.ExportedFile;
import dev.coppice.export.Exporter;
import dev.coppice.export.TreeNumbers;
import dev.coppice.plan.Hop;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import dev.coppice.plan.Unserved;
import dev.coppice.text.Wording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Graphviz drawing of each group. It needs neither ports nor addresses. */
public final class DotExporter implements Exporter {
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

    @Override
    public String name() {
        return "dot";
    }

    @Override
    public String description() {
        return "Graphviz: a drawing of each group's trees";
    }

    @Override
    public List<ExportedFile> export(List<Plan> plans, TreeNumbers numbers) {
        return plans.stream()
                .map(plan -> ExportedFile.of(plan.group(), ".dot", draw(plan)))
                .toList();
    }

    private static String draw(Plan plan) {
        StringBuilder dot = new StringBuilder("digraph " + quote(plan.group()) + " {\n  rankdir=LR\n");
        dot.append("  label="
                + quote("%s, version %s: %s, cost %s"
                        .formatted(plan.group(), plan.version(), plan.status(), Wording.number(plan.cost())))
                + "\n");
        for (int i = 0; i < plan.trees().size(); i++) {
            SourceTree tree = plan.trees().get(i);
            String colour = "color=" + quote(COLOURS.get(i % COLOURS.size()));
            dot.append("  %s [shape=doublecircle, %s%s]\n"
                    .formatted(quote(tree.source()), colour, vlan("xlabel", tree.vlan())));
            for (Hop hop : tree.links()) {
                dot.append("  %s -> %s [label=%s, %s]\n"
                        .formatted(quote(hop.from()), quote(hop.to()), quote(hop.link()), colour));
            }
            for (Served member : tree.members()) {
                dot.append("  %s [shape=box, label=%s]\n".formatted(memberId(member.member()), quote(member.member())));
                dot.append("  %s -> %s [style=dashed, %s%s]\n"
                        .formatted(
                                quote(member.node()), memberId(member.member()), colour, vlan("label", member.vlan())));
            }
        }
        for (Unserved member : plan.unserved()) {
            dot.append("  %s [shape=box, style=dotted, label=%s]\n"
                    .formatted(memberId(member.member()), quote(member.member() + " (" + member.reason() + ")")));
        }
        return dot.append("}\n").toString();
    }

    private static String vlan(String attribute, @Nullable Integer id) {
        return id == null ? "" : ", " + attribute + "=" + quote("VLAN " + id);
    }

    /** No node can have this id, since a backslash in a node's id is doubled. */
    private static String memberId(String member) {
        return "\"member\\:" + quote(member).substring(1);
    }

    private static String quote(String text) {
        return '"'
                + text.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("&", "&amp;")
                        .replaceAll("\\p{Cc}", " ")
                + '"';
    }
}
