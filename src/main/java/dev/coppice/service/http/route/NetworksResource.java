package dev.coppice.service.http.route;

import dev.coppice.planner.core.Totals;
import dev.coppice.service.Service;
import dev.coppice.service.http.AtOwner;
import dev.coppice.service.http.Peers;
import dev.coppice.service.kafka.UnavailableException;
import dev.coppice.service.live.LiveNetwork;
import dev.coppice.text.Json;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** The networks of all instances, and the topology of one. */
@Path("/v1/networks")
public final class NetworksResource {
    private final Service service;
    private final Lookup lookup;
    private final Peers peers;

    public record NetworkList(List<NetworkSummary> networks) {}

    public record NetworkSummary(String network, int nodes, int links, String revision, Totals totals) {}

    NetworksResource(Service service, Lookup lookup, Peers peers) {
        this.service = service;
        this.lookup = lookup;
        this.peers = peers;
    }

    @GET
    @Operation(summary = "List the networks")
    public NetworkList list(HttpHeaders headers) {
        List<URI> others = service.streams().peers();
        Map<String, NetworkSummary> byId = new TreeMap<>();
        for (URI peer : Peers.isRelayed(headers) ? List.<URI>of() : others) {
            listOf(peer, headers).networks().forEach(summary -> byId.put(summary.network(), summary));
        }
        for (LiveNetwork network : service.networks().all()) {
            byId.put(
                    network.id(),
                    network.read(view -> new NetworkSummary(
                            network.id(), view.nodeCount(), view.linkCount(), network.revision(), view.totals())));
        }
        // Nothing is left of such a network but its version.
        byId.values()
                .removeIf(summary -> summary.nodes() == 0 && summary.totals().groups() == 0);
        return new NetworkList(List.copyOf(byId.values()));
    }

    @GET
    @Path("{network}")
    @AtOwner
    @Operation(summary = "Show a network's nodes and links, with their state and load")
    public NetworkState show(@RestPath String network) {
        return NetworkState.of(lookup.network(network));
    }

    private NetworkList listOf(URI peer, HttpHeaders headers) {
        HttpResponse<byte[]> answer = peers.ask(peer, "GET", "/v1/networks", headers, new byte[0]);
        if (answer.statusCode() != 200) {
            throw new UnavailableException("the instance at " + peer + " answers with status " + answer.statusCode());
        }
        try {
            return Json.MAPPER.readValue(answer.body(), NetworkList.class);
        } catch (IOException e) {
            throw Peers.silent(peer);
        }
    }
}
