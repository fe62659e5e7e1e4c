package dev.coppice.bench.load;

import dev.coppice.event.Action;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;

/** Seeded groups with their sources and members at random nodes. */
final class Audience {
    private static final int MEMBERS = 20;

    private final Random random = new Random(1);
    private final List<String> nodes;
    private final List<List<String>> members = new ArrayList<>();
    private int joined;

    Audience(Trace trace) {
        nodes = trace.nodes();
    }

    List<Action> define(int groups) {
        return define(groups, group -> false);
    }

    /** The important groups get a higher priority. */
    List<Action> define(int groups, IntPredicate important) {
        List<Action> actions = new ArrayList<>();
        for (int group = 0; group < groups; group++) {
            actions.add(new GroupUpsert(
                    "g" + group,
                    List.of(new Source(anyNode())),
                    null,
                    null,
                    0,
                    important.test(group) ? 1 : 0,
                    null,
                    List.of(),
                    null));
            members.add(new ArrayList<>());
            for (int i = 0; i < MEMBERS; i++) {
                actions.add(join(group));
            }
        }
        return actions;
    }

    /** Joins and leaves in random groups, which keep their size. */
    List<Action> churn(int events) {
        List<Action> actions = new ArrayList<>();
        while (actions.size() < events) {
            int group = random.nextInt(members.size());
            List<String> present = members.get(group);
            actions.add(
                    present.size() > MEMBERS
                            ? new MemberLeave("g" + group, present.remove(random.nextInt(present.size())))
                            : join(group));
        }
        return actions;
    }

    private Action join(int group) {
        String member = "m" + joined++;
        members.get(group).add(member);
        return new MemberJoin("g" + group, member, anyNode());
    }

    private String anyNode() {
        return nodes.get(random.nextInt(nodes.size()));
    }
}
