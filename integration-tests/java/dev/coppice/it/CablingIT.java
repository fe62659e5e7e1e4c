package dev.coppice.it;

import static dev.coppice.cli.lab.LabNetwork.deviceId;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.cli.lab.LabHost;
import dev.coppice.cli.lab.LabNetwork.End;
import dev.coppice.controller.packet.HostFrames;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Cables and hosts as untidy networks have them. */
class CablingIT extends WithSwitches {
    private static final String LINK =
            "{'type':'link.upsert','link':'%s','a':'@1','aPort':'%s','b':'@2','bPort':'%s','cost':%d,'tags':['own']}";

    @Test
    void linksWorkThroughABridgeAndATunnelAndBesideLldpAndListeners() {
        build(2, "1:1-2:1");
        shell(
                "ovs-vsctl set interface s1-1 lldp:enable=true -- set interface s2-1 lldp:enable=true",
                "for end in s1-1 s2-1; do echo 1 >/proc/sys/net/ipv6/conf/$end/forwarding; done");
        lan("plain", 0, new End(1, 2), new End(2, 2));
        tunnel(3);
        send(LINK, "lldp", 1, 1, 5);
        lab.launchControl(lab.firstPort);
        lab.awaitLinks(3);
        lab.sender.send(V4);
        lab.define("tv", V4, null);
        lab.watch(lab.addHost(2), V4, null);
        for (JsonNode link : lab.awaitLinks(3)) {
            lab.awaitLinks(3)
                    .forEach(other -> lab.price(other, other.path("link").equals(link.path("link")) ? 1 : 50));
            lab.await("/plans/tv", plan -> plan.at("/trees/0/links/0/link").equals(link.path("link")));
            lab.awaitInstalled("tv");
            lab.awaitStreams();
        }

        // A host on the bridge joins the stream while its link is down.
        lab.switches.setPlugged(new End(1, 2), false);
        lab.await(
                "",
                found -> found.findValuesAsText("downReason").equals(List.of("port 2 of " + deviceId(1) + " is down")));
        inject(2, 2, HostFrames.old(true, V4));
        lab.await("/plans/tv", plan -> Plans.served(plan).size() == 2);
        lab.switches.setPlugged(new End(1, 2), true);
        lab.awaitLinks(3);
        lab.await("/plans/tv", plan -> Plans.served(plan).size() == 1);
    }

    @Test
    void aCableKeepsItsOneLinkAndASharedSegmentIsNamed() {
        build(3, "1:1-2:1", "1:2-2:2");
        send(LINK, "named", "s1-1", "s2-1", 7);
        send(LINK, "renumbered", 2, 2, 8);
        send("{'type':'link.drain','link':'renumbered'}");
        lab.await("", found -> found.path("links").size() == 2);
        Instance control = lab.launchControl(lab.firstPort);
        lab.sender.send(V4);
        lab.define("tv", V4, null);
        lab.watch(lab.addHost(2), V4, null);
        lab.awaitStreams();

        shell("ovs-vsctl del-port s2-2", "ovs-vsctl add-port s2 s2-2 -- set interface s2-2 ofport_request=14");
        shell("ovs-vsctl del-port s1-1", "ovs-vsctl add-port s1 s1-1 -- set interface s1-1 ofport_request=11");
        lab.await("", found -> found.findValuesAsText("bPort").contains("14"));
        shell("ip link add s1-3 type veth peer name s2-3", plug(new End(1, 3)));
        send(LINK, "posted", 3, 3, 9);
        shell(plug(new End(2, 3)));
        assertThat(lab.awaitLinks(3))
                .extracting(link -> link.path("cost") + " " + link.path("drained"))
                .containsExactlyInAnyOrder("7 false", "8 true", "9 false");
        lab.awaitInstalled("tv");
        lab.awaitStreams();
        assertThat(lab.hopInto(2).path("link").asText()).isEqualTo("named");

        lan("hub", 0x4000, new End(1, 4), new End(2, 4), new End(3, 4));
        lab.await("/unmatched", lists -> lists.path("cables").size() >= 2);
        assertThat(control.log()).contains("shared segment, with port 4 of " + deviceId(1));
    }

    @Test
    void oldPickyAndSnoopedHostsAndTheSwitchsOwnAreHeard() {
        build(2, "1:1-2:1");
        lab.sender.send(V4);
        LabHost oldest = lab.switches.addHost(new End(2, 6));
        oldest.run("sh", "-c", "echo 1 >/proc/sys/net/ipv4/conf/eth0/force_igmp_version");
        LabHost strict = lab.switches.addHost(new End(2, 7));
        strict.run("sh", "-c", "echo 1 >/proc/sys/net/ipv4/conf/all/rp_filter");
        LabHost picky = lab.switches.addHost(new End(2, 8));
        // An access switch in front of it drops what comes from 0.0.0.0, and snoops.
        shell(
                "ovs-vsctl del-port s2-8 -- add-br access -- set bridge access datapath_type=netdev mcast_snooping_enable=true",
                "ip link add s2-5 type veth peer name uplink; ip link set uplink up",
                plug(new End(2, 5)),
                "ovs-vsctl add-port access s2-8 -- add-port access uplink",
                "ovs-ofctl add-flow access ip,nw_src=0.0.0.0,actions=drop");
        // They have all joined before anybody listens, so only a query finds them.
        List.of(oldest, strict, picky).forEach(host -> lab.watch(host, V4, null));
        lab.launchControl(lab.firstPort);
        lab.define("tv", V4, null);
        lab.awaitStreams();

        shell("ip link set s2 up", "ip address add %s/32 dev s2 autojoin".formatted(V4));
        lab.await("/plans/tv", plan -> Plans.served(plan).contains(deviceId(2) + ":local"));
        Product.await()
                .until(() -> Long.parseLong(shell("awk '$1 == \"s2:\" { print $3 }' /proc/net/dev")
                                .strip())
                        > 500);
    }

    @Test
    void joinsAndLeavesAreHeardBehindASnoopingBridgeThatIsAQuerierOfIgmpV2() {
        build(2, "1:1-2:1");
        LabHost host = lab.switches.addHost(new End(2, 8));
        lan("lan", 0, new End(2, 5));
        shell("ovs-vsctl del-port s2-8; ip link set s2-8 master lan; ip address add 10.0.0.254/24 dev lan");
        lab.launchControl(lab.firstPort);
        lab.sender.send(V4);
        lab.define("tv", V4, lab.sender.addressV4());
        lab.awaitLinks();
        shell(
                "ip link set lan type bridge mcast_snooping 1 mcast_query_use_ifaddr 1 mcast_query_interval 200 mcast_querier 1",
                "ip link set s2-5-lan type bridge_slave mcast_router 2");
        Product.await().until(() -> host.run("cat", "/proc/net/igmp").matches("(?s).*eth0[^\\n]*V2.*"));

        SwitchLab.Viewer viewer = lab.watch(host, V4, lab.sender.addressV4());
        lab.awaitStreams();
        lab.leave(viewer);
        lab.await("/plans/tv", plan -> plan.path("trees").isEmpty());
    }

    private void lan(String name, int passedAddresses, End... ends) {
        shell("ip link add %s type bridge mcast_snooping 0 group_fwd_mask %d".formatted(name, passedAddresses));
        for (End end : ends) {
            shell(
                    "ip link add %s type veth peer name %<s-lan; ip link set %<s-lan master %s up"
                            .formatted(end.interfaceName(), name),
                    plug(end));
        }
        shell("ip link set " + name + " up");
    }

    /** VXLAN over IPv6. Both ends are on one machine, which would keep its own addresses to itself, so the way between them translates. */
    private void tunnel(int port) {
        for (int device = 1; device <= 2; device++) {
            shell("""
                    ovs-vsctl add-br u$ -- set bridge u$ datapath_type=netdev other-config:hwaddr=02:00:00:00:00:01 \\
                      -- add-port u$ p$ -- set interface p$ type=patch ofport_request=1 options:peer=p%d \\
                      -- add-port s$ t$ -- set interface t$ type=vxlan ofport_request=%d options:remote_ip=fd0$::2
                    ip link set u$ up
                    ip address add fd0$::1/64 dev u$ nodad
                    ovs-appctl tnl/neigh/set u$ fd0$::2 02:00:00:00:00:01
                    ovs-ofctl add-flow u$ in_port=LOCAL,actions=1
                    ovs-ofctl add-flow u$ 'in_port=1,udp6,actions=set_field:fd0$::2->ipv6_src,set_field:fd0$::1->ipv6_dst,LOCAL'
                    """.formatted(3 - device, port).replace("$", Integer.toString(device)));
        }
    }

    private static String plug(End end) {
        return "ip link set %s up; ovs-vsctl add-port s%d %1$s -- set interface %1$s ofport_request=%d"
                .formatted(end.interfaceName(), end.device(), end.port());
    }

    private void inject(int device, int port, byte[] frame) {
        lab.ofctl(
                "packet-out",
                "s" + device,
                "in_port=" + port + " packet=" + HexFormat.of().formatHex(frame) + " actions=table");
    }
}
