package dev.coppice.it;

import static dev.coppice.cli.lab.LabNetwork.deviceId;
import static dev.coppice.it.SwitchLab.metric;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.cli.lab.LabHost;
import dev.coppice.cli.lab.LabNetwork.End;
import dev.coppice.it.SwitchLab.Viewer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Head-ends, VLANs, receivers and neighbours on the switches, with real hosts. */
class OnAirIT extends WithSwitches {
    private static final String OTHER = "239.1.1.1";

    @Test
    void aHeadEndThatIsUnpluggedOrSilentIsReplacedAndAHostGetsTheSourceThatItNames() {
        build(3, "1:1-2:2", "2:1-3:2");
        LabHost spare = lab.addHost(3);
        Instance control = lab.launchControl(lab.firstPort);
        lab.awaitLinks();
        List.of(lab.sender, spare).forEach(host -> host.send(V4));
        send(
                "{'type':'group.upsert','group':'tv','address':'%s','rearrange':'always','sources':[{'node':'@1','port':9,'address':'10.0.0.1'},{'node':'@3','port':'s3-9','address':'10.0.0.2'}]}",
                V4);
        lab.watch(lab.switches.addHost(new End(1, 7)), V4, null);
        Viewer choosy = lab.watch(lab.switches.addHost(new End(1, 8)), V4, spare.addressV4());
        lab.awaitStreams();
        lab.leave(choosy);
        awaitSources(1);

        lab.switches.setPlugged(new End(1, 9), false);
        awaitSources(3);
        awaitProblem("tv", "source-down", "port 9 of " + deviceId(1) + " is down");

        // Its successor must know that the source is its own to take back.
        control.kill();
        lab.launchControl(lab.firstPort);
        lab.switches.setPlugged(new End(1, 9), true);
        awaitSources(1);

        lab.sender.pause(V4);
        awaitSources(3);
        awaitProblem("tv", "source-down", "silent");
    }

    @Test
    void theCountersShowRatesASilentSourceAndWhereAStreamStopsAndStraysAreListed() {
        build(3, "1:1-2:2", "2:1-3:2");
        shell("ovs-vsctl set bridge s1 protocols=OpenFlow13 -- set bridge s2 protocols=OpenFlow14");
        Instance control = lab.play(3);
        Viewer viewer = lab.viewers().get(0);
        lab.await(
                "/installed/tv",
                found -> found.at("/traffic/sources/0/packetsPerSecond").asInt() > 100);
        assertThat(metric(control, "source_sending", "tv")).isEqualTo(1);

        List<String> damage = lab.damage();
        lab.sender.pause(V4);
        lab.sender.send(OTHER);
        viewer.host().send(V4);
        viewer.host().join("239.9.9.9", null);
        lab.await(
                "/unmatched",
                lists -> lists.findValuesAsText("reason")
                                .containsAll(
                                        List.of("no group has this address", "group \"tv\" has no source at this port"))
                        && lists.path("senders").size() == 2
                        && lists.path("joins").findValuesAsText("address").contains("239.9.9.9"));
        viewer.host().pause(V4);
        awaitProblem("tv", "silent-source", "sends nothing");
        assertThat(metric(control, "stream_problems", "silent-source")).isEqualTo(1);
        assertThat(SwitchLab.health(control, "/q/metrics").body())
                .as("the metrics that the alerts and the manual name")
                .contains(Pattern.compile("coppice_control_\\w+")
                        .matcher(Product.read(Path.of("config/alerts.yml"))
                                + Product.read(Path.of("docs/switches/running.md")))
                        .results()
                        .map(name -> "\n" + name.group())
                        .toList());
        lab.sender.send(V4);
        lab.awaitStreams();
        assertThat(lab.damage()).isEqualTo(damage);

        lab.ofctl("add-flow", "s3", "priority=50000,udp,actions=drop");
        send(
                "{'type':'group.upsert','group':'tv','address':'%s','bandwidthMbps':0.01,'sources':[{'node':'@1','port':9,'address':'10.0.0.1'}]}",
                V4);
        awaitProblem("tv", "stops", "to \"" + deviceId(3));
        awaitProblem("tv", "over-bandwidth", "0.01 Mbit/s");
        assertThat(lab.get("/installed?problem=stops").path("total").asInt()).isEqualTo(1);
        assertThat(lab.get("/installed?problem=port-down").path("total").asInt())
                .isZero();
    }

    /** Switches 3 and 4 are ordinary access switches, with trunks to ports 5 of the first two. */
    @Test
    void sourcesAndMembersEachHaveTheirVlanAndAnUndeclaredOneIsPointedOut() {
        build(4, "1:1-2:2", "1:5-3:1", "2:5-4:1");
        LabHost encoder = lab.switches.addHost(new End(3, 6));
        List<LabHost> hosts = Stream.of(new End(4, 6), new End(4, 7), new End(3, 7), new End(2, 7))
                .map(lab.switches::addHost)
                .toList();
        shell(
                "for s in s3 s4; do ovs-vsctl del-controller $s; ovs-ofctl add-flow $s actions=NORMAL; done",
                "ovs-vsctl set port s3-6 tag=10 -- set port s3-7 tag=37 -- set port s4-6 tag=35 -- set port s4-7 tag=36");
        Instance control = lab.launchControl(lab.firstPort);
        lab.awaitLinks(1);
        List.of(V4, V6, OTHER).forEach(encoder::send);
        send("{'type':'group.upsert','group':'tv','address':'%s','sources':[{'node':'@1','port':5,'vlan':10}]}", V4);
        send("{'type':'group.upsert','group':'six','address':'%s','sources':[{'node':'@1','port':5,'vlan':10}]}", V6);
        send("{'type':'group.upsert','group':'vague','address':'%s','sources':[{'node':'@1','port':5}]}", OTHER);
        hosts.forEach(host -> lab.watch(host, V4, null));
        lab.watch(hosts.get(0), V6, null);
        lab.watch(hosts.get(1), OTHER, null);
        lab.awaitStreams();
        assertThat(Plans.served(lab.get("/plans/tv")))
                .containsExactlyInAnyOrder(
                        deviceId(2) + ":5.35", deviceId(2) + ":5.36", deviceId(1) + ":5.37", deviceId(2) + ":7");
        awaitProblem("vague", "undeclared-vlan", "VLAN tag");

        List<String> damage = lab.damage();
        LongSupplier writes = lab.countWrites();
        control.kill();
        lab.launchControl(lab.firstPort);
        lab.leave(lab.viewers().get(0));
        lab.await("/plans/tv", plan -> Plans.served(plan).size() == 3);
        lab.awaitInstalled("tv");
        lab.awaitStreams();
        assertThat(lab.damage()).isEqualTo(damage.subList(1, damage.size()));
        assertThat(writes.getAsLong()).as("the two flows that had the leaver").isEqualTo(2);
    }

    @Test
    void aReceiversTwoPortsArePairedAndAPortsLimitsAreKept() {
        build(3, "1:1-2:2", "2:1-3:2", "1:3-3:3");
        lab.launchControl(lab.firstPort);
        lab.awaitLinks();
        List.of(V4, OTHER).forEach(lab.sender::send);
        String twin =
                "{'type':'group.upsert','group':'%s','twin':'%s','address':'%s','bandwidthMbps':6,'sources':[{'node':'@1','port':9}]}";
        send(twin, "red", "blue", V4);
        send(twin, "blue", "red", OTHER);
        lab.watch(lab.switches.addHost(new End(3, 7)), V4, null);
        lab.watch(lab.switches.addHost(new End(3, 8)), OTHER, null);
        lab.await("/warnings?kind=unpaired-member", found -> found.path("total").asInt() == 2);

        send("{'type':'port.upsert','node':'@3','port':7,'receiver':'rx'}");
        send("{'type':'port.upsert','node':'@3','port':'s3-8','receiver':'rx'}");
        JsonNode plans =
                lab.await("/plans", found -> found.findValuesAsText("member").equals(List.of("rx", "rx")));
        assertThat(plans.findValues("trees").stream().flatMap(trees -> trees.findValuesAsText("link").stream()))
                .doesNotHaveDuplicates();
        lab.awaitStreams();

        send("{'type':'port.upsert','node':'@3','port':7,'receiver':'rx','allow':['239.0.0.0/8']}");
        send("{'type':'port.upsert','node':'@3','port':'s3-8','receiver':'rx','capacityMbps':5}");
        lab.await("", found -> found.at("/totals/served").asInt() == 0);
        lab.await(
                "/unmatched",
                lists -> lists.path("joins").findValuesAsText("refused").equals(List.of("true", "true")));
        send("{'type':'port.remove','node':'@3','port':7}");
        send("{'type':'port.remove','node':'@3','port':'s3-8'}");
        lab.await("", found -> found.at("/totals/served").asInt() == 2);
        lab.awaitStreams();
    }

    @Test
    void unicastRunsBesideTheStreamsByTheManualsRecipeAndNoDeclaredChannelLeaks() {
        build(3, "1:1-2:2", "2:1-3:2", "1:3-3:3");
        LabHost bystander = lab.addHost(2);
        LabHost rogue = lab.addHost(3);
        shell("ovs-ofctl mod-port s1 3 no-flood; ovs-ofctl mod-port s3 3 no-flood");
        IntStream.rangeClosed(1, 3)
                .forEach(device -> lab.ofctl(
                        "add-flows",
                        "s" + device,
                        Product.ROOT.resolve("docs/examples/unicast.flows").toString()));
        lab.launchControl(lab.firstPort);
        lab.awaitLinks();
        lab.define("tv", V4, lab.sender.addressV4());
        Product.await()
                .until(() -> lab.allFlows().stream()
                                .filter(flow -> flow.endsWith("priority=39990,ip,nw_dst=" + V4 + " actions=drop"))
                                .count()
                        == 3);
        for (String address : List.of(rogue.addressV4(), rogue.addressV6())) {
            Product.await().until(() -> isReached(bystander, address));
        }

        // Even a flow that floods everything gets only what no group has.
        IntStream.rangeClosed(1, 3).forEach(device -> lab.ofctl("add-flow", "s" + device, "priority=0,actions=NORMAL"));
        List.of(lab.sender, rogue).forEach(host -> host.send(V4));
        lab.sender.send(OTHER);
        lab.watch(bystander, OTHER, null);
        lab.awaitStreams();
        lab.leave(lab.viewers().get(0));
        lab.sender.pause(OTHER);
        long before = packetsAt(bystander);
        lab.await(
                "/installed/tv",
                found -> found.at("/traffic/sources/0/packetsPerSecond").asInt() > 100);
        lab.watch(lab.switches.addHost(new End(3, 7)), V4, lab.sender.addressV4());
        Product.await().until(() -> lab.viewers().get(0).reception().received() > 1000);
        assertThat(packetsAt(bystander) - before).as("probes and queries alone").isLessThan(500);
    }

    /** A closed port answers at once, and a host that is out of reach never. */
    private static boolean isReached(LabHost from, String address) {
        return from.run("bash", "-c", "LC_ALL=C timeout 1 bash -c ': >/dev/tcp/$0/9' \"$0\" 2>&1 || true", address)
                .contains("refused");
    }

    private static long packetsAt(LabHost host) {
        return Long.parseLong(
                host.run("awk", "$1 == \"eth0:\" { print $3 }", "/proc/net/dev").strip());
    }

    private void awaitSources(int device) {
        lab.await(
                "/plans/tv",
                plan -> plan.path("trees").findValuesAsText("source").equals(List.of(deviceId(device))));
        lab.awaitInstalled("tv");
        lab.awaitStreams();
    }

    private void awaitProblem(String group, String kind, String words) {
        lab.await(
                "/installed/" + group,
                found -> found.at("/traffic/problems")
                        .valueStream()
                        .anyMatch(problem -> problem.path("kind").asText().equals(kind)
                                && problem.path("message").asText().contains(words)));
    }
}
