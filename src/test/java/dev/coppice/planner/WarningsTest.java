package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.planner.check.KnownIds;
import dev.coppice.planner.check.Warning;
import dev.coppice.planner.check.Warnings;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarningsTest {
    private final Scenario net = new Scenario().links("sa1 ab1");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'sources':[{'node':'S'}] | unknown-node S s",
                "'sources':[{'node':'s'}],'address':'10.1.1.300' | bad-address 10.1.1.300 null",
                "'sources':[{'node':'s'}],'address':'10.1.1.3' | bad-address 10.1.1.3 null",
                "'sources':[{'node':'s','address':'232.0.0.9'}] | bad-address 232.0.0.9 null",
                "'sources':[{'node':'s','address':'10.0.0.1'}],'address':'ff3e::1' | bad-address 10.0.0.1 null",
                "'sources':[{'node':'a'}],'address':'232.0.0.7' | shared-address 232.0.0.7 null",
                "'sources':[{'node':'s','address':'0.0.0.0'}] | bad-address 0.0.0.0 null",
                "'sources':[{'node':'s'}],'twin':'ch7' | unpaired-twin ch7 null",
                "'sources':[{'node':'s'}],'twin':'ch-7' | unpaired-twin ch-7 ch7",
                "'sources':[{'node':'s'}],'avoid':['satelite'] | unknown-tag satelite satellite",
                "'sources':[{'node':'s'}],'maxDelayMs':5 | no-delays null null"
            })
    void aSlipInAGroupIsListedUntilItIsMended(String fields, String expected) {
        net.link("sb9", "'tags':['satellite']");
        net.group("ch7", "s", "'address':'232.0.0.7'");
        net.send("group.upsert", "'group':'news'," + fields);
        assertThat(warnings())
                .extracting(warning -> warning.kind() + " " + warning.value() + " " + warning.similar())
                .containsExactly(expected);

        net.group("news", "s", "");
        assertThat(warnings()).isEmpty();
    }

    @Test
    void membersWithTheSameSlipMakeOneWarning() {
        List.of("ch0", "ch7", "ch17").forEach(group -> net.group(group, "s", ""));
        net.join("ch07", "ab");

        assertThat(warnings())
                .singleElement()
                .extracting(Warning::message)
                .isEqualTo(
                        "member \"a\" waits for group \"ch07\", which is not defined (and 1 more like it); did you mean \"ch7\"?");
    }

    @Test
    void anAttachmentThatIsNowhereIsListedThoughItsMemberIsServed() {
        net.group("tv", "s", "");
        net.send("member.join", "'group':'tv','member':'m','attachments':[{'node':'a'},{'node':'b '}]");

        assertThat(warnings()).extracting(Warning::similar).containsExactly("b");
    }

    @Test
    void aBoundIsListedWhereTheGroupsOwnLinksHaveNoDelay() {
        net.link("sb9", "'delayMs':2");
        net.group("tv", "s", "'maxDelayMs':1");
        net.join("tv", "a");
        assertThat(warnings())
                .singleElement()
                .extracting(Warning::message)
                .asString()
                .contains("no link of its trees");
    }

    @Test
    void twinsMayShareAnAddressAndOtherGroupsAreCounted() {
        net.group("red", "s", "'address':'232.0.0.1','twin':'blue'");
        net.group("blue", "a", "'address':'232.0.0.1','twin':'red'");
        assertThat(warnings()).isEmpty();
        List.of("y", "x").forEach(group -> net.group(group, "s", "'address':'232.0.0.2'"));
        assertThat(warnings())
                .extracting(warning -> warning.group() + warning.count())
                .containsExactly("x2");
    }

    @Test
    void aMemberOfOneTwinIsListedUntilItJoinsTheOther() {
        net.group("red", "s", "'twin':'blue'");
        net.group("blue", "s", "'twin':'red'");
        net.join("red", "ab").join("blue", "a");

        assertThat(warnings())
                .extracting(warning -> warning.kind() + " " + warning.value() + " " + warning.group())
                .containsExactly("unpaired-member b red");
        assertThat(net.planner.view().unpairedMembers("red")).containsExactly("b");
        assertThat(net.planner.view().unpairedMembers("blue")).isEmpty();

        net.join("blue", "b");
        assertThat(warnings()).isEmpty();
    }

    @Test
    void anAddressThatNoSourceHasAndAPortThatIsNowhereAreListed() {
        net.send("group.upsert", "'group':'tv','sources':[{'node':'s','address':'10.0.0.1'}]");
        net.join("tv", "a", "'sourceAddress':'10.0.0.1'");
        net.join("tv", "b", "'sourceAddress':'10.0.0.2'");
        net.send("port.upsert", "'node':'a','port':7");
        net.send("port.upsert", "'node':'B','port':7");

        assertThat(warnings())
                .extracting(warning ->
                        warning.kind() + " " + warning.value() + " " + warning.group() + " " + warning.similar())
                .containsExactly("unknown-source 10.0.0.2 tv null", "waiting-port B null b");
    }

    @Test
    void whatIsOrdinaryIsNotListed() {
        net.link("sb9", "'reverse':{'delayMs':2}");
        net.send(
                "group.upsert",
                "'group':'red','twin':'blue','maxDelayMs':5,'address':'232.0.0.1','sources':[{'node':'s','address':'10.0.0.1'},{'node':'a','address':'10.0.0.1'}]");
        net.send(
                "group.upsert",
                "'group':'blue','twin':'red','address':'232.0.0.1','sources':[{'node':'s','address':'10.0.0.2'}]");
        net.join("red", "b").join("blue", "b").send("node.down", "'node':'b'");

        assertThat(warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"olt-4711-nrth", "xlt-4711-north", "OLT_04711_North"})
    void theNearestIdIsFoundAmongThousands(String typed) {
        KnownIds known = new KnownIds(
                IntStream.range(0, 9000).mapToObj(id -> "olt-" + id + "-north").toList());

        assertThat(known.nearest(typed)).contains("olt-4711-north");
        assertThat(known.nearest("studio")).isEmpty();
    }

    private List<Warning> warnings() {
        return new Warnings(net.planner.snapshot().facts()).list(kind -> true, 100);
    }
}
