package dev.coppice.cli.control;

import dev.coppice.cli.imports.ServiceClient;
import dev.coppice.controller.sense.NetworkDescription;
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
        List<GroupChannels> groups = client.get("/channels").stream()
                .flatMap(answer -> answer.path("groups").valueStream())
                .map(group -> Json.MAPPER.convertValue(group, GroupChannels.class))
                .toList();
        Predicate<ElementState> isDown = state -> Boolean.FALSE.equals(state.up());
        return new NetworkDescription(
                topology.nodes(),
                topology.links(),
                where(topology.nodeStates(), isDown),
                where(topology.nodeStates(), state -> Boolean.TRUE.equals(state.drained())),
                where(topology.linkStates(), isDown),
                groups);
    }

    private static Set<String> where(Map<String, ElementState> states, Predicate<ElementState> test) {
        return states.entrySet().stream()
                .filter(state -> test.test(state.getValue()))
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }
}
