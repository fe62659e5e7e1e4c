package dev.coppice.controller.opendaylight;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.controller.driver.Abilities;
import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.rest.ControllerApi;
import dev.coppice.controller.rest.RestClient;
import dev.coppice.controller.rest.RestClient.Answer;
import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.source.ObservedLink;
import dev.coppice.export.rules.Cookies;
import dev.coppice.export.rules.OpenDaylightJson;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import dev.coppice.text.Json;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * OpenDaylight's OpenFlow plugin. Flows go into its configuration store, so that it restores them itself to a switch that
 * comes back, and they count as installed once the switch lists them.
 */
public final class OpenDaylightApi implements ControllerApi {
    private static final Pattern NODE = Pattern.compile("openflow:(\\d{1,20})");
    private static final Pattern DEVICE = Pattern.compile("of:[0-9a-f]{16}");

    private final RestClient client;
    private final OpenDaylightFlows flows;
    private final FlowStore store;
    private final SwitchTables switches;
    private volatile @Nullable Restconf dialect;

    public OpenDaylightApi(RestClient client, ControlContext context) {
        this.client = client;
        flows = new OpenDaylightFlows(Cookies.of(context.network()));
        store = new FlowStore(client);
        switches = new SwitchTables(client, context.log()::warning);
    }

    /** An audit fills the store from the switch, which would undo a write beside it. */
    @Override
    public Abilities abilities() {
        return new Abilities(
                Abilities.TransitionKind.VERSIONED,
                Set.of(),
                /* readsWhileWriting= */ false,
                /* movesAtOnce= */ 16,
                /* lateAfter= */ Duration.ofSeconds(4),
                /* lostAfter= */ Duration.ofMinutes(5));
    }

    @Override
    public Inventory inventory() {
        JsonNode topology = topology();
        Set<String> devices = new HashSet<>();
        topology.path("node").forEach(node -> device(node.path("node-id")).ifPresent(devices::add));
        List<ObservedLink> arcs = new ArrayList<>();
        for (JsonNode link : topology.path("link")) {
            end(link.path("source"), "source")
                    .ifPresent(from -> end(link.path("destination"), "dest")
                            .ifPresent(to -> arcs.add(new ObservedLink(from, to, null))));
        }
        return new Inventory(devices, arcs);
    }

    @Override
    public boolean isDown(DevicePort port) {
        Answer answer = client.get(paths().port(OpenDaylightJson.nodeId(port.device()), port.port()));
        JsonNode connector = Restconf.field(answer.json(), "node-connector").path(0);
        return Restconf.field(connector, "state").path("link-down").asBoolean()
                || Restconf.field(connector, "configuration").asText().contains("PORT-DOWN");
    }

    @Override
    public boolean isDevice(String id) {
        return DEVICE.matcher(id).matches();
    }

    @Override
    public PortNames ports() {
        return OpenDaylightJson.PORTS;
    }

    @Override
    public Table audit(String device) {
        String node = OpenDaylightJson.nodeId(device);
        JsonNode listed = store.flows(paths(), node);
        Set<ForwardingEntry> stored = flows.readOwn(device, listed);
        Set<ForwardingEntry> inForce = check(device).inForce();
        List<ObjectNode> lacking = new ArrayList<>();
        ObjectNode probes = flows.probesToController();
        if (listed.valueStream().noneMatch(flow -> flow.path("id").equals(probes.path("id")))) {
            lacking.add(probes);
        }
        // A controller that has lost its store could never delete these, and one with older ones would bring those
        // back.
        inForce.stream()
                .filter(flow -> !stored.contains(flow))
                .map(flows::write)
                .forEach(lacking::add);
        store.apply(paths(), node, lacking.stream().map(FlowStore.Edit::writing).toList()).values().stream()
                .findFirst()
                .ifPresent(reason -> {
                    throw new DeviceException(client.name() + " refuses a flow: " + reason);
                });
        return new Table(inForce, Set.of(), stored);
    }

    @Override
    public Table check(String device) {
        ObjectNode own = Json.MAPPER
                .createObjectNode()
                .put("cookie", Long.toUnsignedString(flows.cookies().versioned()))
                .put("cookie_mask", Long.toUnsignedString(-1));
        return new Table(
                flows.readOwn(device, switches.flows(paths(), OpenDaylightJson.nodeId(device), own)),
                Set.of(),
                Set.of());
    }

    @Override
    public Map<EntryChange, String> store(String device, List<EntryChange> changes) {
        List<ForwardingEntry> newRoots = changes.stream()
                .filter(EntryChange::addsPlainEntry)
                .map(EntryChange::entry)
                .toList();
        Set<EntryKey> rivals = newRoots.isEmpty() ? Set.of() : rivals(device, newRoots);
        Map<EntryChange, String> refused = new HashMap<>();
        Map<String, EntryChange> sent = new HashMap<>();
        List<FlowStore.Edit> edits = new ArrayList<>();
        for (EntryChange change : changes) {
            ForwardingEntry flow = change.entry();
            if (change.after() != null && rivals.contains(flow.key())) {
                refused.put(change, "another application has a flow with the same match");
            } else {
                sent.put(flows.id(flow), change);
                edits.add(
                        change.after() == null
                                ? new FlowStore.Edit(flows.id(flow), null)
                                : FlowStore.Edit.writing(flows.write(flow)));
            }
        }
        // Viewers wait for writes, and nobody for deletions.
        edits.sort(Comparator.comparing(edit -> edit.flow() == null));
        store.apply(paths(), OpenDaylightJson.nodeId(device), edits)
                .forEach((id, reason) -> refused.put(sent.get(id), reason));
        return refused;
    }

    @Override
    public Duration patience() {
        return Duration.ofSeconds(switches.areReadDirectly() ? 3 : 15);
    }

    /** Finds the dialect too, at first and whenever the last one has stopped working. */
    private JsonNode topology() {
        Restconf known = dialect;
        Answer telling = null;
        for (Restconf paths :
                known == null ? Restconf.candidates(client.options().url()) : List.of(known)) {
            Answer answer = client.get(paths.topology());
            JsonNode topology = Restconf.field(answer.json(), "topology").path(0);
            if ((answer.isSuccess() && topology.has("topology-id")) || Restconf.isMissing(answer)) {
                dialect = paths;
                return topology;
            }
            telling = telling == null || telling.status() == 404 ? answer : telling;
        }
        dialect = null;
        switches.reset();
        throw client.unexpected(Objects.requireNonNull(telling), Restconf.message(telling));
    }

    /** What others' flows match. A switch would replace one of them with a flow that matches the same. */
    private Set<EntryKey> rivals(String device, List<ForwardingEntry> wanted) {
        ObjectNode filter = Json.MAPPER.createObjectNode();
        if (wanted.size() == 1) {
            filter.set("match", OpenDaylightFlows.match(wanted.get(0)));
        }
        return switches.flows(paths(), OpenDaylightJson.nodeId(device), filter)
                .valueStream()
                .filter(other -> !flows.isOwn(other))
                .flatMap(other -> OpenDaylightFlows.read(device, other).stream())
                .map(ForwardingEntry::key)
                .collect(Collectors.toSet());
    }

    private Restconf paths() {
        Restconf paths = dialect;
        if (paths == null) {
            throw new DeviceException(client.name() + " does not answer");
        }
        return paths;
    }

    private static Optional<DevicePort> end(JsonNode end, String side) {
        String port = OpenDaylightFlows.portNumber(end.path(side + "-tp"));
        return device(end.path(side + "-node"))
                .filter(device -> port.matches("\\d+"))
                .map(device -> new DevicePort(device, port));
    }

    private static Optional<String> device(JsonNode nodeId) {
        Matcher node = NODE.matcher(nodeId.asText());
        return node.matches() ? Optional.of("of:%016x".formatted(new BigInteger(node.group(1)))) : Optional.empty();
    }
}
