package dev.coppice.controller.transition;

import static dev.coppice.export.SamplePlans.plan;
import static dev.coppice.export.SamplePlans.tree;

import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.random.RandomGenerator;

/** Trees from sources 1 and 2 in a full mesh. Member i listens on port 50 + i, at whichever node serves it. */
final class RandomPlans {
    static final int NODES = 8;

    private static final int MEMBERS = 4;

    private RandomPlans() {}

    /** With one source, a member is left out where it would have been the other's. */
    static Plan next(RandomGenerator random, int sources) {
        int[] sourceOf = random.ints(MEMBERS, 0, 3)
                .map(source -> sources == 1 ? Math.min(source, 1) : source)
                .toArray();
        List<SourceTree> trees = new ArrayList<>();
        for (int source = 1; source <= sources; source++) {
            List<Integer> reached = new ArrayList<>(List.of(source));
            StringJoiner links = new StringJoiner(" ");
            StringJoiner members = new StringJoiner(" ");
            for (int member = 0; member < MEMBERS; member++) {
                if (sourceOf[member] == source) {
                    int home = 3 + member + (random.nextInt(5) == 0 ? 1 : 0);
                    int from = reached.get(random.nextInt(reached.size()));
                    while (!reached.contains(home)) {
                        int to = random.nextBoolean() ? home : 1 + random.nextInt(NODES);
                        if (!reached.contains(to)) {
                            links.add(from + ">" + to);
                            reached.add(to);
                            from = to;
                        }
                    }
                    members.add(home + ":" + (50 + member));
                }
            }
            if (members.length() > 0) {
                trees.add(tree("" + source, "10.0.0." + source, links.toString(), members.toString()));
            }
        }
        return withMembersByPort(plan("tv", "232.1.1.1", trees.toArray(SourceTree[]::new)));
    }

    /** The plan with each member named after its port, so that it is the same member at another node. */
    static Plan withMembersByPort(Plan plan) {
        return plan(
                plan.group(),
                plan.address(),
                plan.trees().stream()
                        .map(tree -> new SourceTree(
                                tree.source(),
                                tree.address(),
                                tree.port(),
                                0,
                                false,
                                0,
                                tree.links(),
                                tree.members().stream()
                                        .map(member -> new Served("m" + member.port(), member.node(), member.port()))
                                        .toList()))
                        .toArray(SourceTree[]::new));
    }

    /** As "node:port". */
    static List<String> outlets(Plan plan) {
        return plan.trees().stream()
                .flatMap(tree -> tree.members().stream())
                .map(member -> member.node() + ":" + member.port())
                .toList();
    }
}
