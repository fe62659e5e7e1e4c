package dev.coppice.export;

import dev.coppice.plan.Cause;
import dev.coppice.plan.Hop;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import dev.coppice.plan.Status;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans in a few words. A port is named after where it leads: the port from node 1 to node 2 is "2". */
public final class SamplePlans {
    private SamplePlans() {}

    /** The links as "1>2 2>3", and the members as "node:port" or "node:port.vlan". The source's port is 99. */
    public static SourceTree tree(String source, @Nullable String address, String links, String members) {
        List<Hop> hops = words(links)
                .map(link -> link.split(">", -1))
                .map(ends -> new Hop(ends[0] + "-" + ends[1], ends[0], ends[1], ends[1], ends[0]))
                .toList();
        List<Served> served = words(members).map(SamplePlans::member).toList();
        return new SourceTree(source, address, "99", served.size(), false, 0, hops, served);
    }

    public static SourceTree inVlan(@Nullable Integer vlan, SourceTree tree) {
        return new SourceTree(
                tree.source(), tree.address(), tree.port(), tree.load(), false, 0, tree.links(), tree.members(), vlan);
    }

    public static Plan plan(String group, @Nullable String address, SourceTree... trees) {
        return planIn("eu", group, address, trees);
    }

    public static Plan planIn(String network, String group, @Nullable String address, SourceTree... trees) {
        return new Plan(
                network,
                group,
                7,
                null,
                Status.COMPLETE,
                3,
                null,
                address,
                List.of(trees),
                List.of(),
                List.of(),
                new Cause("member.join", null));
    }

    private static Served member(String text) {
        String[] parts = text.split(":", 2);
        String port = parts.length > 1 ? parts[1] : null;
        if (port == null || !port.matches("\\d+\\.\\d+")) {
            return new Served("m" + parts[0], parts[0], port);
        }
        int dot = port.indexOf('.');
        return new Served("m" + parts[0], parts[0], port.substring(0, dot), Integer.valueOf(port.substring(dot + 1)));
    }

    private static Stream<String> words(String text) {
        return Stream.of(text.split(" ", -1)).filter(word -> !word.isEmpty());
    }
}
