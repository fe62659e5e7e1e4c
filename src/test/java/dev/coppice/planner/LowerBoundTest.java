package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.plan.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bound is of the members that were served when it was proven, so it must go when they do. */
class LowerBoundTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "node.down | 'node':'s'",
                "node.remove | 'node':'s'",
                "node.down | 'node':'b'",
                "link.down | 'link':'sa'",
                "member.leave | 'group':'tv','member':'b'",
                "group.upsert | 'group':'tv','sources':[{'node':'nowhere'}]",
                "link.upsert | 'link':'ab','a':'a','b':'b','cost':1"
            })
    void itGoesWithWhatItWasProvenFor(String type, String fields) {
        Scenario net = new Scenario().links("sa5 ab7");
        net.group("tv", "s", "");
        net.join("tv", "ab").searchWhileIdle();
        assertThat(net.plan("tv").lowerBound()).isEqualTo(12);

        assertThat(net.send(type, fields))
                .singleElement()
                .extracting(Plan::lowerBound)
                .isNull();
        assertThat(net.plan("tv").lowerBound()).isNull();
    }

    @Test
    void itGoesWithOneOfTwoSources() {
        Scenario net = new Scenario().links("sa5 tb7");
        net.send("group.upsert", "'group':'tv','sources':[{'node':'s'},{'node':'t'}]");
        net.join("tv", "ab").searchWhileIdle();
        assertThat(net.plan("tv").lowerBound()).isEqualTo(12);

        net.send("node.down", "'node':'t'");
        assertThat(net.plan("tv").lowerBound()).isNull();
        net.searchWhileIdle();
        assertThat(net.plan("tv").lowerBound()).isEqualTo(5);
    }
}
