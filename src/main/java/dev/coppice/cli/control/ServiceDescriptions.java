package dev.coppice.cli.control;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.cli.imports.ServiceClient;
import dev.coppice.controller.sense.NetworkDescription;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.io.topology.ImportedTopology;
import dev.coppice.io.topology.raw.ElementState;
import dev.coppice.status.GroupChannels;
import dev.coppice.text.Json;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Asks the service's routes what a network is like. */
record ServiceDescriptions(ServiceClient client) implements Supplier<NetworkDescription> {
    @Override
    public NetworkDescription get() {
        ImportedTopology topology = client.topology();
        JsonNode channels = client.get("/channels").orElse(Json.MAPPER.missingNode());
        Predicate<ElementState> isDown = state -> Boolean.FALSE.equals(state.up());
        Predicate<ElementState> isDrained = state -> Boolean.TRUE.equals(state.drained());
        return new NetworkDescription(
                topology.nodes(),
                topology.links(),
                where(topology.nodeStates(), isDown),
                where(topology.nodeStates(), isDrained),
                where(topology.linkStates(), isDown),
                where(topology.linkStates(), isDrained),
                list(channels.path("groups"), GroupChannels.class),
                list(channels.path("ports"), PortUpsert.class));
    }

    private static <T> List<T> list(JsonNode array, Class<T> type) {
        return array.valueStream()
                .map(item -> Json.MAPPER.convertValue(item, type))
                .toList();
    }

    private static Set<String> where(Map<String, ElementState> states, Predicate<ElementState> test) {
        return states.entrySet().stream()
                .filter(state -> test.test(state.getValue()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
