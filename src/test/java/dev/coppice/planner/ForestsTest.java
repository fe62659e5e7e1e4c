package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.plan.Plan;
import dev.coppice.plan.Reason;
import dev.coppice.plan.Served;
import dev.coppice.plan.Status;
import dev.coppice.plan.Unserved;
import dev.coppice.planner.optimize.DeepSearch;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Groups with several sources, and optional and multi-homed members. */
class ForestsTest {
    private final Scenario net = new Scenario();

    private List<Plan> sources(String sources, String more) {
        return net.send("group.upsert", "'group':'g','sources':[" + sources + "]" + more);
    }

    @Test
    void aJoinGoesToTheCheapestSourceWithRoom() {
        net.links("sa1 ab1 bc1 ct9");
        sources("{'node':'s','maxLoad':2},{'node':'t'}", "");

        assertThat(net.join("g", "abc").treesOf("g")).containsExactly("s:ab", "t:c");
    }

    @Test
    void membersAreMovedToMakeRoomEvenUnderNever() {
        net.links("sa1 ab1 bt5 sc1");
        sources("{'node':'s','maxLoad':3},{'node':'t','maxLoad':2}", ",'rearrange':'never'");
        net.join("g", "ab").join("g", "c", "'demand':3");

        assertThat(net.treesOf("g")).containsExactly("s:c", "t:ab");
    }

    @Test
    void theMembersOfAFailedSourceMoveOrWaitForRoom() {
        net.links("sa1 sb1 tc1 ac4 bc4");
        sources("{'node':'s'},{'node':'t','maxLoad':2}", "");
        net.join("g", "abc");

        Plan plan = net.send("node.down", "'node':'s'").get(0);
        assertThat(plan.unserved()).extracting(Unserved::reason).containsExactly(Reason.SOURCE_LOAD);

        assertThat(net.leave("g", "c").get(0).status()).isEqualTo(Status.COMPLETE);
        net.send("node.up", "'node':'s'");
        assertThat(net.treesOf("g")).containsExactly("s:ab");
    }

    @Test
    void maxTreesPicksTheBetterSource() {
        net.links("sa1 ab10 bt1 tc1 td1");
        sources("{'node':'s'},{'node':'t'}", ",'maxTrees':1");

        assertThat(net.join("g", "abcd").treesOf("g")).containsExactly("t:abcd");
    }

    @Test
    void aDeepSearchDoesNotSwingBetweenTwoForestsUntilItsBudgetEnds() {
        net.links("sa1 ab9 bt1");
        sources("{'node':'s'},{'node':'t'}", "");
        DeepSearch search = net.join("g", "ab").planner.nextDeepSearch().orElseThrow();
        AtomicInteger polls = new AtomicInteger();

        search.run(() -> polls.incrementAndGet() < 0);

        assertThat(polls).hasValueLessThan(20_000);
    }

    @Test
    void minLoadCountsBeforeCost() {
        net.links("sa1 sb1 bc8 ct1");
        sources("{'node':'s'},{'node':'t','minLoad':4}", "");

        assertThat(net.join("g", "abc").treesOf("g")).containsExactly("s:abc");
    }

    @Test
    void optionalMembersPayForABranchTogetherAndLoseItTogether() {
        net.links("sx10 xa1 xb1").group("g", "s", "");
        assertThat(net.join("g", "a", "'prize':8").get(0).unserved())
                .extracting(Unserved::reason)
                .containsExactly(Reason.DECLINED);

        net.join("g", "b", "'prize':8");
        assertThat(net.treesOf("g")).containsExactly("s:ab");

        net.leave("g", "a");
        assertThat(net.treesOf("g")).isEmpty();
    }

    @Test
    void anOptionalMemberAtTheMarginDoesNotFlap() {
        net.links("sr100 sa99").group("g", "s", "");
        net.join("g", "r").join("g", "a", "'prize':110");

        assertThat(net.links("sa111").treesOf("g")).containsExactly("s:ar");
        assertThat(net.links("sa130").treesOf("g")).containsExactly("s:r");
        assertThat(net.links("sa109").treesOf("g")).containsExactly("s:r");
    }

    @Test
    void anOptionalMemberGivesWayToARequiredOneOrAGreaterPrize() {
        net.links("sa1 sb1 sc1");
        sources("{'node':'s','maxLoad':1}", "");
        net.join("g", "a", "'prize':50");

        net.join("g", "b", "'prize':90");
        assertThat(net.treesOf("g")).containsExactly("s:b");
        assertThat(net.join("g", "c").treesOf("g")).containsExactly("s:c");
    }

    @Test
    void aMultiHomedMemberUsesOneAttachmentAtATime() {
        net.links("sa1 sb5").group("g", "s", "");
        net.send("member.join", "'group':'g','member':'m','attachments':[{'node':'b','port':2},{'node':'a','port':1}]");
        assertThat(net.plan("g").trees().get(0).members()).containsExactly(new Served("m", "a", "1"));

        net.down("sa");
        assertThat(net.linksOf("g")).isEqualTo("sb");
        net.up("sa");
        assertThat(net.linksOf("g")).isEqualTo("sa");
    }

    @Test
    void theBoundCoversSourcesAndAttachments() {
        net.links("sa2 ab9 bt3 tc4");
        sources("{'node':'s'},{'node':'t'}", "");
        net.join("g", "a").send("member.join", "'group':'g','member':'m','attachments':[{'node':'c'},{'node':'b'}]");
        net.searchWhileIdle();

        assertThat(net.plan("g")).extracting(Plan::cost, Plan::lowerBound).containsExactly(5.0, 5.0);
    }
}
