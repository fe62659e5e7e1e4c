package dev.coppice.it;

import static dev.coppice.cli.lab.LabNetwork.deviceId;
import static dev.coppice.it.Product.json;
import static dev.coppice.it.SwitchLab.health;
import static dev.coppice.it.SwitchLab.metric;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.cli.lab.LabHost;
import dev.coppice.controller.packet.HostFrames;
import dev.coppice.it.SwitchLab.Viewer;
import dev.coppice.released.Released;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The closed loop, with real switches and hosts. Each test has a lab and a network of its own, and posts no join or failure. */
class ControlIT extends WithSwitches {
    private static final String FOREIGN =
            "cookie=0x5, priority=40000,ip,in_port=9,dl_dst=01:00:5e:09:09:09,nw_src=10.0.0.1,nw_dst=232.9.9.9 actions=drop";

    @BeforeEach
    void buildLab() {
        lab = SwitchLab.grid(service, network);
    }

    @Test
    void findsTheLinksInEveryVersionOfOpenFlowAndKeepsThoseThatTheNetworkHas() {
        lab.switches.run("ovs-vsctl", "set", "bridge", "s1", "protocols=OpenFlow13");
        lab.switches.run("ovs-vsctl", "set", "bridge", "s2", "protocols=OpenFlow10,OpenFlow14");
        lab.send(
                json("{'type':'node.upsert','node':'far','device':'%s'}", deviceId(12)),
                json("{'type':'link.upsert','link':'own','a':'far','b':'%s','cost':3}", deviceId(11)));
        lab.await("", network -> network.path("links").size() == 1);
        Instance control = lab.play(3);

        JsonNode links = lab.awaitLinks();
        assertThat(links.findValuesAsText("link")).contains("own", "far:4-of:0000000000000008:3");
        assertThat(links)
                .allSatisfy(link -> assertThat(link.path("cost").asInt() + " "
                                + link.path("capacityMbps").asInt() + " " + link.has("bPort"))
                        .isEqualTo(link.path("link").asText().equals("own") ? "3 0 true" : "1 10000 true"));
        assertThat(health(control, "/q/health/ready").status()).isEqualTo(200);
        assertThat(metric(control, "switches", "")).isEqualTo(12);
        assertThat(control.log())
                .doesNotContain("warning", "does not say")
                .containsPattern("(?m)^\\d{4}-\\d\\d-\\d\\d [\\d:.]+ coppice: in control");
    }

    @Test
    void hostsOfEveryProtocolGetTheirStreamsAndTheirLeavesRemoveTheFlows() {
        lab.ofctl("add-flow", "s1", FOREIGN);
        lab.launchControl(lab.firstPort);
        lab.awaitLinks();
        lab.sender.send(V4);
        lab.sender.send(V6);
        LabHost modern = lab.addHost(12);
        LabHost old = lab.addHost(6);
        old.run(
                "sh",
                "-c",
                "echo 2 >/proc/sys/net/ipv4/conf/eth0/force_igmp_version; echo 1 >/proc/sys/net/ipv6/conf/eth0/force_mld_version");
        // These joins come before their groups.
        lab.watch(modern, V4, lab.sender.addressV4());
        lab.watch(old, V4, null);
        lab.define("tv", V4, lab.sender.addressV4());
        lab.define("six", V6, null);
        lab.awaitStreams();
        lab.watch(modern, V6, lab.sender.addressV6());
        lab.watch(old, V6, null);
        lab.awaitStreams();
        assertThat(Plans.served(lab.get("/plans/six")))
                .containsExactlyInAnyOrder(deviceId(12) + ":9", deviceId(6) + ":9");

        lab.viewers().forEach(lab::leave);
        Product.await()
                .untilAsserted(() -> assertThat(lab.flows())
                        .hasSize(3)
                        .contains("s1 " + FOREIGN)
                        .allMatch(flow -> flow.matches("s1 .*actions=drop")));
    }

    @Test
    void movesLoseNothingEvenAcrossAKill() {
        Instance control = lab.play(12, 7);
        List<String> before = lab.damage();
        for (int move = 0; move < 5; move++) {
            JsonNode hop = lab.hopInto(12);
            lab.price(hop, 10 << (2 * move));
            lab.awaitPlanWithout(hop);
            if (move == 3) {
                control.kill();
                lab.launchControl(lab.firstPort);
            }
            lab.awaitInstalled("tv");
        }
        lab.awaitStreams();
        assertThat(lab.damage()).isEqualTo(before);
    }

    @Test
    void aSecondControlStandsByAsASlaveAndTakesOverWithoutAnEventOrAWrite() {
        standByAndTakeOver(true);
    }

    @Test
    void soDoesOneThatMustWaitForTheHoldersPort() {
        standByAndTakeOver(false);
    }

    private void standByAndTakeOver(boolean hasItsOwnPort) {
        Instance first = lab.play(12);
        Product.await()
                .until(() -> lab.flows().size()
                        == 1 + lab.get("/plans/tv").at("/trees/0/links").size());
        // The flows of priority 0 come last, once a switch's counters have been read.
        Product.await()
                .until(() -> lab.allFlows().stream()
                                .filter(flow -> flow.contains("priority=0,"))
                                .count()
                        == 2 * 12);
        LongSupplier writes = lab.countWrites();
        Instance second = lab.launchControl(hasItsOwnPort ? lab.secondPort : lab.firstPort);
        Product.await().until(() -> second.log().contains("standing by"));
        assertThat(health(second, "/q/health/ready").body()).contains("DOWN", "standing by");
        if (hasItsOwnPort) {
            awaitRoles("slave");
        }

        first.stop();
        Product.await().until(() -> metric(second, "groups", "installed") == 1 && metric(second, "switches", "") == 12);
        assertThat(metric(second, "events_total", "")).isZero();
        assertThat(writes.getAsLong()).isZero();

        lab.post("tv", 12);
        Product.await().until(() -> writes.getAsLong() == 1);
    }

    @Test
    void aHolderThatWakesFromAStallChangesNothingAndStandsBy() {
        Instance first = lab.play(12);
        Instance second = lab.launchControl(lab.secondPort);
        awaitRoles("slave");
        double events = metric(first, "events_total", "");
        JsonNode hop = lab.hopInto(12);

        first.signal("STOP");
        lab.setPlugged(hop, false);
        lab.awaitPlanWithout(hop);
        lab.awaitStreams();
        lab.setPlugged(hop, true);
        lab.awaitLinks();
        lab.awaitInstalled("tv");
        first.signal("CONT");
        Product.await().until(() -> first.log().contains("standing by"));

        assertThat(metric(first, "events_total", "")).isEqualTo(events);
        Product.await().until(() -> health(second, "/q/health/ready").status() == 200);
        assertThat(second.log()).doesNotContain("another master");
        lab.awaitStreams();
    }

    @Test
    void pulledAndSilentlyCutCablesAndARebootAreRepaired() {
        lab.play(12, 6);
        JsonNode pulled = lab.hopInto(12);
        lab.setPlugged(pulled, false);
        lab.awaitPlanWithout(pulled);
        lab.awaitStreams();
        lab.setPlugged(pulled, true);
        lab.awaitLinks();
        lab.awaitInstalled("tv");

        JsonNode cut = lab.hopInto(12);
        lab.ofctl("mod-port", "s12", cut.path("toPort").asText(), "no-receive");
        lab.awaitPlanWithout(cut);
        lab.awaitStreams();
        lab.ofctl("mod-port", "s12", cut.path("toPort").asText(), "receive");
        lab.awaitLinks();

        lab.ofctl("del-flows", "s12");
        lab.switches.run("ovs-appctl", "bridge/reconnect", "s12");
        lab.awaitStreams();
        assertThat(lab.viewers()).allMatch(viewer -> viewer.reception().doubled() == 0);
    }

    @Test
    void aLeafWithoutItsControlChannelKeepsItsStreamHoldsUpNoRepairAndIsDrainedUntilItReturns() {
        Instance first = lab.play(4, 9);
        first.stop();
        Instance control = lab.launchControl(lab.firstPort, Map.of("COPPICE_OPENFLOW_SWITCH_TIMEOUT_SECONDS", "10"));
        Product.await().until(() -> metric(control, "switches", "") == 12);
        lab.awaitInstalled("tv");
        Viewer atLeaf = lab.viewers().get(0);
        long lost = atLeaf.reception().lost();

        Runnable reconnect = lab.cutControlChannel(4);
        Product.await().until(() -> control.log().contains("lost the connection"));
        JsonNode hop = lab.hopInto(9);
        lab.setPlugged(hop, false);
        lab.awaitPlanWithout(hop);
        lab.awaitStreams();

        lab.await("", network -> isDrained(network, 4));
        lab.awaitStreams();
        assertThat(atLeaf.reception().lost()).isEqualTo(lost);
        reconnect.run();
        lab.await("", network -> !isDrained(network, 4));
    }

    @Test
    void aTransitSwitchThatHangsWithItsPortsUpIsRoutedAround() {
        Instance control = lab.play(4);
        lab.hang(2);
        lab.await(
                "/plans/tv", plan -> !plan.path("trees").findValuesAsText("to").contains(deviceId(2)));
        lab.awaitStreams();
        lab.awaitInstalled("tv");

        assertThat(control.log()).contains(deviceId(2) + " neither answers nor returns the probes");
    }

    @Test
    void aHostCannotInjectWithALabelAndItsRubbishIsCounted() {
        Instance control = lab.play(12);
        Matcher label = Pattern.compile("dl_dst=(03:c0:[\\w:]+),nw_src").matcher(lab.ofctl("dump-flows", "s12"));
        assertThat(label.find()).isTrue();
        for (String bridge : List.of("s1", "s12")) {
            assertThat(lab.switches.run(
                            "ovs-appctl",
                            "ofproto/trace",
                            bridge,
                            "in_port=9,udp,nw_src=10.0.0.1,nw_dst=" + V4 + ",dl_dst=" + label.group(1)))
                    .contains("priority 39990")
                    .doesNotContain("output:");
        }

        byte[] report = HostFrames.old(true, V4);
        report[report.length - 1]++;
        lab.ofctl("packet-out", "s12", "in_port=9 packet=" + HexFormat.of().formatHex(report) + " actions=table");
        Product.await().until(() -> metric(control, "dropped_total", "malformed") == 1);
    }

    @Test
    void refusalsAreReportedForTheirGroupsAlone() {
        lab.ofctl("add-flow", "s1", FOREIGN);
        lab.play(6);
        lab.switches.run(
                "ovs-vsctl --id=@t create Flow_Table flow_limit=1 overflow_policy=refuse -- set bridge s6 flow_tables:0=@t"
                        .split(" ", -1));
        lab.define("rival", "232.9.9.9", "10.0.0.1");
        lab.post("rival", 1);
        lab.define("full", "232.8.8.8", null);
        lab.post("full", 6);
        lab.define("fine", "232.7.7.7", null);
        lab.post("fine", 1);

        lab.awaitInstalled("fine");
        JsonNode failed =
                lab.await("/installed?state=failed", page -> page.path("total").asInt() == 2);
        assertThat(failed.at("/control/running").asBoolean()).isTrue();
        assertThat(failed.at("/groups/0/reason").asText())
                .isEqualTo("\"of:0000000000000006\" refuses a flow: its table is full");
        assertThat(failed.at("/groups/1/reason").asText())
                .contains("somebody else's flow matches (10.0.0.1, 232.9.9.9)");

        lab.switches.run("ovs-vsctl", "clear", "bridge", "s6", "flow_tables");
        lab.awaitInstalled("full");
    }

    /** That release's own control wrote these flows. It was killed just after a move, so an old version is among them. */
    @Test
    void theFlowsOfTheLastReleaseAreTakenOverWithoutLosingAPacket() {
        // The cookies hold a hash of this id.
        lab.close();
        lab = SwitchLab.grid(service, "released");
        List<String> released = Released.V0_2.lines("control/flows.txt");
        released.stream().map(line -> line.split(" ", 2)).forEach(flow -> lab.ofctl("add-flow", flow[0], flow[1]));
        lab.sender.send(V4);
        lab.sender.send(V6);
        LabHost far = lab.addHost(12);
        lab.watch(far, V4, lab.sender.addressV4());
        lab.watch(far, V6, null);
        lab.watch(lab.addHost(7), V4, null);
        lab.awaitStreams();
        List<String> damage = lab.damage();
        List<String> roots =
                lab.flows().stream().filter(flow -> flow.startsWith("s1 ")).toList();
        lab.send(Released.V0_2.lines("control/events.jsonl").toArray(String[]::new));
        lab.await("", network -> network.at("/totals/served").asInt() == 3);

        lab.launchControl(lab.firstPort);
        int needed = Stream.of("tv", "six")
                .mapToInt(group ->
                        1 + lab.get("/plans/" + group).at("/trees/0/links").size())
                .sum();
        Product.await().until(() -> lab.flows().size() == needed);
        assertThat(released).containsAll(lab.flows()).containsAll(roots);

        JsonNode hop = lab.hopInto(12);
        lab.price(hop, 100_000);
        lab.awaitPlanWithout(hop);
        lab.awaitInstalled("tv");
        lab.awaitInstalled("six");
        lab.awaitStreams();
        assertThat(lab.damage()).isEqualTo(damage);
    }

    @Test
    void itWaitsForKafkaAtItsStartAndSaysWhenItsTokenIsRefused(@TempDir Path data) {
        int kafka = ControllerProcess.freePort();
        int http = ControllerProcess.freePort();
        try (Instance control = Instance.launch(
                Map.of("COPPICE_AUTH_READ_TOKEN", "a-token-that-is-not-the-right-one"),
                "control",
                "--network=late",
                "--openflow=0",
                "--port=0",
                "--server=http://127.0.0.1:" + http,
                "--bootstrap-servers=127.0.0.1:" + kafka)) {
            Product.await().until(() -> control.log().contains("waiting for Kafka"));
            assertThat(health(control, "/q/health/ready").body()).contains("DOWN", "no Kafka broker answers");
            try (Instance late = Instance.launch(
                    Map.of(
                            "COPPICE_AUTH_WRITE_TOKEN",
                            "the-token-that-the-service-takes",
                            "COPPICE_AUTH_READ_TOKEN",
                            "the-token-that-lets-one-read-it"),
                    "serve",
                    "--data=" + data.resolve("late"),
                    "--port=" + http,
                    "--kafka-port=" + kafka)) {
                late.awaitReady();
                Product.await()
                        .untilAsserted(() ->
                                assertThat(control.log()).contains("answered 401", "set COPPICE_AUTH_READ_TOKEN"));
            }
        }
    }

    @Test
    void itKeepsTheFlowsWhenKafkaGoes(@TempDir Path data) {
        lab.close();
        try (Instance own = Instance.start("serve", data.resolve("own"), STEADY)) {
            lab = SwitchLab.grid(own, "loop");
            Instance control = lab.play(12);
            own.kill();
            Product.await().until(() -> control.log().contains("Kafka does not answer; the flows stay"));
            assertThat(health(control, "/q/health/ready").status()).isEqualTo(503);
            lab.awaitStreams();
        }
    }

    private void awaitRoles(String role) {
        Product.await()
                .until(() -> lab.switches
                                .run("ovs-vsctl", "--bare", "--columns=role", "list", "controller")
                                .lines()
                                .filter(role::equals)
                                .count()
                        == 12);
    }

    private static boolean isDrained(JsonNode network, int device) {
        return network.path("nodes")
                .valueStream()
                .anyMatch(node -> node.path("node").asText().equals(deviceId(device))
                        && node.path("drained").asBoolean());
    }
}
