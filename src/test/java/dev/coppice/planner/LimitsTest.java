package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Reason;
import dev.coppice.plan.Status;
import dev.coppice.plan.Unserved;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bandwidth, priority, delay and avoided links. */
class LimitsTest {
    private final Scenario net = new Scenario();

    private List<Plan> stream(String group, int mbps, int priority) {
        net.group(group, "s", "'bandwidthMbps':%d,'priority':%d".formatted(mbps, priority));
        return net.join(group, "m", "");
    }

    @Test
    void aTreeGoesRoundAFullLinkRatherThanPreEmpt() {
        net.links("sa5 am5").link("sm1", "'capacityMbps':10");
        stream("low", 10, 0);

        assertThat(stream("high", 10, 9)).extracting(Plan::group).containsExactly("high");
        assertThat(net.linksOf("high")).isEqualTo("am sa");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPlanWaitsForTheOneThatMakesRoomForIt(boolean restarts) {
        net.restarting(restarts).links("xt1 sy5 yt5 su1 xu2").link("sx1", "'capacityMbps':10");
        net.group("high", "s", "'bandwidthMbps':10,'priority':5");
        net.group("low", "s", "'bandwidthMbps':10");
        net.join("high", "t").join("low", "u");

        List<Plan> plans =
                net.send("batch", "'events':[{'type':'link.down','link':'xt'},{'type':'link.down','link':'su'}]");

        assertThat(net.linksOf("low")).isEqualTo("sx xu");
        assertThat(plans).extracting(Plan::group).containsExactly("high", "low");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDetourEndsWithItsCause(boolean restarts) {
        net.restarting(restarts).links("sa500 am500").link("sm1", "'capacityMbps':10");
        stream("first", 10, 0);
        stream("second", 10, 0);
        stream("third", 10, 0);

        assertThat(net.send("group.remove", "'group':'first'"))
                .extracting(Plan::group)
                .containsExactly("first", "second");
        assertThat(net.plan("second").cost()).isEqualTo(1);
        assertThat(net.leave("second", "m")).extracting(Plan::group).containsExactly("second", "third");
        assertThat(net.plan("third").cost()).isEqualTo(1);
    }

    @Test
    void theHighestPriorityCanBePublishedBeforeACrowdIsPlanned() {
        net.links("sm1 sa1 am1");
        for (int group = 0; group < 300; group++) {
            GroupUpsert spec = new GroupUpsert(
                    "g" + group, List.of(new Source("s")), null, null, 0, group == 299 ? 1 : 0, null, List.of(), null);
            net.planner.apply(new Event("test", new Batch(List.of(spec, new MemberJoin(spec.group(), "m", "m")))));
        }
        net.planner.plan();
        net.planner.apply(new Event("test", new LinkDown("sm")));

        assertThat(net.planner.planSlice(() -> false)).extracting(Plan::group).containsExactly("g299");
        assertThat(net.planner.hasDue()).isTrue();
        assertThat(net.planner.planSlice(() -> false)).hasSize(299).allMatch(plan -> plan.cost() == 2);
        assertThat(net.planner.hasDue()).isFalse();
    }

    @Test
    void aGroupThatLosesItsRankAsItChangesSourceCanBePreEmpted() {
        net.links("ts1").link("sm1", "'capacityMbps':10");
        stream("first", 10, 1);
        stream("second", 10, 1);
        net.group("first", "t", "'bandwidthMbps':10");

        assertThat(net.plan("second").status()).isEqualTo(Status.COMPLETE);
    }

    @Test
    void aStreamThatGrowsLeavesALinkBeforeAnotherTakesIt() {
        net.link("sm1", "'capacityMbps':10");
        stream("grows", 0, 0);
        net.group("new", "s", "'bandwidthMbps':10,'priority':1");

        List<Plan> plans = net.send(
                "batch",
                "'events':[{'type':'member.join','group':'new','member':'m','node':'m'},"
                        + "{'type':'group.upsert','group':'grows','sources':[{'node':'s'}],'bandwidthMbps':10}]");

        assertThat(plans).extracting(Plan::group).containsExactly("grows", "new");
    }

    @Test
    void eachDirectionHasItsOwnCapacity() {
        net.link("sm1", "'capacityMbps':10");
        stream("there", 10, 0);
        net.group("back", "m", "'bandwidthMbps':10");

        assertThat(net.join("back", "s").plan("back").status()).isEqualTo(Status.COMPLETE);
    }

    @Test
    void preEmptionTakesAsLittleAsWillDoAndReleasesFirst() {
        net.link("sm1", "'capacityMbps':30");
        stream("small", 5, 0);
        stream("large", 15, 0);
        stream("middle", 10, 1);

        List<Plan> plans = stream("high", 12, 2);

        assertThat(plans).extracting(Plan::group).containsExactly("large", "high");
        assertThat(plans.get(0).unserved().get(0).explanation())
                .isEqualTo("Link \"sm\" from \"s\" to \"m\" has no room for 15 Mbit/s, nor has any other path.");
    }

    @Test
    void aPreEmptedGroupIsReroutedAtOnce() {
        net.link("sm1", "'capacityMbps':20");
        net.links("sa5").link("am5", "'capacityMbps':10");
        stream("low", 10, 0);

        assertThat(stream("high", 20, 1)).extracting(Plan::status).containsExactly(Status.COMPLETE, Status.COMPLETE);
        assertThat(net.linksOf("low")).isEqualTo("am sa");
    }

    @Test
    void freedCapacityGoesToTheHighestPriorityThatWaits() {
        net.link("sm1", "'capacityMbps':10");
        stream("holder", 10, 5);
        stream("low", 10, 0);
        stream("middle", 10, 1);

        assertThat(net.leave("holder", "m")).extracting(Plan::group).containsExactly("holder", "middle");
    }

    @Test
    void theLowestPriorityGivesWayWhenALinkShrinks() {
        net.link("sm1", "'capacityMbps':20");
        stream("low", 10, 0);
        stream("high", 10, 1);

        assertThat(net.link("sm1", "'capacityMbps':15")).extracting(Plan::group).containsExactly("low");
    }

    @Test
    void fractionsThatAddUpToTheCapacityFit() {
        net.link("sm1", "'capacityMbps':0.3");
        net.group("one", "s", "'bandwidthMbps':0.1");
        net.group("two", "s", "'bandwidthMbps':0.2");

        assertThat(net.join("one", "m").join("two", "m").plan("two").status()).isEqualTo(Status.COMPLETE);
    }

    @ParameterizedTest
    @EnumSource
    void aBranchIsRebuiltToReachAMemberInTimeButNotAlongTheFastestPath(Rearrange mode) {
        Scenario slow = new Scenario(mode);
        slow.link("sa1", "'delayMs':5");
        slow.link("as50", "'delayMs':1");
        slow.link("sx3", "'delayMs':1");
        slow.link("xa3", "'delayMs':2");
        slow.link("am1", "'delayMs':3");
        slow.group("g", "s", "'maxDelayMs':6");
        assertThat(slow.join("g", "a").linksOf("g")).isEqualTo("sa");

        assertThat(slow.join("g", "m").linksOf("g")).isEqualTo("am sx xa");
        assertThat(slow.plan("g").trees().get(0).maxDelayMs()).isEqualTo(6);
    }

    @Test
    void aLateMemberIsToldTheBestPossibleDelay() {
        net.link("sm1", "'delayMs':7.5");
        net.group("g", "s", "'maxDelayMs':5");

        assertThat(net.join("g", "m").plan("g").unserved())
                .containsExactly(
                        new Unserved("m", Reason.DELAY, "The fastest path takes 7.5 ms, and the limit is 5 ms."));
    }

    @Test
    void aTreeLeavesALinkThatGainsAnAvoidedTag() {
        net.links("sm1 sa5 am5").group("g", "s", "'avoid':['leased']");
        net.join("g", "m").link("sm1", "'tags':['leased']");
        assertThat(net.linksOf("g")).isEqualTo("am sa");

        assertThat(net.links("sm1").linksOf("g")).isEqualTo("sm");
    }

    @Test
    void aLinkWithANewFarEndIsLeftBeforeItIsFilledAgain() {
        Scenario moved = new Scenario();
        moved.link("sa1", "'capacityMbps':10");
        moved.group("low", "s", "'bandwidthMbps':10");
        moved.group("high", "s", "'bandwidthMbps':10,'priority':1");
        moved.join("low", "a").join("high", "b");

        assertThat(moved.send("link.upsert", "'link':'sa','a':'s','b':'b','capacityMbps':10"))
                .extracting(Plan::group)
                .containsExactly("low", "high");
    }
}
