package dev.coppice.controller.onos;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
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
import dev.coppice.export.rules.OnosJson;
import dev.coppice.net.DevicePort;
import dev.coppice.net.PortNames;
import dev.coppice.text.Json;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/** ONOS. The flows belong to an application named after the network, and are in force once ONOS calls them ADDED. */
public final class OnosApi implements ControllerApi {
    private final RestClient client;
    private final String root;
    private final String application;
    private final Set<String> schemes = new ConcurrentSkipListSet<>(Set.of("of"));

    public OnosApi(RestClient client, ControlContext context) {
        this.client = client;
        root = client.options().url().toString().replaceFirst("(/onos(/v1)?)?/*$", "") + "/onos/v1";
        application =
                "dev.coppice.%012x".formatted(Cookies.of(context.network()).networkHash());
    }

    /** Every step takes one of ONOS's polls, however much it holds, so moves go in large numbers. */
    @Override
    public Abilities abilities() {
        return new Abilities(
                Abilities.TransitionKind.VERSIONED,
                Set.of(),
                /* readsWhileWriting= */ true,
                /* movesAtOnce= */ 256,
                /* lateAfter= */ Duration.ofSeconds(12),
                /* lostAfter= */ Duration.ofMinutes(2));
    }

    @Override
    public Inventory inventory() {
        // In this order, a switch that goes in between is not taken for one whose links have all failed.
        JsonNode links = list("/links", "links");
        Set<String> devices = new HashSet<>();
        for (JsonNode device : list("/devices", "devices")) {
            String id = device.path("id").asText();
            if (id.contains(":") && device.path("available").asBoolean()) {
                devices.add(id);
                schemes.add(id.substring(0, id.indexOf(':')));
            }
        }
        List<ObservedLink> arcs = new ArrayList<>();
        for (JsonNode link : links) {
            String megabits = link.at("/annotations/bandwidth").asText();
            Double capacity = megabits.matches("\\d{1,12}(\\.\\d+)?") ? Double.valueOf(megabits) : null;
            if (!link.path("state").asText().equals("INACTIVE")) {
                end(link.path("src"))
                        .ifPresent(from ->
                                end(link.path("dst")).ifPresent(to -> arcs.add(new ObservedLink(from, to, capacity))));
            }
        }
        return new Inventory(devices, arcs);
    }

    @Override
    public boolean isDown(DevicePort port) {
        return client.get(root + "/devices/" + encode(port.device()) + "/ports")
                .json()
                .path("ports")
                .valueStream()
                .anyMatch(listed -> OnosFlows.portNumber(listed.path("port")).equals(Optional.of(port.port()))
                        && !listed.path("isEnabled").asBoolean(true));
    }

    /** A device's id is a URI, and its scheme that of a protocol in use. */
    @Override
    public boolean isDevice(String id) {
        return id.contains(":") && schemes.contains(id.substring(0, id.indexOf(':')));
    }

    @Override
    public PortNames ports() {
        return OnosJson.PORTS;
    }

    @Override
    public Table audit(String device) {
        return check(device);
    }

    @Override
    public Table check(String device) {
        Table table = new Table(new HashSet<>(), new HashSet<>(), new HashSet<>());
        for (JsonNode entry : flows(device)) {
            String state = entry.path("state").asText();
            if (isOwn(entry) && !state.equals("REMOVED")) {
                OnosFlows.read(device, entry).ifPresent(flow -> {
                    (state.equals("ADDED") ? table.inForce() : table.unconfirmed()).add(flow);
                    if (state.equals("FAILED")) {
                        table.failed().add(flow);
                    }
                });
            }
        }
        return table;
    }

    @Override
    public Map<EntryChange, String> store(String device, List<EntryChange> changes) {
        // Deleting takes the id that ONOS gave the flow.
        Map<EntryKey, String> ids = new HashMap<>();
        Set<EntryKey> rivals = new HashSet<>();
        for (JsonNode entry : flows(device)) {
            OnosFlows.read(device, entry).ifPresent(flow -> {
                if (isOwn(entry)) {
                    ids.put(flow.key(), entry.path("id").asText());
                } else {
                    rivals.add(flow.key());
                }
            });
        }
        Map<EntryChange, String> refused = new HashMap<>();
        ArrayNode writes = Json.MAPPER.createArrayNode();
        ArrayNode deletions = Json.MAPPER.createArrayNode();
        for (EntryChange change : changes) {
            ForwardingEntry flow = change.entry();
            if (change.after() != null && rivals.contains(flow.key())) {
                refused.put(change, "another application has a flow with the same match");
            } else if (change.after() != null) {
                writes.add(OnosFlows.write(flow, application));
            } else if (ids.containsKey(flow.key())) {
                deletions.addObject().put("deviceId", device).put("flowId", ids.get(flow.key()));
            }
        }
        send("POST", "/flows?appId=" + application, writes);
        send("DELETE", "/flows", deletions);
        return refused;
    }

    /** ONOS asks each switch for its flows every five seconds, unless it is told otherwise. */
    @Override
    public Duration patience() {
        return Duration.ofSeconds(15);
    }

    private boolean isOwn(JsonNode entry) {
        return entry.path("appId").asText().equals(application);
    }

    private JsonNode flows(String device) {
        Answer answer = client.get(root + "/flows/" + encode(device));
        // ONOS says that of a device with no flows too.
        boolean none = answer.status() == 404 && answer.json().has("message");
        return none ? Json.MAPPER.createArrayNode() : list(answer, "flows");
    }

    private void send(String method, String path, ArrayNode flows) {
        if (!flows.isEmpty()) {
            Answer answer = client.send(
                    method, root + path, Json.MAPPER.createObjectNode().set("flows", flows));
            if (!answer.isSuccess()) {
                throw unexpected(answer);
            }
        }
    }

    private JsonNode list(String path, String name) {
        return list(client.get(root + path), name);
    }

    private JsonNode list(Answer answer, String name) {
        if (!answer.isSuccess() || !answer.json().path(name).isArray()) {
            throw unexpected(answer);
        }
        return answer.json().path(name);
    }

    private DeviceException unexpected(Answer answer) {
        return client.unexpected(answer, answer.json().path("message").asText());
    }

    private static Optional<DevicePort> end(JsonNode end) {
        return OnosFlows.portNumber(end.path("port"))
                .filter(port -> end.has("device"))
                .map(port -> new DevicePort(end.path("device").asText(), port));
    }

    private static String encode(String device) {
        return URLEncoder.encode(device, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("%3A", ":");
    }
}
