package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.cli.lab.LabHost;
import dev.coppice.cli.lab.LabNetwork;
import dev.coppice.cli.lab.LabNetwork.End;
import dev.coppice.cli.lab.LabNetwork.LabCable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A sender at switch 1 and a viewer at switch 4, with a way through 2 and one through 3, run by {@code control}. */
public final class DiamondLab implements AutoCloseable {
    private static final String ADDRESS = "232.1.1.1";
    private static final int HOST_PORT = 9;

    private final Instance service;
    private final Events events;
    private final String network;
    private final LabNetwork switches;
    private final LabHost viewer;
    private final Instance control;

    /** The switches connect to {@code switchPort}, and {@code target} is the option that leads {@code control} to them. */
    public DiamondLab(Instance service, String network, int switchPort, String... target) {
        this.service = service;
        this.network = network;
        events = new Events(network);
        control = Instance.launch(
                Map.of(),
                Stream.concat(
                                Stream.of(
                                        "control",
                                        "--network",
                                        network,
                                        "--port",
                                        "0",
                                        "--server",
                                        service.url().toString(),
                                        "--bootstrap-servers",
                                        service.kafka()),
                                Stream.of(target))
                        .toArray(String[]::new));
        switches = new LabNetwork(4, List.of(first(2), first(3), last(2), last(3)));
        switches.connectTo(switchPort);
        switches.addHost(new End(1, HOST_PORT)).send(ADDRESS);
        viewer = switches.addHost(new End(4, HOST_PORT));
    }

    /** The network, once it has all four links and they are up. */
    public JsonNode awaitLinks() {
        return service.http()
                .await(
                        events.route(""),
                        state -> state.path("links")
                                        .valueStream()
                                        .filter(link -> link.path("up").asBoolean())
                                        .count()
                                == 4);
    }

    /** Defines the group and its member, and returns when the stream has arrived. */
    public void play() {
        service.http()
                .send(
                        network,
                        Product.json(
                                "{'type':'group.upsert','group':'tv','address':'%s','rearrange':'always','sources':[{'node':'%s','port':'%d','address':'10.0.0.1'}]}",
                                ADDRESS, LabNetwork.deviceId(1), HOST_PORT),
                        Product.json(
                                "{'type':'member.join','group':'tv','member':'box','node':'%s','port':'%d'}",
                                LabNetwork.deviceId(4), HOST_PORT));
        viewer.join(ADDRESS, null);
        awaitPackets();
    }

    /** Groups with the same ends as the stream, which carry no packets. */
    public void addIdleGroups(int count) {
        for (int group = 0; group < count; group++) {
            service.http()
                    .send(
                            network,
                            Product.json(
                                    "{'type':'group.upsert','group':'g%d','address':'232.2.%d.%d','rearrange':'always','sources':[{'node':'%s','port':'%d'}]}",
                                    group, group / 256, group % 256, LabNetwork.deviceId(1), HOST_PORT),
                            Product.json(
                                    "{'type':'member.join','group':'g%d','member':'box','node':'%s','port':'%d'}",
                                    group, LabNetwork.deviceId(4), HOST_PORT));
        }
    }

    /** Returns when no switch has an old version of a tree. */
    public void awaitOneVersion(int groups) {
        Product.await()
                .pollInterval(Duration.ofMillis(500))
                .until(() -> IntStream.rangeClosed(1, 4)
                                .mapToLong(device -> ofctl("dump-flows", "s" + device)
                                        .lines()
                                        .filter(flow -> flow.matches(".*priority=(39999|40000),.*nw_dst=232\\..*"))
                                        .count())
                                .sum()
                        == 3L * groups);
    }

    /** Makes the way through this switch the cheaper one, and returns when the stream takes it. */
    public void prefer(int middle) {
        service.http()
                .send(
                        network,
                        "{'type':'batch','events':[%s,%s]}".formatted(priced(middle, 1), priced(5 - middle, 10)));
        awaitWayThrough(middle);
    }

    public void awaitWayThrough(int middle) {
        awaitInstalledThrough(service, events, middle);
        awaitPackets();
    }

    /** Returns once a plan of the group "tv" through this switch is on the devices. */
    static void awaitInstalledThrough(Instance service, Events events, int middle) {
        long version = service.http()
                .await(
                        events.route("/plans/tv"),
                        plan -> plan.path("trees").findValuesAsText("to").contains(LabNetwork.deviceId(middle)))
                .path("version")
                .asLong();
        service.http()
                .await(
                        events.route("/installed/tv"),
                        state -> state.path("installed").asLong() >= version);
    }

    /** The cable from this switch to the viewer's. */
    public void setPlugged(int middle, boolean plugged) {
        switches.setPlugged(last(middle).a(), plugged);
    }

    public LabHost.Reception reception() {
        return viewer.reception(ADDRESS);
    }

    public void awaitPackets() {
        long before = reception().received();
        Product.await()
                .untilAsserted(() ->
                        assertThat(reception().received()).as(control.log()).isGreaterThan(before + 50));
    }

    /** The stream's flows on all switches. */
    public List<String> flows() {
        return IntStream.rangeClosed(1, 4)
                .mapToObj(device -> ofctl("dump-flows", "s" + device))
                .flatMap(String::lines)
                .filter(flow -> flow.contains(ADDRESS))
                .toList();
    }

    String ofctl(String... arguments) {
        return switches.run(Stream.concat(Stream.of("ovs-ofctl", "-O", "OpenFlow13"), Stream.of(arguments))
                .toArray(String[]::new));
    }

    String log() {
        return control.log();
    }

    @Override
    public void close() {
        control.close();
        switches.close();
    }

    private static String priced(int middle, int cost) {
        return "{'type':'link.upsert','link':'%1$s:%3$d-%2$s:1','a':'%1$s','aPort':'%3$d','b':'%2$s','bPort':'1','cost':%4$d}"
                .formatted(LabNetwork.deviceId(1), LabNetwork.deviceId(middle), middle, cost);
    }

    private static LabCable first(int middle) {
        return new LabCable(new End(1, middle), new End(middle, 1));
    }

    private static LabCable last(int middle) {
        return new LabCable(new End(middle, 4), new End(4, middle));
    }
}
