package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.Rearrange;
import dev.coppice.plan.Drained;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Drained links and nodes, and shunned links. */
class DrainsTest {
    private final Scenario net = new Scenario();

    @ParameterizedTest
    @EnumSource(Rearrange.class)
    void aDrainEmptiesALinkWhateverItCosts(Rearrange rearrange) {
        Scenario any = new Scenario(rearrange).links("sm1 sa900 am900");
        any.group("g", "s", "");
        any.join("g", "m").maintain("drain", "sm");

        assertThat(any.linksOf("g")).isEqualTo("am sa");
        assertThat(any.plan("g").drained()).isNull();
        assertThat(any.planner.movedMembers()).isEqualTo(1);
    }

    @Test
    void onlyWhoHasNoOtherWayStaysAndLeavesOnceThereIsOne() {
        net.links("sx1 xa1 xb1 sb50");
        net.group("g", "s", "");
        net.join("g", "ab").maintain("drain", "x");

        assertThat(net.linksOf("g")).isEqualTo("sb sx xa");
        assertThat(net.plan("g").drained()).isEqualTo(new Drained(List.of(), List.of("x")));
        net.links("ba70");
        assertThat(net.linksOf("g")).isEqualTo("ba sb");
        net.maintain("undrain", "x");
        assertThat(net.linksOf("g")).isEqualTo("sx xa xb");
    }

    @Test
    void aDrainPreEmptsNobodyAndEndsWhenBandwidthIsFreed() {
        net.links("sm1 am1").link("sa1", "'capacityMbps':10");
        net.group("low", "s", "'bandwidthMbps':10");
        net.group("high", "s", "'bandwidthMbps':10,'priority':1");
        net.down("am");
        net.join("low", "a").join("high", "m").up("am");
        net.maintain("drain", "sm");

        assertThat(net.linksOf("low")).isEqualTo("sa");
        assertThat(net.plan("high").drained().links()).containsExactly("sm");
        net.leave("low", "a");
        assertThat(net.linksOf("high")).isEqualTo("am sa");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void anotherSourceIsPreferredToADrainedOne(int maxTrees) {
        net.links("sa1 ab1 tb90");
        net.send("group.upsert", "'group':'g','sources':[{'node':'s'},{'node':'t'}],'maxTrees':" + maxTrees);
        net.join("g", "ab").maintain("drain", "s");

        assertThat(net.treesOf("g")).containsExactly("t:ab");
        net.down("tb");
        assertThat(net.treesOf("g")).containsExactly("s:ab");
        assertThat(net.plan("g").drained()).isNull();
    }

    @Test
    void anotherAttachmentIsPreferredToADrainedOne() {
        net.links("sa1 sb90");
        net.group("g", "s", "");
        net.send("member.join", "'group':'g','member':'m','attachments':[{'node':'a'},{'node':'b'}]");
        net.maintain("drain", "a");

        assertThat(net.linksOf("g")).isEqualTo("sb");
    }

    @Test
    void aDrainOutlastsAFailureAndAnUpsertButNotARemoval() {
        net.restarting(true).links("sm1 sa5 am5");
        net.group("g", "s", "");
        net.join("g", "m").maintain("drain", "sm");
        net.down("sm");
        net.up("sm");
        net.links("sm2");
        assertThat(net.linksOf("g")).isEqualTo("am sa");

        net.restarting(false).send("link.remove", "'link':'sm'");
        net.links("sm2");
        assertThat(net.linksOf("g")).isEqualTo("sm");
    }

    @Test
    void aDrainOfSomethingUnknownIsRejected() {
        assertThatThrownBy(() -> net.maintain("drain", "xy")).hasMessageStartingWith("link: \"xy\" is not known");
        assertThatThrownBy(() -> net.maintain("undrain", "x")).hasMessageStartingWith("node: \"x\" is not known");
    }

    @Test
    void aShunnedLinkIsUsedOnlyWhileNothingElseServes() {
        net.links("sm1 sa50 am50");
        net.group("g", "s", "");
        net.join("g", "m").down("sm");
        net.shun("sm", true);

        assertThat(net.up("sm")).isEmpty();
        net.down("sa");
        assertThat(net.linksOf("g")).isEqualTo("sm");
        assertThat(net.plan("g").drained()).isNull();
        net.up("sa");
        assertThat(net.linksOf("g")).isEqualTo("am sa");
        net.shun("sm", false);
        assertThat(net.linksOf("g")).isEqualTo("sm");
    }

    @Test
    void aShunnedLinkStillServesAnOptionalMember() {
        net.links("sm1 sa50 am50").shun("sm", true);
        net.group("g", "s", "");
        net.down("sa");
        net.join("g", "m", "'prize':5");

        assertThat(net.linksOf("g")).isEqualTo("sm");
    }
}
