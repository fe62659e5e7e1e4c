package dev.coppice.export;

import static dev.coppice.export.SamplePlans.inVlan;
import static dev.coppice.export.SamplePlans.plan;
import static dev.coppice.export.SamplePlans.tree;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.plan.Plan;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VlanExportTest {
    /** The source's own port serves its own VLAN, another, and none. Port 7 of the next node serves two and none. */
    private static final Plan TRUNKS = tv(10, "1:99.10 1:99.20 1:99 2:7.30 2:7.20 2:7.20 2:7");

    @Test
    void ovs() {
        assertThat(file("ovs", TRUNKS, "1.bundle"))
                .contains(
                        ",type=all,bucket=actions=output:2,bucket=actions=in_port,"
                                + "bucket=actions=pop_vlan,push_vlan:0x8100,set_field:4116->vlan_vid,in_port\n",
                        ",in_port=99,dl_vlan=10,actions=pop_vlan,group:");
        assertThat(file("ovs", TRUNKS, "2.bundle"))
                .containsOnlyOnce("4116->vlan_vid,output:7")
                .doesNotContain("dl_vlan");
    }

    @Test
    void onos() throws IOException {
        assertThat(onosFlows("1.json")).containsExactly("10: VLAN_POP GROUP VLAN_PUSH 20 IN_PORT");
        assertThat(onosFlows("2.json")).containsExactly("-1: GROUP VLAN_PUSH 20 7 30 7", "4096: GROUP 20 7 30 7");
    }

    @Test
    void opendaylight() throws IOException {
        assertThat(openDaylightFlows("1.json")).containsExactly("true 10: pop 2 INPORT push 20 INPORT");
        assertThat(openDaylightFlows("2.json")).containsExactly("false 0: 7 push 20 7 30 7", "true 0: 7 20 7 30 7");
        assertThat(json("opendaylight", "2.json").findValuesAsText("path")).doesNotHaveDuplicates();
    }

    @Test
    void segmentsAndDrawingsNameTheVlans() throws IOException {
        assertThat(json("sr-p2mp", "1.json").at("/segments/0/incomingVlan").asInt())
                .isEqualTo(10);
        assertThat(json("sr-p2mp", "2.json").at("/segments/0").toString())
                .contains("\"deliveryInterfaces\":[\"7\"],\"taggedDeliveries\":"
                        + "[{\"interface\":\"7\",\"vlan\":30},{\"interface\":\"7\",\"vlan\":20}]");
        assertThat(file("dot", TRUNKS, "tv.dot")).contains("xlabel=\"VLAN 10\"", " label=\"VLAN 30\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"p4runtime", "p4runtime-legacy", "smcroute"})
    void aFormatThatCannotSetTagsNamesWhoNeedsOne(String format) {
        Exporter exporter = Exporters.named(format);

        assertThatThrownBy(() -> export(exporter, tv(10, "2:7")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("group \"tv\": the source at \"1\" is in VLAN 10");
        assertThatThrownBy(() -> export(exporter, tv(null, "2:7.20")))
                .hasMessageContainingAll("member \"m2\"", "is in VLAN 20");
    }

    @Test
    void aTaggedCopyBesideTheStreamToTheNextDeviceIsRefused() {
        assertThatThrownBy(() -> file("ovs", tv(null, "1:2.20 2:7"), "1.bundle"))
                .hasMessageContaining("member \"m1\" at \"1\" is in VLAN 20 on port 2");
    }

    @ParameterizedTest
    @CsvSource({"0, 2:7, trees[].vlan", "10, 2:7.4095, trees[].members[].vlan"})
    void aPlanFromOutsideMustHaveRealVlans(int vlan, String member, String field) {
        assertThatThrownBy(() -> PlanJson.read(Json.MAPPER.valueToTree(tv(vlan, member))))
                .hasMessageContaining(field + " must be from 1 to 4094");
    }

    private static List<String> onosFlows(String name) throws IOException {
        return json("onos", name)
                .path("flows")
                .valueStream()
                .map(flow -> flow.path("selector").findValue("vlanId") + ": "
                        + flow.at("/treatment/instructions")
                                .valueStream()
                                .map(step -> firstOf(step, "vlanId", "port", "subtype", "type"))
                                .collect(Collectors.joining(" ")))
                .toList();
    }

    private static List<String> openDaylightFlows(String name) throws IOException {
        return json("opendaylight", name).findValues("flow-node-inventory:flow").stream()
                .map(flow -> flow.at("/0/match/vlan-match/vlan-id/vlan-id-present") + " "
                        + flow.at("/0/match/vlan-match/vlan-id/vlan-id") + ": "
                        + flow.findValue("action")
                                .valueStream()
                                .map(VlanExportTest::describe)
                                .collect(Collectors.joining(" ")))
                .toList();
    }

    private static String describe(JsonNode action) {
        if (action.has("pop-vlan-action")) {
            return "pop";
        }
        return action.has("push-vlan-action")
                ? "push"
                : action.at("/set-field/vlan-match/vlan-id/vlan-id").asText()
                        + action.at("/output-action/output-node-connector").asText();
    }

    private static String firstOf(JsonNode object, String... fields) {
        return object.path(
                        List.of(fields).stream().filter(object::has).findFirst().orElseThrow())
                .asText();
    }

    private static Plan tv(Integer vlan, String members) {
        return plan("tv", "232.1.1.1", inVlan(vlan, tree("1", "10.0.0.1", "1>2", members)));
    }

    private static JsonNode json(String format, String name) throws IOException {
        return Json.MAPPER.readTree(file(format, TRUNKS, name));
    }

    private static String file(String format, Plan plan, String name) {
        return export(Exporters.named(format), plan).stream()
                .filter(file -> file.name().equals(name))
                .findAny()
                .orElseThrow()
                .content();
    }

    private static List<ExportedFile> export(Exporter exporter, Plan plan) {
        return Exporters.exportOne(exporter, plan, List.of());
    }
}
