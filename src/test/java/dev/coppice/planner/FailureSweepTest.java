package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.planner.core.FailureSweep;
import dev.coppice.planner.core.FailureSweep.Target;
import java.util.List;
import org.junit.jupiter.api.Test;

class FailureSweepTest {
    /** The sources r and b each have a link to m, behind which x lies on a spur. */
    private static Scenario twoCopies(String redTwin) {
        Scenario net = new Scenario();
        net.link("rm1", "'risks':['duct','bridge']");
        net.link("bm1", "'risks':['duct']");
        net.link("mx1", "");
        net.group("red", "r", redTwin);
        net.group("blue", "b", "'twin':'red'");
        return net.join("red", "mx").join("blue", "mx");
    }

    @Test
    void aMemberOfAPairIsLostOnceAndOnlyWithBothCopies() {
        Scenario net = twoCopies("'twin':'blue'");

        assertThat(sweep(net, Target.LINKS)).containsExactly("mx lost 1 cut 1", "bm lost 0 cut 0", "rm lost 0 cut 0");
        assertThat(sweep(net, Target.NODES))
                .containsExactly("m lost 2 cut 2", "x lost 1 cut 1", "b lost 0 cut 0", "r lost 0 cut 0");
    }

    @Test
    void aGroupThatIsNotNamedBackCountsAlone() {
        assertThat(sweep(twoCopies(""), Target.LINKS))
                .containsExactlyInAnyOrder("mx lost 2 cut 2", "bm lost 2 cut 2", "rm lost 2 cut 2");
    }

    @Test
    void aRiskTakesAllItsLinksThatAreUp() {
        Scenario net = twoCopies("'twin':'blue'");
        assertThat(sweep(net, Target.RISKS)).containsExactly("duct lost 2 cut 2", "bridge lost 0 cut 0");

        net.down("rm");
        assertThat(sweep(net, Target.RISKS)).containsExactly("duct lost 2 cut 2");
    }

    @Test
    void aMemberWithADetourIsCutButNotLost() {
        Scenario net = new Scenario().links("sa1 sb2 ab2");
        net.group("g", "s", "");

        assertThat(sweep(net.join("g", "a"), Target.LINKS)).startsWith("sa lost 0 cut 1");
    }

    private static List<String> sweep(Scenario net, Target target) {
        return FailureSweep.run(net.planner.snapshot(), target).stream()
                .map(impact -> impact.failure() + " lost " + impact.membersLost() + " cut " + impact.membersCut())
                .toList();
    }
}
