package dev.coppice.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.event.Attachment;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.Rearrange;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.plan.Cause;
import dev.coppice.plan.Drained;
import dev.coppice.plan.Exposure;
import dev.coppice.plan.Hop;
import dev.coppice.plan.LinkChange;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Reason;
import dev.coppice.plan.Served;
import dev.coppice.plan.SourceTree;
import dev.coppice.plan.Status;
import dev.coppice.plan.Twin;
import dev.coppice.plan.Unserved;
import dev.coppice.planner.RandomEvents;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.store.Fact;
import dev.coppice.text.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FactCodecTest {
    /** What release 0.1 stored, with | for a zero byte. These lines must never change. */
    static Stream<Arguments> stored() {
        return Stream.of(
                arguments("eu|n|fra|", "{'spec':{'node':'fra','name':'Frankfurt','lon':8.7,'lat':50.1},'down':true}"),
                arguments(
                        "eu|l|f/a|",
                        "{'spec':{'link':'f/a','a':'fra','b':'ams','cost':364,'delayMs':1.5,'capacityMbps':100,'aPort':'3','bPort':'1','tags':['sea']},'down':true}"),
                arguments(
                        "eu|g|tv|",
                        "{'spec':{'group':'tv','sources':[{'node':'fra','address':'10.0.0.1','port':'9','maxLoad':9,'minLoad':2}],'address':'232.1.1.1','maxTrees':1,'bandwidthMbps':8,'priority':3,'maxDelayMs':20,'avoid':['sea'],'rearrange':'never'},'optimize':true}"),
                arguments(
                        "eu|m|tv|olt",
                        "{'spec':{'group':'tv','member':'olt','attachments':[{'node':'ams','port':'7'}],'demand':2,'prize':5}}"),
                arguments(
                        "eu|p|tv|",
                        "{'network':'eu','group':'tv','version':2,'previous':1,'status':'partial','cost':364,'lowerBound':300,'address':'232.1.1.1',"
                                + "'trees':[{'source':'fra','address':'10.0.0.1','port':'9','load':1,'underloaded':true,'maxDelayMs':1.5,'links':[{'link':'f/a','from':'fra','to':'ams','fromPort':'3','toPort':'1'}],'members':[{'member':'olt','node':'ams','port':'7'}]}],"
                                + "'unserved':[{'member':'far','reason':'source-load','explanation':'Full.'}],'changes':[{'op':'add','source':'fra','link':'f/a','from':'fra','to':'ams'}],'cause':{'type':'member.join','id':'e1'}}"),
                arguments("eu|l|plain|", "{'spec':{'link':'plain','a':'x','b':'y','cost':1,'delayMs':0},'down':false}"),
                arguments(
                        "eu|g|plain|",
                        "{'spec':{'group':'plain','sources':[{'node':'x'}],'bandwidthMbps':0,'priority':0},'optimize':false}"),
                arguments("eu|v||", "{'version':2,'cause':{'type':'member.join','id':'e1'}}"));
    }

    @ParameterizedTest
    @MethodSource("stored")
    void whatWasStoredOpensWithNothingLost(String key, String json) throws IOException {
        byte[] value = ("\1" + json.replace('\'', '"')).getBytes(UTF_8);

        Fact fact = FactCodec.read(bytes(key), value);

        assertThat(FactCodec.network(bytes(key))).isEqualTo("eu");
        assertThat(FactCodec.key("eu", fact.key())).isEqualTo(bytes(key));
        assertThat(Json.MAPPER.readTree(Json.bytes(fact instanceof Fact.OfPlan plan ? plan.plan() : fact)))
                .isEqualTo(json(value));
        assertThat(FactCodec.read(bytes(key), FactCodec.value(fact))).isEqualTo(fact);
    }

    /** The binary form spells out each component, so one that is added needs a place there, and with it a new format. */
    @Test
    void theBinaryFormatKnowsEveryComponent() {
        assertThat(Stream.of(
                                Plan.class,
                                SourceTree.class,
                                Hop.class,
                                Served.class,
                                Unserved.class,
                                LinkChange.class,
                                Cause.class,
                                Drained.class,
                                Twin.class,
                                Exposure.class,
                                MemberJoin.class,
                                Attachment.class)
                        .map(type -> type.getRecordComponents().length))
                .containsExactly(14, 9, 5, 5, 3, 5, 2, 2, 2, 4, 6, 3);
    }

    /** The bytes of formats 2 and 3, which must never change either. */
    @Test
    void aPlanAndAMemberHaveTheirBinaryForm() {
        Plan plan = new Plan(
                "eu",
                "tv",
                300,
                0L,
                Status.PARTIAL,
                3.5,
                3e9,
                null,
                List.of(new SourceTree(
                        "s",
                        null,
                        "9",
                        1,
                        true,
                        0,
                        List.of(new Hop("é", "s", "t", "3", null)),
                        List.of(new Served("m", "t", null)))),
                List.of(new Unserved("n", Reason.DELAY, "Far.")),
                List.of(new LinkChange(LinkChange.Op.REMOVE, "s", "x", "s", "t")),
                new Cause("batch", "e1"),
                new Drained(List.of("é"), List.of()),
                new Twin("blue", List.of(new Exposure("m", List.of(), List.of("é"), List.of("duct")))));
        MemberJoin member = new MemberJoin("tv", "m", List.of(new Attachment("t", "7")), 2, 0.5);

        assertStoredAs(
                new Fact.OfPlan(plan),
                "03ac0201085041525449414c01400c0000000000000141e65a0bc00000000001000273000239030102010003c3a90100027402330001"
                        + "026d030000000001026e000644454c415900054661722e0100010002780103066261746368036531010102000105626c756501026d"
                        + "00010201000564756374");
        assertStoredAs(
                new Fact.OfMember(new MemberJoin("tv", "m", List.of(new Attachment("t", "7", 300)), 2, null, "::1")),
                "030102740237ac020400043a3a31");
        assertOpensAs(
                new Fact.OfPlan(plan),
                "02ac0201085041525449414c01400c0000000000000141e65a0bc00000000001000273000239030102010003c3a90100027402330001"
                        + "026d030001026e000644454c415900054661722e0100010002780103066261746368036531010102000105626c756501026d0001"
                        + "0201000564756374");
        assertOpensAs(new Fact.OfMember(member), "02010274023704013fe0000000000000");
    }

    @Test
    void anAbsentAllowListStaysApartFromAnEmptyOne() {
        for (List<String> allow : Arrays.<List<String>>asList(null, List.of(), List.of("239.0.0.0/8"))) {
            Fact port = new Fact.OfPort(new PortUpsert("a", "7", null, allow, null));

            assertThat(FactCodec.read(bytes("eu|o|a|7"), FactCodec.value(port))).isEqualTo(port);
            assertThat(FactCodec.key("eu", port.key())).isEqualTo(bytes("eu|o|a|7"));
        }
    }

    @Test
    void everyFactOfARandomNetworkReadsBack() {
        RandomEvents events = new RandomEvents(1);
        List<Fact> facts = new ArrayList<>();
        NetworkPlanner planner = new NetworkPlanner(
                RandomEvents.NETWORK, new PlannerOptions(Rearrange.NEVER, 0, List.of()), PlannerListener.DEFAULT);
        for (int i = 0; i < 400; i++) {
            planner.apply(events.next());
            planner.plan();
            facts.addAll(planner.snapshot().facts());
        }

        assertThat(facts)
                .anyMatch(fact -> fact instanceof Fact.OfGroup group
                        && !group.downSources().isEmpty())
                .anyMatch(fact -> fact instanceof Fact.OfLink link && link.downReason() != null)
                .allMatch(fact -> fact.equals(
                        FactCodec.read(FactCodec.key(RandomEvents.NETWORK, fact.key()), FactCodec.value(fact))));
    }

    private static void assertStoredAs(Fact fact, String hex) {
        assertThat(HexFormat.of().formatHex(FactCodec.value(fact))).isEqualTo(hex);
        assertOpensAs(fact, hex);
    }

    private static void assertOpensAs(Fact fact, String hex) {
        byte[] key = FactCodec.key("eu", fact.key());
        byte[] value = HexFormat.of().parseHex(hex);
        assertThat(FactCodec.read(key, value)).isEqualTo(fact);
        for (int length = 0; length < value.length; length++) {
            byte[] cut = Arrays.copyOf(value, length);
            assertThatThrownBy(() -> FactCodec.read(key, cut)).hasMessageContaining("damaged");
        }
    }

    @Test
    void whatALaterReleaseStoredIsRefusedAndNotMisread() {
        assertThatThrownBy(() -> FactCodec.read(bytes("eu|n|fra|"), bytes("\4{}")))
                .hasMessageContaining("eu n fra")
                .hasMessageContaining("later release");
        assertThatThrownBy(() -> FactCodec.read(bytes("eu|z|fra|"), bytes("\1{}")))
                .hasMessageContaining("later release");
        assertThatThrownBy(() -> FactCodec.read(bytes("eu|n|fra|"), bytes("\1{")))
                .hasMessageContaining("damaged");
    }

    private static byte[] bytes(String text) {
        return text.replace('|', '\0').getBytes(UTF_8);
    }

    private static JsonNode json(byte[] value) throws IOException {
        return Json.MAPPER.readTree(value, 1, value.length - 1);
    }
}
