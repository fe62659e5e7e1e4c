package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.coppice.event.Rearrange;
import dev.coppice.plan.Exposure;
import dev.coppice.plan.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Pairs of groups whose paths must stay apart. */
class TwinsTest {
    private Scenario net = new Scenario();

    private void pair(String redSource, String blueSource, String more) {
        net.group("red", redSource, "'twin':'blue'" + more);
        net.group("blue", blueSource, "'twin':'red'" + more);
    }

    private void joinBoth(String nodes) {
        net.send(
                "batch",
                nodes.chars()
                        .mapToObj(Character::toString)
                        .flatMap(node -> Stream.of("red", "blue")
                                .map(group -> "{'type':'member.join','group':'%s','member':'%s','node':'%2$s'}"
                                        .formatted(group, node)))
                        .collect(Collectors.joining(",", "'events':[", "]")));
    }

    private List<Exposure> exposed() {
        return net.plan("red").twin().exposed();
    }

    private double cost() {
        return net.plan("red").cost() + net.plan("blue").cost();
    }

    @ParameterizedTest
    @EnumSource(Rearrange.class)
    void aShortestPathThatLeavesNoSecondOneIsGivenUp(Rearrange rearrange) {
        net = new Scenario(rearrange).links("sa1 ab1 bm1 sb5 am5");
        pair("s", "s", "");
        net.join("red", "m");
        assertThat(net.linksOf("red")).isEqualTo("ab bm sa");

        net.join("blue", "m");
        assertThat(List.of(net.linksOf("red"), net.linksOf("blue"))).containsExactlyInAnyOrder("am sa", "bm sb");
    }

    @ParameterizedTest
    @EnumSource(Rearrange.class)
    void whatCannotBeAvoidedIsReportedUntilItCanBe(Rearrange rearrange) {
        net = new Scenario(rearrange).links("sx1 tx1 xm1");
        pair("s", "t", "");
        joinBoth("m");
        assertThat(exposed()).containsExactly(new Exposure("m", List.of("x"), List.of("xm"), List.of()));

        net.links("mx70");
        assertThat(exposed()).containsExactly(new Exposure("m", List.of("x"), List.of(), List.of()));
        net.links("tm900");
        assertThat(exposed()).isEmpty();
    }

    @Test
    void nodesMayBeSharedOnlyIfBothTwinsSaySo() {
        net.links("sx1 tx1 xm1 mx1 tm50");
        pair("s", "t", ",'disjoint':'link'");
        joinBoth("m");
        assertThat(cost()).isEqualTo(4);

        net.group("blue", "t", "'twin':'red'");
        assertThat(cost()).isEqualTo(52);
    }

    @Test
    void linksInOneDuctAreKeptApartWhereThatCanBe() {
        net.link("sm1", "'risks':['duct']");
        net.link("tm1", "'risks':['duct','bridge']");
        pair("s", "t", "");
        joinBoth("m");
        assertThat(exposed()).containsExactly(new Exposure("m", List.of(), List.of(), List.of("duct")));

        net.links("ta9 am9");
        assertThat(exposed()).isEmpty();
    }

    @Test
    void aGroupThatIsNotNamedBackIsRoutedAlone() {
        net.links("sm1 sa5 am5");
        pair("s", "s", "");
        joinBoth("m");
        net.group("blue", "s", "");

        assertThat(net.plan("red").twin()).isNull();
        assertThat(cost()).isEqualTo(2);
    }

    @Test
    void stayingOffADrainComesBeforeSeparationAndSeparationBeforeShunning() {
        net.links("sm1 sa5 am5");
        pair("s", "s", "");
        joinBoth("m");
        net.shun("sa", true);
        assertThat(exposed()).isEmpty();

        net.maintain("drain", "sa");
        assertThat(exposed()).containsExactly(new Exposure("m", List.of(), List.of("sm"), List.of()));
        net.maintain("undrain", "sa");
        assertThat(exposed()).isEmpty();
    }

    @Test
    void twinsShareTheBandwidthOfALink() {
        net.link("sm1", "'capacityMbps':15");
        pair("s", "s", ",'bandwidthMbps':10");
        joinBoth("m");

        assertThat(Stream.of("red", "blue").map(group -> net.plan(group).status()))
                .containsExactlyInAnyOrder(Status.COMPLETE, Status.UNROUTED);
    }

    @Test
    void aSecondPathThatWouldBeLateIsNotTaken() {
        net.links("sm1 am1").link("sa1", "'delayMs':9");
        pair("s", "s", ",'maxDelayMs':5");
        joinBoth("m");
        assertThat(exposed()).hasSize(1);

        net.link("sa1", "'delayMs':4");
        assertThat(exposed()).isEmpty();
    }

    @Test
    void aMultiHomedMemberGetsItsCopiesAtTwoNodes() {
        net.links("sx1 tx1 xa1 tb40");
        pair("s", "t", "");
        for (String group : List.of("red", "blue")) {
            net.send(
                    "member.join",
                    "'group':'%s','member':'m','attachments':[{'node':'a'},{'node':'b'}]".formatted(group));
        }

        assertThat(exposed()).isEmpty();
        assertThat(net.linksOf("blue")).isEqualTo("tb");
    }

    @Test
    void savingsOnBothCopiesAreTakenInTwoEvents() {
        net = new Scenario(Rearrange.ALWAYS).links("sm9 tm9");
        pair("s", "t", "");
        joinBoth("m");
        net.send(
                "batch",
                "'events':[{'type':'link.upsert','link':'ms','a':'m','b':'s'},{'type':'link.upsert','link':'mt','a':'m','b':'t'}]");
        assertThat(cost()).isEqualTo(10);

        net.searchWhileIdle();
        assertThat(cost()).isEqualTo(2);
    }

    @Test
    void badPairsAreRejected() {
        assertThatThrownBy(() -> net.group("red", "s", "'twin':'red'"))
                .hasMessage("twin: \"red\" cannot be its own twin");
        assertThatThrownBy(() -> net.group("red", "s", "'disjoint':'duct'"))
                .hasMessageStartingWith("disjoint: \"duct\" is unknown");
    }

    @Test
    void aPairCostsAboutWhatTheBestOfAllPairsDoes() {
        double gaps = 0;
        int graphs = 40;
        for (int seed = 0; seed < graphs; seed++) {
            Random random = new Random(seed);
            List<String> links = new ArrayList<>();
            Stream.of("ab", "bc", "cd", "de", "ef", "fg", "ga")
                    .forEach(link -> links.add(link + random.nextInt(1, 10)));
            Stream.of("ad", "be", "cf", "dg", "bg", "ce")
                    .filter(link -> random.nextBoolean())
                    .forEach(link -> links.add(link + random.nextInt(1, 10)));
            String blue = random.nextBoolean() ? "a" : "d";
            net = new Scenario(Rearrange.ALWAYS).links(String.join(" ", links));
            pair("a", blue, "");
            joinBoth("cef");

            double best = BestPair.cost(links, 'a', blue.charAt(0), "cef");
            assertThat(exposed()).isEmpty();
            assertThat(cost()).isGreaterThanOrEqualTo(best);
            gaps += cost() / best - 1;
        }
        assertThat(gaps / graphs).isLessThan(0.005);
    }

    @Property(tries = 40, seed = "1")
    void thePromiseHoldsAfterEveryEvent(@ForAll long seed, @ForAll RandomEvents.Shape shape) {
        RandomEvents events = new RandomEvents(seed, shape, Set.of(RandomEvents.Feature.TWINS));
        Scenario random = new Scenario();
        for (int i = 0; i < 250; i++) {
            random.send(events.next());
        }
    }
}
