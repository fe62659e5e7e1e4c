package dev.coppice.service.store;

import dev.coppice.plan.Cause;
import dev.coppice.plan.Drained;
import dev.coppice.plan.Exposure;
import dev.coppice.plan.Hop;
import dev.coppice.plan.LinkChange;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Reason;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import dev.coppice.plan.Status;
import dev.coppice.plan.Twin;
import dev.coppice.plan.Unserved;
import org.jspecify.annotations.Nullable;

/**
 * A plan in format 2 or 3, which leaves out its network, its group and the names of its fields, and spells each id once. It
 * does not lean on the facts of links and members: those may have changed since, and a restored planner has to know
 * what it published in order to tell what differs.
 */
final class PlanCodec {
    private PlanCodec() {}

    static byte[] write(byte format, Plan plan) {
        int links = 0;
        for (SourceTree tree : plan.trees()) {
            links += tree.links().size();
        }
        ValueWriter out = new ValueWriter(format, 2 * links + plan.changes().size() + 1);
        out.count(plan.version());
        out.count(plan.previous() == null ? 0 : plan.previous() + 1);
        out.text(plan.status().name());
        out.amount(plan.cost());
        out.amount(plan.lowerBound());
        out.text(plan.address());
        out.list(plan.trees(), tree -> write(tree, out));
        out.list(plan.unserved(), member -> {
            out.text(member.member());
            out.name(member.reason().name());
            out.name(member.explanation());
        });
        out.list(plan.changes(), change -> {
            out.flag(change.op() == LinkChange.Op.ADD);
            out.name(change.source());
            out.name(change.link());
            out.name(change.from());
            out.name(change.to());
        });
        out.text(plan.cause().type());
        out.text(plan.cause().id());
        write(plan.drained(), out);
        write(plan.twin(), out);
        return out.toBytes();
    }

    static Plan read(String network, String group, ValueReader in) {
        long version = in.count();
        long previous = in.count();
        return new Plan(
                network,
                group,
                version,
                previous == 0 ? null : previous - 1,
                Status.valueOf(in.text()),
                in.amount(),
                in.optionalAmount(),
                in.optionalText(),
                in.list(() -> readTree(in)),
                in.list(() -> new Unserved(in.text(), Reason.valueOf(in.name()), in.name())),
                in.list(() -> new LinkChange(
                        in.flag() ? LinkChange.Op.ADD : LinkChange.Op.REMOVE,
                        in.name(),
                        in.name(),
                        in.name(),
                        in.name())),
                new Cause(in.text(), in.optionalText()),
                in.flag() ? new Drained(in.list(in::name), in.list(in::name)) : null,
                in.flag() ? new Twin(in.text(), in.list(() -> readExposure(in))) : null);
    }

    private static void write(SourceTree tree, ValueWriter out) {
        out.name(tree.source());
        out.text(tree.address());
        out.text(tree.port());
        out.amount(tree.load());
        out.flag(tree.underloaded());
        out.amount(tree.maxDelayMs());
        out.list(tree.links(), hop -> {
            out.name(hop.link());
            out.name(hop.from());
            out.name(hop.to());
            out.text(hop.fromPort());
            out.text(hop.toPort());
        });
        out.list(tree.members(), member -> {
            out.text(member.member());
            out.name(member.node());
            out.text(member.port());
            out.vlan(member.vlan());
            out.text(member.sourceAddress());
        });
        out.vlan(tree.vlan());
    }

    private static SourceTree readTree(ValueReader in) {
        return new SourceTree(
                in.name(),
                in.optionalText(),
                in.optionalText(),
                in.amount(),
                in.flag(),
                in.amount(),
                in.list(() -> new Hop(in.name(), in.name(), in.name(), in.optionalText(), in.optionalText())),
                in.list(() -> new Served(
                        in.text(),
                        in.name(),
                        in.optionalText(),
                        in.vlan(),
                        in.format() < 3 ? null : in.optionalText())),
                in.vlan());
    }

    private static void write(@Nullable Drained drained, ValueWriter out) {
        out.flag(drained != null);
        if (drained != null) {
            out.list(drained.links(), out::name);
            out.list(drained.nodes(), out::name);
        }
    }

    private static void write(@Nullable Twin twin, ValueWriter out) {
        out.flag(twin != null);
        if (twin != null) {
            out.text(twin.group());
            out.list(twin.exposed(), exposure -> {
                out.text(exposure.member());
                out.list(exposure.nodes(), out::name);
                out.list(exposure.links(), out::name);
                out.list(exposure.risks(), out::name);
            });
        }
    }

    private static Exposure readExposure(ValueReader in) {
        return new Exposure(in.text(), in.list(in::name), in.list(in::name), in.list(in::name));
    }
}
