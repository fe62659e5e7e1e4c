package dev.coppice.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.io.text.Json;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import dev.coppice.plan.Unserved;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.store.Fact;
import dev.coppice.released.Released;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The store as release 0.1 left it. Each line of the file is a key, with | for a zero byte, a format and a value. */
class ReleasedStoreTest {
    private static final long LAST_VERSION = 21;

    private final List<Fact> facts = new ArrayList<>();
    private final List<JsonNode> storedPlans = new ArrayList<>();

    ReleasedStoreTest() {
        for (String line : Released.lines("facts.tsv")) {
            String[] parts = line.split("\t", -1);
            if (parts[0].startsWith("eu|")) {
                byte[] value = ((char) Integer.parseInt(parts[1]) + parts[2]).getBytes(UTF_8);
                facts.add(FactCodec.read(parts[0].replace('|', '\0').getBytes(UTF_8), value));
            }
            if (parts[0].startsWith("eu|p|")) {
                storedPlans.add(Released.json(parts[2]));
            }
        }
    }

    @Test
    void itOpensWithTheSamePlansAndVersions() {
        NetworkPlanner planner = restore(facts);

        assertThat(planner.view().plans().map(plan -> Released.json(Json.write(plan))))
                .hasSize(5)
                .containsExactlyElementsOf(storedPlans);
    }

    @Test
    void itLosesNothingWhenItIsWrittenAgain() {
        assertThat(facts)
                .allSatisfy(fact -> assertThat(FactCodec.read(FactCodec.key("eu", fact.key()), FactCodec.value(fact)))
                        .isEqualTo(fact));
    }

    @Test
    void planningGoesOnFromIt() {
        NetworkPlanner planner = restore(facts);

        assertThat(plan(planner, new GroupUpsert("undefined", new Source("fra"))))
                .singleElement()
                .satisfies(plan -> {
                    assertThat(plan.version()).isEqualTo(LAST_VERSION + 1);
                    assertThat(plan.trees().get(0).members()).containsExactly(new Served("early", "ams", null));
                });

        // The way over Paris lets in those who were short of bandwidth, and who avoid the sea.
        assertThat(plan(planner, new LinkUp("par-lon"))).extracting(Plan::group).contains("film", "news");
        assertThat(reasons(planner, "film")).containsExactly("cut-off unreachable", "too-far delay");

        plan(planner, new NodeUp("lis"));
        assertThat(reasons(planner, "film")).containsExactly("cut-off delay", "too-far delay");
    }

    private static NetworkPlanner restore(List<Fact> facts) {
        NetworkPlanner planner =
                NetworkPlanner.restore("eu", PlannerOptions.of(Rearrange.BALANCED, 0), PlannerListener.DEFAULT, facts);
        assertThat(planner.plan()).isEmpty();
        return planner;
    }

    private static List<Plan> plan(NetworkPlanner planner, Action action) {
        planner.apply(new Event("eu", action));
        return planner.plan();
    }

    private static List<String> reasons(NetworkPlanner planner, String group) {
        List<Unserved> unserved = planner.view().plan(group).orElseThrow().unserved();
        return unserved.stream()
                .map(member -> member.member() + " " + member.reason())
                .toList();
    }
}
