package dev.coppice.planner;

import static org.assertj.core.api.Assertions.fail;

import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.event.Rearrange;
import dev.coppice.plan.Hop;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.core.Snapshot;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.repair.cost.ChangePrices;
import dev.coppice.planner.spi.TreeMove;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A planner that is driven by short lines of JSON, and whose every plan is verified. */
final class Scenario implements PlannerListener {
    /** In networks of a few links, the price of a member would hide what the moves find. */
    private static final ChangePrices LINKS_ONLY = new ChangePrices(ChangePrices.DEFAULT.link(), 0);

    NetworkPlanner planner;
    final List<String> faults = new ArrayList<>();
    private final Verifier verifier = new Verifier();
    private boolean restarts;
    private final boolean expectsFaults;

    Scenario(Rearrange rearrange, TreeMove... moves) {
        planner = new NetworkPlanner("test", new PlannerOptions(rearrange, 0, List.of(moves), LINKS_ONLY), this);
        expectsFaults = moves.length > 0;
    }

    Scenario(ChangePrices prices) {
        planner = new NetworkPlanner("test", new PlannerOptions(Rearrange.BALANCED, 0, List.of(), prices), this);
        expectsFaults = false;
    }

    Scenario() {
        this(Rearrange.BALANCED);
    }

    /** Sends one event, whose fields are written with single quotes, and returns the plans that it causes. */
    List<Plan> send(String type, String fields) {
        String json = ("{'network':'test','type':'" + type + "'," + fields + "}").replace('\'', '"');
        return send(EventJson.read(json));
    }

    List<Plan> send(Event event) {
        planner.apply(event);
        if (restarts) {
            restart();
        }
        List<Plan> plans = planner.plan();
        verifier.check(List.of(event.action()), plans);
        return plans;
    }

    /** From now on the planner is restored from its facts between taking each event and planning it. */
    Scenario restarting(boolean always) {
        restarts = always;
        return this;
    }

    void restart() {
        Snapshot snapshot = planner.snapshot();
        planner = NetworkPlanner.restore("test", snapshot.options(), this, snapshot.facts());
    }

    /** Links between nodes of one letter: "ab5" is the link "ab" from a to b, of cost 5. */
    Scenario links(String links) {
        Pattern.compile(" ").splitAsStream(links).forEach(link -> link(link, ""));
        return this;
    }

    List<Plan> link(String link, String more) {
        return send(
                "link.upsert",
                "'link':'%s','a':'%c','b':'%c','cost':%s%s"
                        .formatted(
                                link.substring(0, 2), link.charAt(0), link.charAt(1), link.substring(2), after(more)));
    }

    List<Plan> group(String group, String source, String more) {
        return send("group.upsert", "'group':'%s','sources':[{'node':'%s'}]%s".formatted(group, source, after(more)));
    }

    /** A member at each of some nodes, named after it. */
    Scenario join(String group, String nodes) {
        nodes.chars().mapToObj(Character::toString).forEach(node -> join(group, node, ""));
        return this;
    }

    List<Plan> join(String group, String node, String more) {
        return send("member.join", "'group':'%s','member':'%s','node':'%2$s'%s".formatted(group, node, after(more)));
    }

    List<Plan> leave(String group, String member) {
        return send("member.leave", "'group':'%s','member':'%s'".formatted(group, member));
    }

    List<Plan> down(String link) {
        return send("link.down", "'link':'" + link + "'");
    }

    List<Plan> up(String link) {
        return send("link.up", "'link':'" + link + "'");
    }

    /** A drain or an undrain of a link, or of a node if the id has one letter. */
    List<Plan> maintain(String verb, String id) {
        String kind = id.length() == 1 ? "node" : "link";
        return send(kind + "." + verb, "'%s':'%s'".formatted(kind, id));
    }

    List<Plan> shun(String link, boolean shunned) {
        planner.shun(link, shunned);
        List<Plan> plans = planner.plan();
        verifier.check(List.of(), plans);
        return plans;
    }

    List<Plan> searchWhileIdle() {
        List<Plan> plans = planner.offer(planner.nextDeepSearch().orElseThrow().run(() -> false));
        verifier.check(List.of(), plans);
        return plans;
    }

    Plan plan(String group) {
        return planner.view().plan(group).orElseThrow();
    }

    /** The ids of a group's links, sorted and joined by spaces. */
    String linksOf(String group) {
        return plan(group).trees().stream()
                .flatMap(tree -> tree.links().stream())
                .map(Hop::link)
                .sorted()
                .collect(Collectors.joining(" "));
    }

    /** Each tree as its source and its members, such as "s:ab". */
    List<String> treesOf(String group) {
        return plan(group).trees().stream()
                .map(tree -> tree.source() + ":"
                        + tree.members().stream().map(Served::member).collect(Collectors.joining()))
                .toList();
    }

    @Override
    public void failed(String group, RuntimeException fault) {
        if (!expectsFaults) {
            fail("planning failed", fault);
        }
        faults.add(group);
    }

    private static String after(String fields) {
        return fields.isEmpty() ? "" : "," + fields;
    }
}
