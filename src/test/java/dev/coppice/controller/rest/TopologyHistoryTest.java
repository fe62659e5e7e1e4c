package dev.coppice.controller.rest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.source.ObservedLink;
import dev.coppice.controller.source.ObservedTopology;
import dev.coppice.net.DevicePort;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Switches a, b and c in a triangle. The port of each towards another is named after that one. */
class TopologyHistoryTest {
    private static final String ALL = "ab ba bc cb ac ca";

    private final Set<DevicePort> downPorts = new HashSet<>();
    private final TopologyHistory history =
            new TopologyHistory(Duration.ofSeconds(20), id -> id.length() == 1, downPorts::contains);

    @Test
    void aMissingLinkIsCutAtOnceIfItsPortIsDownAndStaysSoUntilItIsBack() {
        assertThat(down(0, "abc", ALL)).isEmpty();
        downPorts.add(port('b', 'a'));
        assertThat(down(0.1, "abc", "bc cb ac ca")).containsExactly("ab");
        downPorts.clear();
        assertThat(down(0.2, "abc", "ab bc cb ac ca")).containsExactly("ab");
        assertThat(down(0.3, "abc", ALL)).isEmpty();
    }

    @Test
    void withoutThatItIsCutWhenItStaysAwayInEitherDirection() {
        down(0, "abc", ALL);
        assertThat(down(1, "abc", "ab bc cb ac ca")).isEmpty();
        assertThat(down(2, "abc", "ab bc cb ac ca")).containsExactly("ab");
    }

    @Test
    void aControllerThatLosesItsNetworkAndFindsItAgainSetsNothingDown() {
        down(0, "abc", ALL);
        assertThat(down(100, "abc", "bc cb")).isEmpty();
        assertThat(down(100.1, "bc", "bc cb")).isEmpty();
        assertThat(down(102, "c", "")).isEmpty();
        assertThat(down(103, "", "")).isEmpty();
        assertThat(down(500, "", "")).isEmpty();
        assertThat(down(501, "a", "")).isEmpty();
        assertThat(down(509, "abc", "ab")).isEmpty();
        assertThat(down(514, "abc", ALL)).isEmpty();
        assertThat(down(600, "abc", "")).isEmpty();
        assertThat(down(610, "abc", "")).isEmpty();
    }

    @Test
    void aLostSwitchIsGivenTimeUnlessItsNeighboursSeeItGone() {
        down(0, "abc", ALL);
        assertThat(down(100, "bc", "bc cb")).isEmpty();
        assertThat(down(105, "bc", "bc cb")).isEmpty();
        downPorts.add(port('b', 'a'));
        assertThat(down(107, "bc", "bc cb")).containsExactly("ab");
        assertThat(down(120, "bc", "bc cb")).containsExactly("a", "ab", "ac");
    }

    @Test
    void whatTheControllerNeverFindsIsDownAfterTheGraceTime() {
        assertThat(down(0, "bc", "")).isEmpty();
        assertThat(down(20, "bc", "")).containsExactly("a", "ab", "ac", "bc");
    }

    private List<String> down(double seconds, String devices, String arcs) {
        ObservedTopology topology = history.next(
                new ControllerApi.Inventory(
                        devices.chars().mapToObj(Character::toString).collect(Collectors.toSet()),
                        Pattern.compile("(\\w)(\\w)")
                                .matcher(arcs)
                                .results()
                                .map(arc -> arc.group().toCharArray())
                                .map(ends -> new ObservedLink(port(ends[0], ends[1]), port(ends[1], ends[0]), null))
                                .toList()),
                (long) (seconds * 1e9));
        Set<String> working = topology.links().stream()
                .map(link -> link.a().device() + link.b().device())
                .collect(Collectors.toSet());
        return Stream.concat(
                        Stream.of("a", "b", "c", "no switch").filter(topology.isDead()),
                        Stream.of("ab", "ac", "bc")
                                .filter(link -> !working.contains(link))
                                .filter(link -> topology.isCut()
                                        .test(
                                                port(link.charAt(0), link.charAt(1)),
                                                port(link.charAt(1), link.charAt(0)))))
                .toList();
    }

    private static DevicePort port(char device, char towards) {
        return new DevicePort(String.valueOf(device), String.valueOf(towards));
    }
}
