package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Action;
import dev.coppice.event.Attachment;
import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.event.MembershipAction.GroupRemove;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Reason;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.NetworkView;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Many groups on links that are too small for them. Repairs are counted by how often the planner asks for the time. */
class FullNetworkTest {
    private static final int SIDE = 5;
    private static final String MIDDLE = "n12";

    private final NetworkPlanner planner =
            new NetworkPlanner("test", PlannerOptions.of(Rearrange.BALANCED, 0), PlannerListener.DEFAULT);
    private final Verifier verifier = new Verifier();
    private final List<Action> unverified = new ArrayList<>();
    private final Map<List<String>, String> homes = new HashMap<>();
    private int repairs;

    /** Of the last two members of each group. */
    private Double prize;

    @Test
    void aFailureTakesAFewRepairsForEachGroup() {
        fill(1200);
        planner.plan();
        apply(new NodeDown(MIDDLE));
        List<Plan> plans = planInSlices().stream().flatMap(List::stream).toList();

        assertThat(plans)
                .anyMatch(plan -> plan.unserved().stream().anyMatch(member -> member.reason() == Reason.BANDWIDTH));
        assertThat(repairs).isLessThan(3 * 1200);
    }

    @Test
    void theHighestPriorityComesFirstThoughItPreempts() {
        fill(1200);
        planner.plan();
        Set<String> cut = planner.view()
                .plans()
                .filter(plan -> priority(plan.group()) == 2)
                .filter(plan -> plan.trees().stream()
                        .flatMap(tree -> tree.links().stream())
                        .anyMatch(hop -> hop.to().equals(MIDDLE)))
                .map(Plan::group)
                .collect(Collectors.toSet());
        apply(new NodeDown(MIDDLE));
        List<List<Plan>> slices = planInSlices();

        assertThat(slices).hasSizeGreaterThan(1);
        assertThat(slices.get(0)).extracting(Plan::group).containsAll(cut).anyMatch(group -> priority(group) < 2);
    }

    @Test
    void noSliceLeavesALinkOverfilled() {
        fill(600);
        planner.plan();
        for (Action action : List.of(new NodeDown(MIDDLE), new NodeUp(MIDDLE))) {
            apply(action);
            do {
                int[] asked = {0};
                planner.planSlice(() -> ++asked[0] == 25);
                assertThat(planner.view()
                                .plans()
                                .flatMap(plan -> plan.trees().stream())
                                .flatMap(tree -> tree.links().stream())
                                .collect(Collectors.groupingBy(hop -> hop, Collectors.counting()))
                                .values())
                        .allMatch(streams -> streams <= 600 / 8);
            } while (planner.hasDue());
        }
    }

    @Test
    void aCrowdKeepsTheContract() {
        fill(280);
        planAndVerify();
        for (Action action : List.of(new NodeDown(MIDDLE), new GroupRemove("g2"), new NodeUp(MIDDLE))) {
            apply(action);
            planAndVerify();
        }
    }

    @Test
    void inACrowdNoOptionalMemberIsLeftWithAFreePath() {
        prize = 100_000.0;
        fill(1200);
        planner.plan();
        for (Action action : List.of(new NodeDown(MIDDLE), new NodeUp(MIDDLE))) {
            apply(action);
            planInSlices();
            Map<String, List<String>> free = new HashMap<>();
            for (NetworkView.LinkLoad link : planner.view().links()) {
                String a = link.spec().a();
                String b = link.spec().b();
                if (action instanceof NodeUp || !List.of(a, b).contains(MIDDLE)) {
                    free.computeIfAbsent(a, node -> new ArrayList<>()).add(link.aToBMbps() < 1200 / 8 ? b : a);
                    free.computeIfAbsent(b, node -> new ArrayList<>()).add(link.bToAMbps() < 1200 / 8 ? a : b);
                }
            }
            assertThat(planner.view().plans().filter(plan -> !plan.trees().isEmpty()))
                    .allSatisfy(plan -> {
                        List<String> reached =
                                new ArrayList<>(List.of(plan.trees().get(0).source()));
                        plan.trees().get(0).links().forEach(hop -> reached.add(hop.to()));
                        for (int i = 0; i < reached.size(); i++) {
                            free.get(reached.get(i)).stream()
                                    .filter(node -> !reached.contains(node))
                                    .toList()
                                    .forEach(reached::add);
                        }
                        assertThat(plan.unserved())
                                .noneMatch(
                                        member -> reached.contains(homes.get(List.of(plan.group(), member.member()))));
                    });
        }
    }

    @Test
    void aGroupWhosePriorityRisesBetweenTwoSlicesGetsItsTurnByThat() {
        link("s", "a", 1, 1000);
        IntStream.range(0, 30).forEach(group -> group(group, "s", "a"));
        planner.planSlice(() -> true);
        apply(new GroupUpsert("g27", List.of(new Source("s")), null, null, 1, 9, null, List.of(), null));
        assertThat(planner.planSlice(() -> true)).extracting(Plan::group).containsExactly("g27");
    }

    @Test
    void freedRoomGoesToTheHighestPriorityAndWakesNobodyElse() {
        link("s", "a", 1, 1);
        IntStream.range(0, 300).forEach(group -> group(group, "s", "a"));
        planner.plan();
        apply(new GroupRemove("g2"));

        assertThat(planInSlices().get(0)).extracting(Plan::group).containsExactly("g2", "g5");
        assertThat(repairs).isEqualTo(2);
    }

    private void fill(int groups) {
        SplittableRandom random = new SplittableRandom(7);
        for (int node = 0; node < SIDE * SIDE; node++) {
            if (node % SIDE > 0) {
                link("n" + (node - 1), "n" + node, random.nextInt(1, 10), groups / 8);
            }
            if (node >= SIDE) {
                link("n" + (node - SIDE), "n" + node, random.nextInt(1, 10), groups / 8);
            }
        }
        for (int group = 0; group < groups; group++) {
            group(
                    group,
                    "n" + random.nextInt(SIDE * SIDE),
                    random.ints(5, 0, SIDE * SIDE).mapToObj(node -> "n" + node).toArray(String[]::new));
        }
    }

    private void link(String a, String b, int cost, int capacity) {
        apply("'type':'link.upsert','link':'%1$s-%2$s','a':'%1$s','b':'%2$s','cost':%3$d,'capacityMbps':%4$d"
                .formatted(a, b, cost, capacity));
    }

    private void group(int number, String source, String... nodes) {
        String id = "g" + number;
        apply(new GroupUpsert(id, List.of(new Source(source)), null, null, 1, priority(id), null, List.of(), null));
        for (int member = 0; member < nodes.length; member++) {
            homes.put(List.of(id, "m" + member), nodes[member]);
            apply(new MemberJoin(
                    id, "m" + member, List.of(new Attachment(nodes[member], null)), 1, member > 2 ? prize : null));
        }
    }

    private static int priority(String group) {
        return Integer.parseInt(group.substring(1)) % 3;
    }

    private void apply(String fields) {
        apply(EventJson.read(("{'network':'test'," + fields + "}").replace('\'', '"'))
                .action());
    }

    private void apply(Action action) {
        planner.apply(new Event("test", action));
        unverified.add(action);
    }

    private void planAndVerify() {
        verifier.check(List.copyOf(unverified), planner.plan());
        unverified.clear();
    }

    private List<List<Plan>> planInSlices() {
        List<List<Plan>> slices = new ArrayList<>();
        while (slices.isEmpty() || planner.hasDue()) {
            slices.add(planner.planSlice(() -> ++repairs < 0));
        }
        return slices;
    }
}
