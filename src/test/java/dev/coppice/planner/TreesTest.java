package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.Event;
import dev.coppice.event.Limits;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.Rearrange;
import dev.coppice.event.RejectedEventException;
import dev.coppice.plan.Cause;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Reason;
import dev.coppice.plan.Status;
import dev.coppice.plan.Unserved;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.NetworkView;
import dev.coppice.planner.store.Fact;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.RandomGraphs;
import dev.coppice.solver.graph.UnionFind;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Groups with one source, and what trips other planners. */
class TreesTest {
    private final Scenario net = new Scenario();

    @ParameterizedTest
    @EnumSource
    void zeroCostAndTiedLinksMakeNoCycle(Rearrange mode) {
        Scenario ring = new Scenario(mode).links("sa0 ab0 bs0 bc1 ac1 cd0 de0 ec0");
        ring.group("g", "s", "");
        ring.join("g", "edcba").down("sa");
        ring.up("sa");

        assertThat(ring.plan("g").cost()).isEqualTo(1);
        assertThat(ring.plan("g").trees().get(0).links()).hasSize(5);
    }

    @Test
    void theCheaperOfParallelLinksWins() {
        net.links("sa9 as4").group("g", "s", "");
        assertThat(net.join("g", "a").linksOf("g")).isEqualTo("as");

        net.links("sa2");
        assertThat(net.linksOf("g")).isEqualTo("sa");
    }

    @Test
    void aLoneMemberOnTheSourcesNodeHasATreeWithoutLinks() {
        net.links("sa1").group("g", "s", "");

        assertThat(net.join("g", "s").treesOf("g")).containsExactly("s:s");
        assertThat(net.linksOf("g")).isEmpty();
    }

    @Test
    void aMemberWaitsForItsGroupItsNodeAndAPath() {
        assertThat(net.links("sa1").join("g", "z", "")).isEmpty();

        assertThat(net.group("g", "s", "").get(0).unserved())
                .containsExactly(new Unserved("z", Reason.UNREACHABLE, "Its node \"z\" is not in the topology."));
        assertThat(net.send("node.upsert", "'node':'z'")
                        .get(0)
                        .unserved()
                        .get(0)
                        .explanation())
                .isEqualTo("No path of working links leads from a source to node \"z\".");
        assertThat(net.link("az1", "").get(0).status()).isEqualTo(Status.COMPLETE);
    }

    @Test
    void aLongDeadEndIsPrunedWhole() {
        net.links("sa1 ab1 bc1 cd1 de1 ef1").group("g", "s", "");

        assertThat(net.join("g", "af").leave("g", "f").get(0).changes()).hasSize(5);
        assertThat(net.linksOf("g")).isEqualTo("sa");
    }

    @Test
    void aNodeLosesAllItsUplinksAndGetsThemBack() {
        net.links("sa1 sb1 am1 bm2").group("g", "s", "");
        net.join("g", "m").down("am");
        assertThat(net.down("bm").get(0).status()).isEqualTo(Status.UNROUTED);

        assertThat(net.up("bm").get(0).cost()).isEqualTo(3);
        assertThat(net.up("am").get(0).cost()).isEqualTo(2);
    }

    @Test
    void aFlappingLinkLeavesNothingStale() {
        net.links("sa1 am1 sb3 bm3").group("g", "s", "'bandwidthMbps':0.1");
        net.join("g", "m");
        List<NetworkView.LinkLoad> before = net.planner.view().links();

        for (int flap = 0; flap < 100; flap++) {
            assertThat(net.down("am")).hasSize(1);
            assertThat(net.up("am")).hasSize(1);
        }

        assertThat(net.planner.view().links()).isEqualTo(before);
        assertThat(net.down("bm")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "NEVER, 99.5, am sa",
        "NEVER, 10, am sa",
        "BALANCED, 99.5, am sa",
        "BALANCED, 90, sm",
        "ALWAYS, 99.5, sm"
    })
    void theRuleDecidesWhetherASavingIsTaken(Rearrange mode, String shortcut, String links) {
        Scenario line = new Scenario(mode).links("sa50 am50");
        line.group("g", "s", "");

        assertThat(line.join("g", "m").links("sm" + shortcut).linksOf("g")).isEqualTo(links);
    }

    @Test
    void optimizeTakesAnySavingAndGivesABound() {
        net.links("sa10 sb10 sx7 xa6 xb6").group("g", "s", "'rearrange':'never'");
        assertThat(net.join("g", "ab").plan("g").cost()).isEqualTo(20);

        Plan plan = net.send("group.optimize", "'group':'g','id':'now'").get(0);

        assertThat(plan)
                .extracting(Plan::cost, Plan::lowerBound, Plan::cause)
                .containsExactly(19.0, 19.0, new Cause("group.optimize", "now"));
    }

    @Test
    void aBoundAloneCausesNoPlanAndLapsesWhenALinkAppears() {
        net.links("sa10 sb10 sx7 xa6 xb6").group("g", "s", "'rearrange':'never'");

        assertThat(net.join("g", "ab").searchWhileIdle()).isEmpty();
        assertThat(net.plan("g").lowerBound()).isEqualTo(19);
        assertThat(net.planner.nextDeepSearch()).isEmpty();
        assertThat(net.links("ab1").plan("g").lowerBound()).isNull();
    }

    @Test
    void theIdleSearchPublishesWhatTheRuleAccepts() {
        // The hub is two links from each member, which puts it out of reach of every single move.
        net.links("sa100 sb100 sp26 px26 xq26 qa26 xr26 rb26 sc100 xt26 tc26").group("g", "s", "");
        assertThat(net.join("g", "abc").plan("g").cost()).isEqualTo(300);

        assertThat(net.searchWhileIdle())
                .singleElement()
                .extracting(Plan::cost, Plan::lowerBound, Plan::cause)
                .containsExactly(208.0, 208.0, Cause.IDLE_SEARCH);
    }

    @Test
    void aRejectedBatchChangesNothing() {
        net.links("sa1").group("g", "s", "");
        List<Fact> before = net.join("g", "a").planner.snapshot().facts();

        assertThatThrownBy(() -> net.send(
                        "batch", "'events':[{'type':'node.remove','node':'a'},{'type':'link.up','link':'sa'}]"))
                .isInstanceOf(RejectedEventException.class)
                .hasMessageStartingWith("events[1].link: \"sa\" is not known");

        assertThat(net.planner.plan()).isEmpty();
        assertThat(net.planner.snapshot().facts()).isEqualTo(before);
    }

    @Test
    void aGroupPastTheLimitOfMembersRefusesTheNext() {
        NetworkPlanner planner = net.planner;
        IntStream.range(0, Limits.MAX_GROUP_MEMBERS)
                .forEach(i -> planner.apply(new Event("test", new MemberJoin("g", "m" + i, "a"))));
        planner.apply(new Event("test", new MemberJoin("g", "m0", "b")));

        assertThatThrownBy(() -> planner.apply(new Event("test", new MemberJoin("g", "one more", "a"))))
                .hasMessage("member: group \"g\" has reached the limit of 50000 members");
    }

    @Property(tries = 60, seed = "1")
    void optimizeFindsWhatBruteForceFinds(@ForAll long seed) {
        Random random = new Random(seed);
        Graph graph = RandomGraphs.connected(random, 7, 6);
        Scenario small = new Scenario(Rearrange.NEVER);
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            small.send(
                    "link.upsert",
                    "'link':%d,'a':%d,'b':%d,'cost':%s"
                            .formatted(edge, graph.tail(2 * edge), graph.head(2 * edge), graph.cost(edge)));
        }
        small.group("g", "0", "");
        small.join("g", "654").send("group.optimize", "'group':'g'");

        double best = Double.POSITIVE_INFINITY;
        for (int subset = 0; subset < 1 << graph.edgeCount(); subset++) {
            UnionFind parts = new UnionFind(graph.vertexCount());
            double cost = 0;
            for (int edge : BitSet.valueOf(new long[] {subset}).stream().toArray()) {
                parts.union(graph.tail(2 * edge), graph.head(2 * edge));
                cost += graph.cost(edge);
            }
            best = IntStream.of(4, 5, 6).allMatch(member -> parts.find(member) == parts.find(0))
                    ? Math.min(best, cost)
                    : best;
        }
        assertThat(small.plan("g").cost()).isEqualTo(best);
        assertThat(small.plan("g").lowerBound()).isLessThanOrEqualTo(best);
    }

    @Test
    void aMemberIsReachedTheLongWayRoundARing() {
        Scenario ring = new Scenario();
        for (int i = 0; i < 40; i++) {
            ring.send("link.upsert", "'link':'l%d','a':'n%1$d','b':'n%d','cost':1000".formatted(i, (i + 1) % 40));
        }
        ring.group("g", "n0", "");
        ring.join("g", "n1", "");
        ring.down("l0");

        assertThat(ring.plan("g").cost()).isEqualTo(39_000);
    }

    @Test
    void eachArcHasItsOwnCostAndDelay() {
        Scenario directed = new Scenario().links("sa4 am4");
        directed.link("sm1", "'delayMs':1,'reverse':{'cost':20,'delayMs':7}");
        directed.group("there", "s", "");
        directed.group("back", "m", "");
        directed.join("there", "m").join("back", "s");

        assertThat(directed.linksOf("there")).isEqualTo("sm");
        assertThat(directed.linksOf("back")).isEqualTo("am sa");
        directed.down("sa");
        assertThat(directed.plan("back").cost()).isEqualTo(20);
        assertThat(directed.plan("back").trees().get(0).maxDelayMs()).isEqualTo(7);
        assertThat(directed.planner.view().shortestPathCost("back")).isEqualTo(20);
    }
}
