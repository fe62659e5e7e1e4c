package dev.coppice.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUndrain;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.plan.Drained;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Served;
import dev.coppice.plan.Unserved;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.store.Fact;
import dev.coppice.released.Released;
import dev.coppice.text.Json;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The store as each release left it. Each line of the file is a key, with | for a zero byte, a format, and a value in
 * JSON or Base64.
 */
class ReleasedStoreTest {
    private static final long LAST_VERSION = 21;

    @ParameterizedTest
    @CsvSource({"V0_1, eu", "V0_2, eu", "V0_2, tv"})
    void itOpensWithTheSamePlansAndVersions(Released release, String network) {
        assertThat(restore(release, network).view().plans().map(plan -> Released.json(Json.write(plan))))
                .isNotEmpty()
                .containsExactlyElementsOf(
                        release.answer("/v1/networks/" + network + "/plans").path("plans"));
    }

    @ParameterizedTest
    @CsvSource({"V0_1, eu", "V0_2, eu", "V0_2, tv"})
    void itLosesNothingWhenItIsWrittenAgain(Released release, String network) {
        assertThat(facts(release, network))
                .isNotEmpty()
                .allSatisfy(fact -> assertThat(
                                FactCodec.read(FactCodec.key(network, fact.key()), FactCodec.value(fact)))
                        .isEqualTo(fact));
    }

    @Test
    void drainsTwinsAndAShunnedLinkStillHold() {
        NetworkPlanner planner = restore(Released.V0_2, "tv");

        // The twins take the shunned link, since it avoids their common duct. A saving alone would not do.
        assertThat(plan(planner, new LinkUp("flaky"))).extracting(Plan::group).containsExactly("blue", "red");
        assertThat(plan(planner, new LinkUndrain("port-isle")))
                .singleElement()
                .extracting(Plan::drained)
                .isEqualTo(new Drained(List.of(), List.of("port")));
        assertThat(plan(planner, new LinkDown("south-mast")))
                .filteredOn(plan -> plan.group().equals("red"))
                .singleElement()
                .satisfies(
                        red -> assertThat(red.twin().exposed().get(0).links()).contains("mast-north"));
    }

    @ParameterizedTest
    @EnumSource
    void planningGoesOnFromIt(Released release) {
        NetworkPlanner planner = restore(release, "eu");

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

    private static List<Fact> facts(Released release, String network) {
        return release.lines("facts.tsv").stream()
                .filter(line -> line.startsWith(network + "|"))
                .map(line -> fact(line.split("\t", -1)))
                .toList();
    }

    private static Fact fact(String[] parts) {
        byte[] content = parts[2].startsWith("{")
                ? parts[2].getBytes(UTF_8)
                : Base64.getDecoder().decode(parts[2]);
        ByteBuffer value = ByteBuffer.allocate(content.length + 1)
                .put(Byte.parseByte(parts[1]))
                .put(content);
        return FactCodec.read(parts[0].replace('|', '\0').getBytes(UTF_8), value.array());
    }

    private static NetworkPlanner restore(Released release, String network) {
        NetworkPlanner planner = NetworkPlanner.restore(
                network, PlannerOptions.of(Rearrange.BALANCED, 0), PlannerListener.DEFAULT, facts(release, network));
        assertThat(planner.plan()).isEmpty();
        return planner;
    }

    private static List<Plan> plan(NetworkPlanner planner, Action action) {
        planner.apply(new Event(planner.network(), action));
        return planner.plan();
    }

    private static List<String> reasons(NetworkPlanner planner, String group) {
        List<Unserved> unserved = planner.view().plan(group).orElseThrow().unserved();
        return unserved.stream()
                .map(member -> member.member() + " " + member.reason())
                .toList();
    }
}
