package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Rearrange;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Status;
import dev.coppice.planner.spi.TreeMove;
import dev.coppice.planner.spi.TreeView;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class PluginTest {
    private static TreeMove move(Function<TreeView, Set<String>> proposal) {
        return new TreeMove() {
            @Override
            public String name() {
                return "plug-in";
            }

            @Override
            public Set<String> propose(TreeView tree) {
                return proposal.apply(tree);
            }
        };
    }

    /** The hub x is two links from each terminal, which puts it out of reach of the planner's own moves. */
    private static Scenario aroundAHub(TreeMove move) {
        Scenario net = new Scenario(Rearrange.BALANCED, move).links("sa100 sb100 sp26 px26 xq26 qa26 xr26 rb26");
        net.group("g", "s", "");
        return net.join("g", "ab");
    }

    @Test
    void aProposalThatPaysIsKeptWithoutItsDeadEnds() {
        Scenario net = aroundAHub(move(tree -> {
            assertThat(tree.arcsFrom(tree.source()))
                    .extracting(TreeView.Arc::to)
                    .containsExactly("p", "a", "b");
            return tree.terminals().size() == 2 ? Set.of("sp", "px", "xq", "qa", "xr", "rb", "gone") : Set.of();
        }));

        assertThat(net.plan("g").cost()).isEqualTo(156);
        assertThat(net.planner.moves().counter("plug-in").successes()).isEqualTo(1);
    }

    @Test
    void aProposalThatMissesAMemberIsRefused() {
        Scenario net = aroundAHub(move(tree -> tree.terminals().size() == 2 ? Set.of("sa") : Set.of()));

        assertThat(net.planner.moves().counter("plug-in").tries()).isEqualTo(2);
        assertThat(net.planner.moves().counter("plug-in").successes()).isZero();
        assertThat(net.faults).isEmpty();
        assertThat(net.linksOf("g")).isEqualTo("sa sb");
        assertThat(net.treesOf("g")).containsExactly("s:ab");
    }

    @Test
    void aRepairThatThrowsIsReportedAndEveryGroupIsStillPlanned() {
        Scenario net = aroundAHub(move(tree -> {
            throw new IllegalStateException("broken");
        }));
        net.group("h", "s", "'bandwidthMbps':5");
        net.join("h", "a");
        net.faults.clear();

        assertThat(net.down("sa")).extracting(Plan::status).containsExactly(Status.COMPLETE, Status.COMPLETE);
        assertThat(net.faults).containsExactlyInAnyOrder("g", "h");
    }
}
