package dev.coppice.it;

import static dev.coppice.it.Product.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.cli.lab.LabHost;
import dev.coppice.cli.lab.LabHost.Reception;
import dev.coppice.cli.lab.LabLayout;
import dev.coppice.cli.lab.LabNetwork;
import dev.coppice.cli.lab.LabNetwork.End;
import dev.coppice.controller.packet.HostFrames;
import dev.coppice.io.topology.TopologyReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** The closed loop, with real switches and hosts. The steps share one lab, and post only groups and costs. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ControlIT {
    private static final String NETWORK = "loop";
    private static final String ROUTE = "/v1/networks/" + NETWORK;
    private static final String V4 = "232.1.1.1";
    private static final String V6 = "ff0e::1234";
    private static final String FOREIGN =
            "cookie=0x5, priority=40000,ip,in_port=9,dl_dst=01:00:5e:09:09:09,nw_src=10.0.0.1,nw_dst=232.9.9.9 actions=drop";

    private record Viewer(LabHost host, String group) {
        Reception reception() {
            return host.reception(group);
        }
    }

    private final List<Viewer> viewers = new ArrayList<>();
    private final List<AutoCloseable> started = new ArrayList<>();
    private LabLayout layout;
    private LabNetwork lab;
    private Instance service;
    private Instance control;
    private int openflow;

    @BeforeAll
    void start(@TempDir Path data) throws IOException {
        assumeTrue(
                LabNetwork.unmetNeeds().isEmpty() || System.getenv("CI") != null,
                () -> LabNetwork.unmetNeeds().orElseThrow());
        layout = new LabLayout(new TopologyReader(warning -> {})
                .read(List.of(OvsLab.EXAMPLES.resolve("grid.csv")))
                .topology());
        lab = layout.build();
        started.add(lab);
        service = Instance.start(
                "serve", data, Map.of("COPPICE_DAMPING_ENABLED", "false", "COPPICE_IDLE_SEARCH", "false"));
        started.add(service);
        openflow = LabNetwork.freePort();
    }

    @AfterAll
    void stop() throws Exception {
        for (AutoCloseable part : started) {
            part.close();
        }
    }

    @Test
    @Order(1)
    void findsTheLinksAndKeepsThoseThatTheNetworkHas() {
        lab.run(
                "ovs-vsctl",
                "set",
                "bridge",
                "s2",
                "protocols=OpenFlow14",
                "--",
                "set",
                "bridge",
                "s3",
                "protocols=OpenFlow14,OpenFlow15",
                "--",
                "set",
                "bridge",
                "s1",
                "protocols=OpenFlow15");
        send(
                json("{'type':'node.upsert','node':'head','device':'%s'}", LabNetwork.deviceId(1)),
                json("{'type':'link.upsert','link':'own','a':'head','b':'%s','cost':3}", LabNetwork.deviceId(2)));
        service.http().await(ROUTE, network -> network.path("links").size() == 1);
        lab.connectTo(openflow);
        ofctl("add-flow", "s1", FOREIGN);
        control = launchControl();

        JsonNode links = service.http()
                .await(
                        ROUTE,
                        network ->
                                network.path("links").size() == layout.cables().size())
                .path("links");
        assertThat(links.findValuesAsText("link")).contains("own", "head:3-of:0000000000000003:4");
        assertThat(links)
                .allSatisfy(link -> assertThat(link.path("cost").asInt() + " "
                                + link.path("capacityMbps").asInt() + " " + link.has("bPort"))
                        .isEqualTo(link.path("link").asText().equals("own") ? "3 0 true" : "1 10000 true"));
    }

    @Test
    @Order(2)
    void hostsOfEveryProtocolGetTheirStreams() {
        LabHost source = lab.addHost(new End(1, 9));
        source.send(V4);
        source.send(V6);
        LabHost modern = lab.addHost(new End(12, 9));
        LabHost old = lab.addHost(new End(6, 9));
        old.run(
                "sh",
                "-c",
                "echo 2 >/proc/sys/net/ipv4/conf/eth0/force_igmp_version; echo 1 >/proc/sys/net/ipv6/conf/eth0/force_mld_version");
        watch(modern, V4, source.addressV4());
        watch(old, V4, null);
        // These joins come before their groups.
        send(group("four", V4, "'address':'10.0.0.1',"), group("six", V6, ""));
        awaitStreams();
        watch(modern, V6, source.addressV6());
        watch(old, V6, null);
        awaitStreams();

        assertThat(Plans.served(plan("six")))
                .containsExactlyInAnyOrder(LabNetwork.deviceId(12) + ":9", LabNetwork.deviceId(6) + ":9");
        awaitInstalled("four");
        assertThat(health("/q/health/ready").status()).isEqualTo(200);
        assertThat(health("/q/metrics").body()).contains("coppice_control_switches{network=\"loop\",} 12.0");
    }

    @Test
    @Order(3)
    void movesLoseNothingEvenAcrossAKill() {
        List<String> before = damage();
        for (int move = 0; move < 6; move++) {
            long version = plan("four").path("version").asLong();
            String id = hop().path("link").asText();
            ObjectNode link = (ObjectNode) service.http()
                    .get(ROUTE)
                    .json()
                    .path("links")
                    .valueStream()
                    .filter(found -> found.path("link").asText().equals(id))
                    .findFirst()
                    .orElseThrow();
            send(link.retain("link", "a", "b", "aPort", "bPort")
                    .put("type", "link.upsert")
                    .put("cost", 10 << (2 * move))
                    .toString());
            service.http()
                    .await(ROUTE + "/plans/four", plan -> plan.path("version").asLong() > version);
            if (move == 4) {
                control.kill();
                control = launchControl();
            }
            awaitInstalled("four");
        }
        awaitStreams();

        assertThat(damage()).isEqualTo(before);
    }

    @Test
    @Order(4)
    void aSecondControlStandsByAndTakesOverWithoutAnEventOrAWrite() {
        Product.await()
                .until(() -> flows().size()
                        == 3
                                + plan("four").at("/trees/0/links").size()
                                + plan("six").at("/trees/0/links").size());
        List<String> flows = flows();
        Instance first = control;
        control = launchControl();
        Product.await().until(() -> control.log().contains("standing by"));
        assertThat(health("/q/health/ready").body()).contains("DOWN", "standing by");

        first.stop();
        Product.await().until(() -> health("/q/metrics").body().contains("state=\"installed\",} 2.0"));
        assertThat(health("/q/metrics").body()).contains("coppice_control_events_total{network=\"loop\",} 0.0");
        assertThat(flows()).containsExactlyInAnyOrderElementsOf(flows);
    }

    @Test
    @Order(5)
    void pulledAndSilentlyCutCablesAndARebootAreRepaired() {
        JsonNode pulled = hop();
        End end = new End(device(pulled.path("to")), pulled.path("toPort").asInt());
        lab.setPlugged(end, false);
        awaitWithout(pulled);
        lab.setPlugged(end, true);
        awaitAllLinks();

        JsonNode cut = hop();
        String bridge = "s" + device(cut.path("to"));
        ofctl("mod-port", bridge, cut.path("toPort").asText(), "no-receive");
        awaitWithout(cut);
        ofctl("mod-port", bridge, cut.path("toPort").asText(), "receive");
        awaitAllLinks();

        ofctl("del-flows", "s12");
        lab.run("ovs-appctl", "bridge/reconnect", "s12");
        awaitStreams();
    }

    @Test
    @Order(6)
    void aHostCannotInjectWithALabelAndItsRubbishIsCounted() {
        Matcher label = Pattern.compile("dl_dst=(03:c0:[\\w:]+),nw_src").matcher(ofctl("dump-flows", "s12"));
        assertThat(label.find()).isTrue();
        for (String bridge : List.of("s1", "s12")) {
            assertThat(lab.run(
                            "ovs-appctl",
                            "ofproto/trace",
                            bridge,
                            "in_port=9,udp,nw_src=10.0.0.1,nw_dst=" + V4 + ",dl_dst=" + label.group(1)))
                    .contains("Datapath actions: drop");
        }
        byte[] report = HostFrames.old(true, V4);
        report[report.length - 1]++;
        ofctl("packet-out", "s12", "in_port=9 packet=" + HexFormat.of().formatHex(report) + " actions=table");
        Product.await().until(() -> health("/q/metrics").body().contains("reason=\"malformed\",} 1.0"));
    }

    @Test
    @Order(7)
    void refusalsAreReportedForTheirGroupsAlone() {
        String join = "{'type':'member.join','group':'%s','member':'posted','node':'%s','port':'8'}";
        lab.run(
                "ovs-vsctl",
                "--id=@t",
                "create",
                "Flow_Table",
                "flow_limit=1",
                "overflow_policy=refuse",
                "--",
                "set",
                "bridge",
                "s6",
                "flow_tables:0=@t");
        send(
                group("rival", "232.9.9.9", "'address':'10.0.0.1',"),
                json(join, "rival", "head"),
                group("full", "232.8.8.8", ""),
                json(join, "full", LabNetwork.deviceId(6)),
                group("fine", "232.7.7.7", ""),
                json(join, "fine", "head"));
        awaitInstalled("fine");

        JsonNode failed = service.http()
                .await(
                        ROUTE + "/installed?state=failed",
                        page -> page.path("total").asInt() == 2);
        assertThat(failed.at("/control/running").asBoolean()).isTrue();
        assertThat(failed.at("/groups/0/reason").asText())
                .isEqualTo("\"of:0000000000000006\" refuses a flow: its table is full");
        assertThat(failed.at("/groups/1/reason").asText())
                .contains("somebody else's flow matches (10.0.0.1, 232.9.9.9)");

        lab.run("ovs-vsctl", "clear", "bridge", "s6", "flow_tables");
        awaitInstalled("full");
        Stream.of("rival", "full", "fine").forEach(group -> send(json("{'type':'group.remove','group':'%s'}", group)));
    }

    @Test
    @Order(8)
    void leavesRemoveTheFlowsButTheLossOfKafkaDoesNot() {
        List<Viewer> leaving = List.copyOf(viewers.subList(1, viewers.size()));
        viewers.removeAll(leaving);
        leaving.forEach(viewer -> viewer.host().leave(viewer.group()));
        service.http().await(ROUTE + "/plans/four", plan -> Plans.served(plan).size() == 1);
        Product.await()
                .until(() ->
                        flows().size() == 2 + plan("four").at("/trees/0/links").size());
        assertThat(flows()).contains(FOREIGN).noneMatch(flow -> flow.contains(V6));

        service.kill();
        Product.await().until(() -> control.log().contains("Kafka does not answer; the flows stay"));
        assertThat(health("/q/health/ready").status()).isEqualTo(503);
        awaitStreams();
    }

    private Instance launchControl() {
        Instance launched = Instance.launch(
                Map.of(),
                "control",
                "--network",
                NETWORK,
                "--openflow",
                "" + openflow,
                "--port",
                "0",
                "--server",
                service.url().toString(),
                "--bootstrap-servers",
                service.kafka());
        started.add(launched);
        return launched;
    }

    private Http.Answer health(String path) {
        Matcher url = Pattern.compile("http://[\\d.:]+").matcher(control.log());
        assertThat(url.find()).as(control.log()).isTrue();
        return new Http(URI.create(url.group()), Map.of()).get(path);
    }

    private static String group(String id, String address, String sourceAddress) {
        return json(
                "{'type':'group.upsert','group':'%s','address':'%s','rearrange':'always','sources':[{%s'node':'head','port':'9'}]}",
                id, address, sourceAddress.replace('\'', '"'));
    }

    private static int device(JsonNode node) {
        return node.asText().equals("head") ? 1 : Integer.parseInt(node.asText().substring("of:".length()), 16);
    }

    private void watch(LabHost host, String group, String source) {
        host.join(group, source);
        viewers.add(new Viewer(host, group));
    }

    private void awaitStreams() {
        for (Viewer viewer : viewers) {
            long enough = viewer.reception().received() + LabHost.PACKETS_PER_SECOND / 10;
            Product.await()
                    .untilAsserted(() -> assertThat(viewer.reception().received())
                            .as("%s%n%s", viewer.group(), control.log())
                            .isGreaterThan(enough));
        }
    }

    private List<String> damage() {
        return viewers.stream()
                .map(Viewer::reception)
                .map(got -> got.lost() + " lost, " + got.doubled() + " doubled")
                .toList();
    }

    private void awaitWithout(JsonNode hop) {
        service.http()
                .await(
                        ROUTE + "/plans/four",
                        plan -> !plan.path("trees").findValues("link").contains(hop.path("link")));
        awaitStreams();
    }

    private void awaitAllLinks() {
        service.http()
                .await(
                        ROUTE,
                        network -> network.path("links")
                                .valueStream()
                                .allMatch(link -> link.path("up").asBoolean()));
        awaitInstalled("four");
    }

    private void awaitInstalled(String group) {
        service.http()
                .await(
                        ROUTE + "/installed/" + group,
                        found -> found.path("state").asText().equals("installed"));
    }

    private JsonNode plan(String group) {
        return service.http().get(ROUTE + "/plans/" + group).json();
    }

    private JsonNode hop() {
        return plan("four").at("/trees/0/links/1");
    }

    /** All but the flows that send packets to the controller. */
    private List<String> flows() {
        return lab.run(
                        "sh",
                        "-c",
                        "for b in $(ovs-vsctl list-br); do ovs-ofctl -O OpenFlow14,OpenFlow15 --no-stats dump-flows $b; done")
                .lines()
                .filter(line -> line.contains("actions=") && !line.contains("CONTROLLER"))
                .map(String::strip)
                .toList();
    }

    private String ofctl(String... args) {
        return lab.run(Stream.concat(Stream.of("ovs-ofctl", "-O", "OpenFlow14,OpenFlow15"), Stream.of(args))
                .toArray(String[]::new));
    }

    private void send(String... events) {
        service.http().send(NETWORK, events);
    }
}
