package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.SourceDown;
import dev.coppice.event.Rearrange;
import dev.coppice.event.RejectedEventException;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Reason;
import dev.coppice.plan.Unserved;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sources that fail, and members that ask for one by its address. */
class SourcesTest {
    private static final String NEAR_AND_FAR = "{'node':'s','address':'10.0.0.1'},{'node':'t','address':'10.0.0.2'}";

    private final Scenario net = new Scenario().links("sa1 ts5");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSourceThatIsDownFeedsNobodyThoughItsNodeForwards(boolean restarts) {
        define(NEAR_AND_FAR, "");
        net.restarting(restarts).join("tv", "a");

        source("down", "s");

        assertThat(net.treesOf("tv")).containsExactly("t:a");
        assertThat(net.linksOf("tv")).isEqualTo("sa ts");
        assertThat(source("down", "s")).isEmpty();

        source("down", "t");
        assertThat(net.plan("tv").unserved())
                .containsExactly(
                        new Unserved("a", Reason.UNREACHABLE, "No source is up: the source at \"s\" is down."));

        source("up", "s");
        assertThat(net.treesOf("tv")).containsExactly("s:a");
    }

    @ParameterizedTest
    @CsvSource({"NEVER, 900, t:a", "BALANCED, 1.01, t:a", "BALANCED, 900, s:a", "ALWAYS, 1.01, s:a"})
    void aReturnMovesOnlyWhomTheRuleAllows(Rearrange rule, String detour, String trees) {
        net.links("ta" + detour).send("link.remove", "'link':'ts'");
        define(NEAR_AND_FAR, ",'rearrange':'" + rule + "'");
        source("down", "s");
        net.join("tv", "a");

        source("up", "s");

        assertThat(net.treesOf("tv")).containsExactly(trees);
    }

    @Test
    void aSourceStaysDownOnlyWhileItsGroupKeepsIt() {
        define(NEAR_AND_FAR, "");
        source("down", "s");

        define("{'node':'s','port':'9'}", "");
        assertThat(net.planner.view().downSources("tv")).containsExactly("s");

        define("{'node':'t'}", "");
        define(NEAR_AND_FAR, "");
        assertThat(net.planner.view().downSources("tv")).isEmpty();
    }

    @Test
    void aSourceThatTheGroupLacksIsRejectedWithItsWholeBatch() {
        define(NEAR_AND_FAR, "");

        assertThatThrownBy(() -> source("up", "a"))
                .isInstanceOf(RejectedEventException.class)
                .hasMessageStartingWith("node: group \"tv\" has no source at \"a\"");
        assertThatThrownBy(() -> net.send(
                        "batch",
                        "'events':[{'type':'source.down','group':'tv','node':'s'},{'type':'group.remove','group':'tv'},"
                                + "{'type':'source.down','group':'tv','node':'t'}]"))
                .hasMessageStartingWith("events[2].group: \"tv\" is not defined");
        assertThat(net.planner.view().downSources("tv")).isEmpty();
    }

    @Test
    void aReasonStandsUntilTheNextDownOrUpAndMakesNoPlan() {
        define(NEAR_AND_FAR, "");
        net.join("tv", "a");
        source("down", "s");
        long version = net.planner.progress().version();

        net.send("source.down", "'group':'tv','node':'s','reason':'no power'");
        define(NEAR_AND_FAR, "");
        assertThat(net.planner.view().downReasons("tv")).isEqualTo(Map.of("s", "no power"));
        assertThat(net.planner.progress().version()).isEqualTo(version);

        source("down", "s");
        assertThat(net.planner.view().downReasons("tv")).isEmpty();
    }

    @Test
    void controlNeitherTakesOverNorTakesBackAnOperatorsDown() {
        define(NEAR_AND_FAR, "");
        source("down", "s");
        for (String node : List.of("s", "t")) {
            net.send("source.down", "'group':'tv','node':'" + node + "','reason':'control: silent'");
            net.send("source.up", "'group':'tv','node':'" + node + "','reason':'control: sends'");
        }
        assertThat(net.planner.view().downSources("tv")).containsExactly("s");
    }

    @Test
    void aWhatIfKnowsWhichSourcesAreDown() {
        define(NEAR_AND_FAR, "");
        net.join("tv", "a");
        source("down", "t");

        assertThat(net.planner
                        .snapshot()
                        .whatIf(List.of(new Event("test", new SourceDown("tv", "s"))))
                        .after()
                        .served())
                .isZero();
        assertThat(net.planner.view().downSources("tv")).containsExactly("t");
    }

    @Test
    void aMemberKeepsToItsAddressThroughDeepSearchesAndFailures() {
        define(NEAR_AND_FAR, ",'rearrange':'always'");
        net.join("tv", "a", "'sourceAddress':'10.0.0.2'");
        net.searchWhileIdle();
        net.send("group.optimize", "'group':'tv'");
        assertThat(net.treesOf("tv")).containsExactly("t:a");

        source("down", "t");

        assertThat(net.plan("tv").unserved().get(0).explanation())
                .isEqualTo("No source for the address \"10.0.0.2\" is up: the source at \"t\" is down.");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aChangeOfEitherAddressMovesTheMemberWhateverTheRule(boolean restarts) {
        define(NEAR_AND_FAR, ",'rearrange':'never'");
        net.restarting(restarts).join("tv", "a");

        net.join("tv", "a", "'sourceAddress':'10.0.0.2'");
        assertThat(net.treesOf("tv")).containsExactly("t:a");

        define("{'node':'s'},{'node':'t','address':'10.0.0.3'}", ",'rearrange':'never'");
        assertThat(net.treesOf("tv")).containsExactly("s:a");
    }

    @ParameterizedTest
    @CsvSource({
        "2001:db8::1, 2001:DB8:0:0::01, 1",
        "encoder, encoder, 1",
        "encoder, Encoder, 0",
        "10.0.0.1, 10.0.0.10, 0"
    })
    void addressesAreComparedByValueAndOtherTextsExactly(String offered, String wanted, int trees) {
        define("{'node':'s','address':'" + offered + "'}", "");

        net.join("tv", "a", "'sourceAddress':'" + wanted + "'");

        assertThat(net.plan("tv").trees()).hasSize(trees);
    }

    @Test
    void theOnlyTreeAllowedGoesToTheSourceThatServesEverybody() {
        define(NEAR_AND_FAR, ",'maxTrees':1");
        net.join("tv", "a");

        net.join("tv", "s", "'sourceAddress':'10.0.0.2'");

        assertThat(net.treesOf("tv")).containsExactly("t:as");
    }

    private void define(String sources, String more) {
        net.send("group.upsert", "'group':'tv','sources':[" + sources + "]" + more);
    }

    private List<Plan> source(String state, String node) {
        return net.send("source." + state, "'group':'tv','node':'" + node + "'");
    }
}
