package dev.coppice.it;

import static dev.coppice.it.Product.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.export.SamplePlans;
import dev.coppice.export.TreeNumbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From a topology file to packets: import, Kafka, apply, and a real Open vSwitch. */
class OpenVSwitchIT {
    private static final String NETWORK = "lab";
    private static final String GROUP = "232.1.1.1";
    private static final String GRID = OvsLab.EXAMPLES.resolve("grid.csv").toString();
    private static final String FOREIGN_FLOW =
            "cookie=0x5, priority=40000,ip,in_port=9,nw_src=10.9.9.9,nw_dst=232.1.1.1 actions=output:8";

    private final Events events = new Events(NETWORK);
    private final Map<String, String> sources = new HashMap<>(Map.of("s1", "10.0.0.1", "s12", "10.0.0.12"));
    private OvsLab lab;
    private Instance controller;

    @BeforeEach
    void startSwitch(@TempDir Path folder) {
        lab = new OvsLab(folder);
    }

    @AfterEach
    void stop() {
        if (controller != null) {
            controller.close();
        }
        if (lab != null) {
            lab.close();
        }
    }

    @Test
    void everyServedMemberGetsOneCopyThroughChurnFailuresAndARestart() throws IOException {
        Instance service = Instance.shared();
        assertThat(Product.run(
                                "import",
                                GRID,
                                "--network",
                                NETWORK,
                                "--server",
                                service.url().toString())
                        .err())
                .contains("sent: 29 added");
        // Somebody else has a flow of the same priority, and the very group id that the first tree would choose.
        int taken = TreeNumbers.preferred(
                SamplePlans.planIn(NETWORK, "tv", null), SamplePlans.tree("s1", null, "", ""), Integer.MAX_VALUE);
        lab.run("ovs-ofctl", "add-flow", "s1", FOREIGN_FLOW);
        lab.run(
                "ovs-ofctl",
                "-O",
                "OpenFlow14",
                "add-group",
                "s1",
                "group_id=" + taken + ",type=all,bucket=actions=output:8");
        List<String> foreign = lab.rules();
        Map<String, String> watched = lab.watching(
                "s1 in_port=9,udp,nw_src=10.0.0.1,nw_dst=" + GROUP,
                "s12 in_port=9,udp,nw_src=10.0.0.12,nw_dst=" + GROUP);
        String[] apply = {"apply", "--target", "ovs", "--network", NETWORK, "--bootstrap-servers", service.kafka()};
        controller = Instance.launch(watched, apply);

        send(
                json(
                        "{'type':'group.upsert','group':'tv','address':'%s','rearrange':'always','sources':[{'node':'s1','address':'10.0.0.1','port':'9'},{'node':'s12','address':'10.0.0.12','port':'9'}]}",
                        GROUP),
                join("a", "s2", "7"),
                join("b", "s5", "7"),
                join("shares-a-port", "s5", "7"),
                join("c", "s8", "s8-7"),
                join("at-the-source", "s1", "7"));
        expect("s1-7", "s2-7", "s5-7", "s8-7");

        send(
                join("d", "s10", "7"),
                join("e", "s3", "7"),
                json(
                        "{'type':'member.join','group':'tv','member':'homed','attachments':[{'node':'s6','port':'8'},{'node':'s4','port':'8'}]}"));
        send(events.leave("tv", "b"), events.leave("tv", "at-the-source"));
        expect("s10-7", "s2-7", "s3-7", "s5-7", "s8-7", "homed");

        lab.run("ovs-vsctl", "del-port", "s1-1", "--", "del-port", "s2-2");
        send(events.down("s1:1-s2:2"));
        expect("s10-7", "s2-7", "s3-7", "s5-7", "s8-7", "homed");

        // These two move members between the trees, and between attachments, while the old way still carries packets.
        send(json("{'type':'node.down','node':'s6'}"), json("{'type':'node.down','node':'s1'}"));
        Product.await().until(() -> lab.send("s1", "10.0.0.1", GROUP).isEmpty());
        expect("s10-7", "s2-7", "s3-7", "s5-7", "s8-7", "homed");
        send(
                json("{'type':'node.up','node':'s6'}"),
                json("{'type':'node.up','node':'s1'}"),
                join("at-the-source", "s1", "7"));
        expect("s1-7", "s10-7", "s2-7", "s3-7", "s5-7", "s8-7", "homed");

        lab.run("ovs-vsctl", "del-br", "s12");
        sources.remove("s12");
        send(json("{'type':'node.down','node':'s12'}"));
        expect("s1-7", "s10-7", "s2-7", "s3-7", "s5-7", "s8-7", "homed");

        controller.kill();
        send(events.leave("tv", "d"), events.leave("tv", "e"), join("f", "s11", "7"));
        service.http()
                .await(events.route("/plans/tv"), plan -> Plans.served(plan).contains("f"));
        lab.run("ovs-ofctl", "del-flows", "s5");
        controller = Instance.launch(watched, apply);
        expect("s1-7", "s11-7", "s2-7", "s5-7", "s8-7", "homed");

        send(
                json(
                        "{'type':'group.upsert','group':'rival','address':'%s','sources':[{'node':'s1','address':'10.9.9.9','port':'9'}]}",
                        GROUP),
                json("{'type':'member.join','group':'rival','member':'m','node':'s1','port':'7'}"));
        Product.await().until(() -> controller.log().contains("somebody else's flow matches (10.9.9.9, 232.1.1.1)"));

        send(json("{'type':'group.remove','group':'rival'}"), json("{'type':'group.remove','group':'tv'}"));
        Product.await()
                .untilAsserted(
                        () -> assertThat(lab.rules()).as(controller.log()).isEqualTo(foreign));
        assertThat(lab.states())
                .hasSizeGreaterThan(30)
                .allSatisfy(copies -> assertThat(byMember(copies)).doesNotHaveDuplicates());
    }

    @Test
    void portsWhoseNamesStartAlikeAreToldApartAndAnySourceIsCarried(@TempDir Path folder) throws IOException {
        for (String port : List.of("vhost-customer1", "vhost-customer12")) {
            lab.run("ovs-vsctl", "add-port", "s1", port, "--", "set", "interface", port, "type=dummy");
        }
        String group =
                "{'type':'group.upsert','network':'names','group':'%s','address':'232.1.1.1','sources':[{'node':'s1','port':'9'%s}]}";
        String member = "{'type':'member.join','network':'names','group':'%s','member':'m','node':'s1','port':'%s'}";
        String[] first = {
            json("{'type':'node.upsert','network':'names','node':'s1'}"),
            json(group, "one", json(",'address':'10.0.0.1'")),
            json(member, "one", "vhost-customer1")
        };
        Http http = Instance.shared().http();
        http.send("names", first);
        http.send("names", json(group, "any", ""), json(member, "any", "vhost-customer12"));
        controller = Instance.launch(
                lab.environment(),
                "apply",
                "--target",
                "ovs",
                "--network",
                "names",
                "--bootstrap-servers",
                Instance.shared().kafka());

        Product.await()
                .untilAsserted(() -> assertThat(lab.send("s1", "10.0.0.2", GROUP))
                        .as(controller.log())
                        .containsExactly("vhost-customer12"));
        Product.await()
                .untilAsserted(
                        () -> assertThat(lab.send("s1", "10.0.0.1", GROUP)).containsExactly("vhost-customer1"));
        http.send("names", json("{'type':'group.remove','group':'any'}"));
        Product.await().until(() -> lab.send("s1", "10.0.0.2", GROUP).isEmpty());
        assertThat(lab.send("s1", "10.0.0.1", GROUP)).containsExactly("vhost-customer1");

        String plans = Product.run(Product.command("replay", "-"), String.join("\n", first))
                .out();
        Product.run(Product.command("export", "-", "--format", "ovs", "--out", folder.toString()), plans);
        assertThat(lab.run("sh", "-c", "! ovs-ofctl bundle s1 \"$0/s1.bundle\" 2>&1", folder.toString()))
                .contains("vhost-customer1");
    }

    @Test
    void exportedBundlesLoadTwiceAndCarryBothIpVersions(@TempDir Path folder) throws IOException {
        String group =
                "{'type':'group.upsert','network':'lab','group':'%s','address':'%s','sources':[{'node':'s1','address':'%s','port':'9'}]}";
        String member = "{'type':'member.join','network':'lab','group':'%s','member':'%s','node':'%<s','port':'%s'}";
        String lines = Product.run("import", GRID, "--network", NETWORK).out()
                + String.join(
                        "\n",
                        json(group, "four", GROUP, "10.0.0.1"),
                        json(group, "six", "ff3e::8000:1", "2001:db8::1"),
                        json(member, "four", "s12", "7"),
                        json(member, "six", "s12", "s12-8"),
                        json(member, "six", "s4", "7"));
        String plans = Product.run(Product.command("replay", "-"), lines).out();
        Product.Result export =
                Product.run(Product.command("export", "-", "--format", "ovs", "--out", folder.toString()), plans);
        assertThat(export.status()).as(export.err()).isZero();

        lab.run(
                "sh",
                "-ec",
                "cd \"$0\"; for file in *.bundle *.bundle; do ovs-ofctl bundle ${file%.bundle} $file; done",
                folder.toString());

        assertThat(lab.send("s1", "10.0.0.1", GROUP)).containsExactly("s12-7");
        assertThat(lab.send("s1", "2001:db8::1", "ff3e::8000:1")).containsExactlyInAnyOrder("s12-8", "s4-7");
        assertThat(lab.send("s1", "10.0.0.2", GROUP)).as("another source").isEmpty();
        assertThat(lab.send("s12", "10.0.0.1", GROUP))
                .as("another incoming port")
                .isEmpty();
    }

    @Test
    void exportedBundlesGiveEachMemberExactlyItsTag(@TempDir Path folder) {
        String group =
                "{'type':'group.upsert','network':'lab','group':'%s','address':'%<s','sources':[{'node':'s1','port':'9'%s}]}";
        String member = "{'type':'member.join','network':'lab','group':'%s','member':'%s','node':%s}";
        String asSent = "232.1.1.2";
        List<String> places = List.of(
                "'s1','port':9,'vlan':20",
                "'s1','port':9",
                "'s1','port':9,'vlan':10",
                "'s4','port':7,'vlan':20",
                "'s4','port':7,'vlan':30",
                "'s4','port':7");
        StringBuilder lines = new StringBuilder(
                Product.run("import", GRID, "--network", NETWORK).out());
        lines.append(json(group, GROUP, json(",'vlan':10")) + "\n" + json(group, asSent, ""));
        for (String address : List.of(GROUP, asSent)) {
            places.forEach(place -> lines.append("\n" + json(member, address, places.indexOf(place), json(place))));
        }
        String plans =
                Product.run(Product.command("replay", "-"), lines.toString()).out();
        Product.Result export =
                Product.run(Product.command("export", "-", "--format", "ovs", "--out", folder.toString()), plans);
        assertThat(export.status()).as(export.err()).isZero();

        lab.run(
                "sh",
                "-ec",
                "cd \"$0\"; for file in *.bundle *.bundle; do ovs-ofctl bundle ${file%.bundle} $file; done",
                folder.toString());

        assertThat(lab.trace("s1", "dl_vlan=10,nw_dst=" + GROUP))
                .containsExactlyInAnyOrder("s1-9.20", "s1-9", "s4-7.20", "s4-7.30", "s4-7");
        assertThat(lab.trace("s1", "dl_vlan=11,nw_dst=" + GROUP))
                .as("another VLAN")
                .isEmpty();
        assertThat(lab.trace("s1", "nw_dst=" + GROUP)).as("no VLAN").isEmpty();
        assertThat(lab.trace("s1", "nw_dst=" + asSent))
                .containsExactlyInAnyOrder("s1-9.10", "s1-9.20", "s4-7.20", "s4-7.30", "s4-7");
        assertThat(lab.trace("s1", "dl_vlan=11,nw_dst=" + asSent))
                .containsExactlyInAnyOrder("s1-9.10", "s1-9.20", "s4-7.20", "s4-7.30", "s4-7.11");
    }

    private static String join(String member, String node, String port) {
        return json("{'type':'member.join','group':'tv','member':'%s','node':'%s','port':'%s'}", member, node, port);
    }

    private static void send(String... events) {
        Instance.shared().http().send(NETWORK, events);
    }

    /** All sources carry the same stream, so together they must give each member one copy. */
    private void expect(String... ports) {
        Product.await().untilAsserted(() -> {
            List<String> copies = sources.entrySet().stream()
                    .flatMap(source -> lab.send(source.getKey(), source.getValue(), GROUP).stream())
                    .toList();
            assertThat(byMember(copies)).as(controller.log()).containsExactlyInAnyOrder(ports);
        });
    }

    private static List<String> byMember(List<String> ports) {
        return ports.stream()
                .map(port -> Set.of("s6-8", "s4-8").contains(port) ? "homed" : port)
                .toList();
    }
}
