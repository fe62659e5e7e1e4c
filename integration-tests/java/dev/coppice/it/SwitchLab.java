package dev.coppice.it;

import static dev.coppice.cli.lab.LabNetwork.deviceId;
import static dev.coppice.it.Product.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.cli.lab.LabHost;
import dev.coppice.cli.lab.LabHost.Reception;
import dev.coppice.cli.lab.LabNetwork;
import dev.coppice.cli.lab.LabNetwork.End;
import dev.coppice.cli.lab.LabNetwork.LabCable;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.awaitility.core.ConditionTimeoutException;

/** Real switches for one network of a service, with a sender at the first. */
public final class SwitchLab implements AutoCloseable {
    public static final String ADDRESS = "232.1.1.1";
    public static final int HOST_PORT = 9;
    private static final int GRID_SWITCHES = 12;
    private static final int COLUMNS = 4;
    private static final List<LabCable> GRID = Stream.concat(
                    IntStream.range(1, GRID_SWITCHES)
                            .filter(device -> device % COLUMNS != 0)
                            .mapToObj(device -> new LabCable(new End(device, 1), new End(device + 1, 2))),
                    IntStream.rangeClosed(1, GRID_SWITCHES - COLUMNS)
                            .mapToObj(device -> new LabCable(new End(device, 3), new End(device + COLUMNS, 4))))
            .toList();

    /** A host that has joined a group's address. */
    public record Viewer(LabHost host, String address) {
        public Reception reception() {
            return host.reception(address);
        }
    }

    public final LabNetwork switches;
    public final LabHost sender;

    /** Every switch knows both. */
    public final int firstPort = ControllerProcess.freePort();

    public final int secondPort = ControllerProcess.freePort();

    private final int count;
    private final List<LabCable> cables;
    private final Instance service;
    private final Events events;
    private final List<Instance> controls = new ArrayList<>();
    private final List<Viewer> viewers = new ArrayList<>();

    /** Twelve switches in three rows. Port 1 leads east, 2 west, 3 south and 4 north. */
    public static SwitchLab grid(Instance service, String network) {
        return new SwitchLab(service, network, GRID_SWITCHES, GRID);
    }

    public SwitchLab(Instance service, String network, int count, List<LabCable> cables) {
        this.count = count;
        this.cables = cables;
        switches = new LabNetwork(count, cables);
        sender = switches.addHost(new End(1, HOST_PORT));
        this.service = service;
        events = new Events(network);
        switches.connectTo(firstPort, secondPort);
    }

    public Instance launchControl(int port) {
        return launchControl(port, Map.of());
    }

    public Instance launchControl(int port, Map<String, String> environment) {
        Instance control = Instance.launch(
                environment,
                "control",
                "--network=" + events.network(),
                "--openflow=" + port,
                "--port=0",
                "--server=" + service.url(),
                "--bootstrap-servers=" + service.kafka());
        controls.add(control);
        return control;
    }

    /** Starts a control, and returns it when hosts at these switches get the group "tv". */
    public Instance play(int... viewersAt) {
        Instance control = launchControl(firstPort);
        awaitLinks();
        sender.send(ADDRESS);
        define("tv", ADDRESS, sender.addressV4());
        IntStream.of(viewersAt).forEach(device -> watch(addHost(device), ADDRESS, sender.addressV4()));
        awaitStreams();
        awaitInstalled("tv");
        return control;
    }

    public void send(String... json) {
        service.http().send(events.network(), json);
    }

    /** A group from the sender's port, with null for any source. */
    public void define(String group, String address, String source) {
        send(json(
                "{'type':'group.upsert','group':'%s','address':'%s','rearrange':'always','sources':[{%s'node':'%s','port':'%d'}]}",
                group, address, source == null ? "" : json("'address':'%s',", source), deviceId(1), HOST_PORT));
    }

    /** Posts a member, on a port that has no host. */
    public void post(String group, int device) {
        send(json(
                "{'type':'member.join','group':'%s','member':'m%d','node':'%s','port':'8'}",
                group, device, deviceId(device)));
    }

    public LabHost addHost(int device) {
        return switches.addHost(new End(device, HOST_PORT));
    }

    public Viewer watch(LabHost host, String address, String source) {
        host.join(address, source);
        viewers.add(new Viewer(host, address));
        return viewers.get(viewers.size() - 1);
    }

    public void leave(Viewer viewer) {
        viewers.remove(viewer);
        viewer.host().leave(viewer.address());
    }

    public List<Viewer> viewers() {
        return List.copyOf(viewers);
    }

    /** Each viewer's lost and doubled packets so far. */
    public List<String> damage() {
        return viewers.stream()
                .map(Viewer::reception)
                .map(got -> got.lost() + " lost, " + got.doubled() + " doubled")
                .toList();
    }

    public void awaitStreams() {
        for (Viewer viewer : viewers) {
            long enough = viewer.reception().received() + LabHost.PACKETS_PER_SECOND / 10;
            try {
                Product.await().until(() -> viewer.reception().received() > enough);
            } catch (ConditionTimeoutException e) {
                throw new AssertionError(
                        "%s gets nothing of %s%n%s%n%s"
                                .formatted(
                                        viewer.host().addressV4(),
                                        viewer.address(),
                                        logs(),
                                        String.join("\n", flows())),
                        e);
            }
        }
    }

    /** The network's links, once it has them all and they are up. */
    public JsonNode awaitLinks() {
        return awaitLinks(cables.size());
    }

    public JsonNode awaitLinks(int up) {
        return await(
                        "",
                        network -> network.path("links")
                                        .valueStream()
                                        .filter(link -> link.path("up").asBoolean())
                                        .count()
                                == up)
                .path("links");
    }

    public void awaitInstalled(String group) {
        await("/installed/" + group, found -> found.path("state").asText().equals("installed"));
    }

    /** A route below the network's own. */
    public JsonNode await(String route, Predicate<JsonNode> condition) {
        try {
            return service.http().await(events.route(route), condition);
        } catch (ConditionTimeoutException e) {
            throw new AssertionError(service.http().get(events.route(route)).body() + "\n" + logs(), e);
        }
    }

    public JsonNode get(String route) {
        return await(route, answer -> true);
    }

    /** The hop of "tv" into this switch. */
    public JsonNode hopInto(int device) {
        return get("/plans/tv")
                .at("/trees/0/links")
                .valueStream()
                .filter(hop -> number(hop.path("to")) == device)
                .findFirst()
                .orElseThrow();
    }

    public void awaitPlanWithout(JsonNode hop) {
        await("/plans/tv", plan -> !plan.path("trees").findValues("link").contains(hop.path("link")));
    }

    public void price(JsonNode link, int cost) {
        ObjectNode known = (ObjectNode) get("").path("links")
                .valueStream()
                .filter(found -> found.path("link").equals(link.path("link")))
                .findFirst()
                .orElseThrow();
        send(known.retain("link", "a", "b", "aPort", "bPort")
                .put("type", "link.upsert")
                .put("cost", cost)
                .toString());
    }

    public void setPlugged(JsonNode hop, boolean plugged) {
        switches.setPlugged(new End(number(hop.path("to")), hop.path("toPort").asInt()), plugged);
    }

    /** The switch keeps its flows, since it still has a controller to try. Returns what connects it again. */
    public Runnable cutControlChannel(int device) {
        String bridge = "s" + device;
        List<String> targets =
                switches.run("ovs-vsctl", "get-controller", bridge).lines().toList();
        switches.run(
                "ovs-vsctl",
                "set-controller",
                bridge,
                "unix:" + switches.folder().resolve("nobody.sock"));
        return () -> switches.run(Stream.concat(Stream.of("ovs-vsctl", "set-controller", bridge), targets.stream())
                .toArray(String[]::new));
    }

    /** The switch stops answering and forwarding, and its ports stay up. */
    public void hang(int device) {
        cutControlChannel(device);
        ofctl("del-flows", "s" + device);
    }

    /** From now on, counts the messages from controllers that change a flow. */
    public LongSupplier countWrites() {
        switches.run("ovs-appctl", "vlog/disable-rate-limit", "vconn");
        switches.run("ovs-appctl", "vlog/set", "vconn:file:dbg");
        return () -> Product.read(switches.folder().resolve("ovs-vswitchd.log"))
                .lines()
                .filter(line -> line.contains("controller-") && line.contains("received: OFPT_FLOW_MOD"))
                .count();
    }

    /** Every flow, after its bridge and a space. */
    public List<String> allFlows() {
        return IntStream.rangeClosed(1, count)
                .boxed()
                .flatMap(device -> ofctl("--no-stats", "dump-flows", "s" + device)
                        .lines()
                        .map(flow -> "s" + device + " " + flow.strip()))
                .toList();
    }

    /** The trees' main flows, and other people's. */
    public List<String> flows() {
        return allFlows().stream()
                .filter(flow -> !flow.matches(".*(cookie=0xc0b[df]|priority=4000[1-4],).*"))
                .toList();
    }

    public String ofctl(String... args) {
        return switches.run(
                Stream.concat(Stream.of("ovs-ofctl", "-O", "OpenFlow13,OpenFlow14,OpenFlow15"), Stream.of(args))
                        .toArray(String[]::new));
    }

    public static int number(JsonNode node) {
        return Integer.parseInt(node.asText().substring("of:".length()), 16);
    }

    public static Http.Answer health(Instance control, String path) {
        Pattern address = Pattern.compile("metrics are at (http://[\\d.:]+)");
        Matcher url = Product.await().until(() -> address.matcher(control.log()), Matcher::find);
        return new Http(URI.create(url.group(1)), Map.of()).get(path);
    }

    /** The value of the series that has this text among its labels; -1 if there is none. */
    public static double metric(Instance control, String name, String label) {
        return health(control, "/q/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("coppice_control_" + name + "{")
                        && line.contains(label.isEmpty() ? "" : "\"" + label + "\""))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .findFirst()
                .orElse(-1);
    }

    @Override
    public void close() {
        controls.forEach(Instance::close);
        switches.close();
    }

    private String logs() {
        return controls.stream().map(Instance::log).collect(Collectors.joining("\n"));
    }
}
