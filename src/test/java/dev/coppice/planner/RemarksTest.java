package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.planner.core.NetworkView;
import org.junit.jupiter.api.Test;

/** What the planner keeps for others, and plans nothing by: ports, and why links are down. */
class RemarksTest {
    private final Scenario net = new Scenario().links("sa1");

    @Test
    void aPortWaitsForItsNodeAndGoesWithIt() {
        net.send("port.upsert", "'node':'b','port':10,'allow':[]");
        net.send("port.upsert", "'node':'b','port':7,'receiver':'mixer'");
        net.send("port.upsert", "'node':'a','port':7");
        net.links("ab1").restart();
        assertThat(view().ports()).extracting(port -> port.node() + port.port()).containsExactly("a7", "b7", "b10");

        net.send("node.remove", "'node':'b'");
        assertThat(view().ports()).extracting(PortUpsert::node).containsExactly("a");

        net.send("port.remove", "'node':'a','port':7");
        assertThat(view().ports()).isEmpty();
    }

    @Test
    void aReasonStandsUntilTheNextDownOrUpAndMakesNoPlan() {
        net.group("tv", "s", "");
        net.join("tv", "a").send("link.down", "'link':'sa','reason':'no light'");
        net.link("sa2", "");
        net.restart();
        assertThat(reason()).isEqualTo("no light");

        assertThat(net.send("link.down", "'link':'sa','reason':'miswired'")).isEmpty();
        assertThat(reason()).isEqualTo("miswired");
        assertThat(net.down("sa")).isEmpty();
        assertThat(reason()).isNull();

        net.send("link.down", "'link':'sa','reason':'no light'");
        net.up("sa");
        assertThat(reason()).isNull();
    }

    @Test
    void theRevisionRisesWithNewsOnly() {
        net.down("sa");
        long before = view().topologyRevision();

        for (int repeat = 0; repeat < 2; repeat++) {
            net.send("link.down", "'link':'sa','reason':'no light'");
            net.send("port.upsert", "'node':'a','port':7");
            net.send("port.remove", "'node':'a','port':8");
        }

        assertThat(view().topologyRevision()).isEqualTo(before + 2);
    }

    private String reason() {
        return view().links().get(0).downReason();
    }

    private NetworkView view() {
        return net.planner.view();
    }
}
