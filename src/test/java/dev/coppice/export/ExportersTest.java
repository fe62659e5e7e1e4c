package dev.coppice.export;

import static dev.coppice.export.SamplePlans.plan;
import static dev.coppice.export.SamplePlans.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.plan.Plan;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportersTest {
    /** At node 2, two members share port 300 and a third sits on the port that the stream comes in by. */
    private static final Plan V4 = plan("tv", "232.1.1.1", tree("1", "10.0.0.1", "1>2 2>3", "2:300 2:300 2:1 3:50"));

    private static final Plan V6 =
            plan("tv", "FF3E:0:0:0:0:0:8000:1", tree("1", "2001:db8:0:0:1:0:0:1", "1>2", "2:300"));

    private static Map<String, String> export(String format, Plan... plans) {
        TreeNumbers numbers = new TreeNumbers();
        Stream.of(plans).forEach(numbers::register);
        return Exporters.export(Exporters.named(format), List.of(plans), numbers).stream()
                .collect(Collectors.toMap(ExportedFile::name, ExportedFile::content));
    }

    private static int number(Plan plan, int highest) {
        return TreeNumbers.preferred(plan, plan.trees().get(0), highest);
    }

    @Test
    void ovs() {
        // The id and the cookie are spelled out, since rules on running switches depend on them.
        assertThat(export("ovs", V4))
                .containsOnlyKeys("1.bundle", "2.bundle", "3.bundle")
                .containsEntry("2.bundle", """
                # group tv, version 7
                group add_or_mod group_id=161564513,type=all,bucket=actions=output:3,bucket=actions=output:300
                flow delete cookie=0xc0bbe9af59a271d3/-1,table=0,ip,nw_src=10.0.0.1,nw_dst=232.1.1.1
                flow add cookie=0xc0bbe9af59a271d3,table=0,priority=40000,check_overlap,ip,nw_src=10.0.0.1,nw_dst=232.1.1.1,in_port=1,actions=group:161564513
                """);
        assertThat(export("ovs", V6).get("1.bundle"))
                .contains(",ipv6,ipv6_src=2001:db8::1:0:0:1,ipv6_dst=ff3e::8000:1,in_port=99,");
    }

    @Test
    void onos() throws IOException {
        int id = number(V6, Integer.MAX_VALUE);
        assertThat(Json.MAPPER.readTree(export("onos", V6).get("2.json")))
                .isEqualTo(Json.MAPPER.readTree("""
                {"deviceId":"2",
                 "groups":[{"type":"ALL","appCookie":"0x%08x","groupId":%<d,
                            "buckets":[{"treatment":{"instructions":[{"type":"OUTPUT","port":"300"}]}}]}],
                 "flows":[{"deviceId":"2","priority":40000,"isPermanent":true,"timeout":0,"tableId":0,
                           "selector":{"criteria":[{"type":"IN_PORT","port":1},{"type":"ETH_TYPE","ethType":"0x86dd"},
                             {"type":"IPV6_SRC","ip":"2001:db8::1:0:0:1/128"},{"type":"IPV6_DST","ip":"ff3e::8000:1/128"}]},
                           "treatment":{"instructions":[{"type":"GROUP","groupId":%<d}]}}]}""".formatted(id)));
    }

    @Test
    void opendaylight() throws IOException {
        Plan plan = plan("tv", "232.1.1.1", tree("1", "10.0.0.1", "1>2", "2:300"));
        assertThat(Json.MAPPER.readTree(export("opendaylight", plan).get("2.json")))
                .isEqualTo(Json.MAPPER.readTree("""
                {"node":"2","flows":[{
                  "path":"opendaylight-inventory:nodes/node=2/flow-node-inventory:table=0/flow=coppice-c0bbe9af59a271d3-10.0.0.1-232.1.1.1-0-0",
                  "body":{"flow-node-inventory:flow":[{"id":"coppice-c0bbe9af59a271d3-10.0.0.1-232.1.1.1-0-0","table_id":0,
                    "priority":40000,"cookie":"13887950815259423187","idle-timeout":0,"hard-timeout":0,
                    "match":{"ethernet-match":{"ethernet-type":{"type":2048}},"in-port":"1",
                             "ipv4-source":"10.0.0.1/32","ipv4-destination":"232.1.1.1/32"},
                    "instructions":{"instruction":[{"order":0,"apply-actions":{"action":[
                      {"order":0,"output-action":{"output-node-connector":"300"}}]}}]}}]}}]}"""));
    }

    @Test
    void p4runtime() {
        assertThat(export("p4runtime", V4).get("2.txtpb"))
                .containsIgnoringWhitespaces("""
                multicast_group_id: %d
                replicas { port: "\\x03" instance: 0 }
                replicas { port: "\\x01\\x2c" instance: 0 }
                } } }""".formatted(number(V4, 0xFFFF)));
    }

    @Test
    void p4runtimeBeforeVersionOnePointFour() {
        assertThat(export("p4runtime-legacy", V4).get("2.txtpb"))
                .contains("replicas { egress_port: 3 instance: 0 }", "replicas { egress_port: 300 instance: 0 }");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ovs       | 1.bundle | flow delete cookie=0xc0bae9af59a271d3/-1,table=0,ip,nw_dst=239.1.1.1
            ovs       | 1.bundle | priority=39999,check_overlap,ip,nw_dst=239.1.1.1,in_port=99,
            onos      | 1.json   | "0x0800"},{"type":"IPV4_DST"
            onos      | 1.json   | "priority":39999
            p4runtime | 1.txtpb  | in_port=99 source=* group=239.1.1.1
            sr-p2mp   | 1.json   | "sourceAddress":"*"
            smcroute  | 1.conf   | mroute from 99 group 239.1.1.1 to 5
            """)
    void aSourceWithoutAnAddressIsAnySource(String format, String file, String expected) {
        assertThat(export(format, plan("tv", "239.1.1.1", tree("1", null, "", "1:5")))
                        .get(file))
                .containsIgnoringWhitespaces(expected);
    }

    @Test
    void srP2mp() throws IOException {
        Map<String, String> files = export("sr-p2mp", V4);
        JsonNode segment = Json.MAPPER.readTree(files.get("2.json")).at("/segments/0");
        JsonNode leaf = Json.MAPPER.readTree(files.get("3.json")).at("/segments/0");
        assertThat(List.of(segment.path("role").asText(), leaf.path("role").asText()))
                .containsExactly("bud", "leaf");
        assertThat(segment.at("/branches/0/downstreamNode").asText()).isEqualTo("3");
        assertThat(segment.at("/branches/0/downstreamSid")).isEqualTo(leaf.path("replicationSid"));
        assertThat(segment.path("deliveryInterfaces")).hasToString("[\"300\"]");
    }

    @Test
    void smcroute() {
        assertThat(export("smcroute", plan("tv", "232.1.1.1", tree("1", "10.0.0.1", "", "1:eth1 1:eth0.5"))))
                .containsEntry("1.conf", """
                phyint 99 enable
                phyint eth1 enable
                phyint eth0.5 enable

                # group tv, version 7
                mroute from 99 source 10.0.0.1 group 232.1.1.1 to eth1 eth0.5
                """);
    }

    @Test
    void dotNeedsNoPortsAndKeepsIdsAsText() {
        assertThat(export("dot", plan("../a\"b", null, tree("x\\", null, "x\\>y", "y")))
                        .get("%2E.%2Fa%22b.dot"))
                .startsWith("digraph \"../a\\\"b\" {")
                .contains("\"x\\\\\" -> \"y\"");
    }

    @Test
    void membersOfTwoTreesOnOnePortGetOneCopy() {
        Plan plan = plan("tv", "232.1.1.1", tree("1", "10.0.0.1", "1>3", "3:50"), tree("2", "10.0.0.2", "2>3", "3:50"));
        assertThat(export("ovs", plan).get("3.bundle")).containsOnlyOnce("output:50");
    }

    @Test
    void whereTreesWithOneAddressMeetTheFirstFeedsBoth() {
        Plan plan =
                plan("tv", "232.1.1.1", tree("1", "10.0.0.1", "1>3", "3:50"), tree("2", "10.0.0.1", "2>3 3>4", "4:50"));
        assertThat(export("ovs", plan)).containsOnlyKeys("1.bundle", "3.bundle", "4.bundle");
        assertThat(export("ovs", plan).get("3.bundle"))
                .containsOnlyOnce("flow add")
                .contains("in_port=1,", "output:4", "output:50");
    }

    @Test
    void twoGroupsCannotShareAChannelOnADevice() {
        assertThatThrownBy(() ->
                        export("ovs", V4, plan("other", "232.1.1.1", V4.trees().get(0))))
                .hasMessageContaining("group \"tv\" has the same addresses");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ovs       |           | 10.0.0.1    | 1:5            | group "tv": the group has no address
            sr-p2mp   | 232.1.1.1 | 10.0.0.1    | 1              | member "m1" at "1" has no port
            ovs       | 10.1.1.1  | 10.0.0.1    | 1:5            | not a multicast IP address
            ovs       | 232.1.1.1 | localhost   | 1:5            | not a unicast IP address
            ovs       | 232.1.1.1 | 10.0.0.1/0  | 1:5            | not a unicast IP address
            onos      | ff3e::1   | 10.0.0.1    | 1:5            | not of the same IP version
            ovs       | 232.1.1.1 | 10.0.0.1    | 1:5,output:6   | not the name of an interface
            ovs       | 232.1.1.1 | 10.0.0.1    | 1:FLOOD        | not the name of an interface
            ovs       | 232.1.1.1 | 10.0.0.1    | 1:65531        | not a number from 1 to 65279
            p4runtime | 232.1.1.1 | 10.0.0.1    | 1:eth0         | not a number
            smcroute  | 232.1.1.1 | 10.0.0.1    | 1:eth+         | not the name of an interface
            """)
    void whatIsMissingOrOddIsNamed(String format, String group, String source, String member, String message) {
        assertThatThrownBy(() -> export(format, plan("tv", group, tree("1", source, "", member))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void numbersNeverCollideAndLaterTreesDoNotMoveEarlierOnes() {
        TreeNumbers numbers = new TreeNumbers();
        List<Plan> plans = new ArrayList<>();
        List<Integer> given = new ArrayList<>();
        for (int i = 0; i < 50; i++) {
            plans.add(plan("g" + i, null, V4.trees().get(0)));
            numbers.register(plans.get(i));
            given.add(numbers.of(plans.get(i), V4.trees().get(0), 50));
        }
        assertThat(given).doesNotHaveDuplicates().allMatch(number -> number >= 1 && number <= 50);
        assertThat(plans.stream().map(plan -> numbers.of(plan, V4.trees().get(0), 50)))
                .isEqualTo(given);
    }

    @Test
    void differentIdsGetDifferentPlainFileNames() {
        List<String> ids =
                List.of("..", ".", "a/b", "a%2Fb", "a\\b", "-rf", "of:1", "ö", "ö".repeat(256), "ö".repeat(255));
        assertThat(ids.stream().map(id -> ExportedFile.of(id, ".json", "").name()))
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[^./-][^/\\\\:]{0,254}"));
    }
}
