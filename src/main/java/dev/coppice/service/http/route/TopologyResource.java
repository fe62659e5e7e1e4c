package dev.coppice.service.http.route;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.io.topology.Difference;
import dev.coppice.io.topology.ImportedTopology;
import dev.coppice.io.topology.TopologyFile;
import dev.coppice.io.topology.TopologyReader;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.service.Service;
import dev.coppice.service.http.Bodies;
import dev.coppice.service.http.Peers;
import dev.coppice.service.kafka.EventSender;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import dev.coppice.text.Wording;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response.Status;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** A topology file, sent on as events. It removes nothing, so a file dropped on the wrong network cuts no tree. */
@Path("/v1/networks/{network}/topology")
public final class TopologyResource {
    private static final int MOST_WARNINGS = 100;

    private final Service service;
    private final Lookup lookup;
    private final Peers peers;
    private final EventSender sender;
    private final Bulkhead parsing = new Bulkhead("import", 1, Duration.ofSeconds(30));

    /** The summary says what the file was taken for, and where its costs came from. */
    public record Imported(int accepted, int nodes, int links, String summary, List<String> warnings) {}

    TopologyResource(Service service, Lookup lookup, Peers peers) {
        this.service = service;
        this.lookup = lookup;
        this.peers = peers;
        sender = service.sender();
    }

    @POST
    @Consumes(MediaType.WILDCARD)
    @Produces(MediaType.APPLICATION_JSON)
    @ResponseStatus(202)
    @APIResponseSchema(value = Imported.class, responseCode = "202", responseDescription = "Kafka has its events")
    @Operation(summary = "Add the nodes and links of a topology file")
    public Imported upload(
            @RestPath String network,
            @RestQuery @Nullable String name,
            @RestQuery @Nullable String cost,
            @RestQuery @Nullable String layer,
            @RestQuery @Nullable String columns,
            @RestQuery @Nullable String header,
            @RestQuery @Nullable String units,
            @RestQuery @Nullable String states,
            @RestQuery @Nullable String ends,
            @RestQuery @Nullable String defaultCapacity,
            @RestQuery @Nullable String delayPerKm,
            @RestQuery @Nullable String keep,
            HttpHeaders headers,
            InputStream body) {
        boolean keeps = keep != null && Parameters.choice("keep", keep, List.of(true, false));
        ReadOptions options = ReadOptions.parse(option -> switch (option) {
            case "cost" -> cost;
            case "layer" -> layer;
            case "columns" -> columns;
            case "header" -> header;
            case "units" -> units;
            case "states" -> states;
            case "ends" -> ends;
            case "default-capacity" -> defaultCapacity;
            case "delay-per-km" -> delayPerKm;
            default -> null;
        });
        byte[] bytes = Bodies.read(body);
        return parsing.run(() -> {
            List<String> warnings = new ArrayList<>();
            TopologyFile file = read(new TopologyReader(options, warnings::add), bytes, name);
            ImportedTopology topology = file.topology();
            Difference events = topology.changesFrom(
                    keeps ? running(network, headers) : ImportedTopology.EMPTY,
                    Difference.Missing.KEEP,
                    Difference.Unstated.KEEP);
            sender.send(events.inBatches(network).stream().map(sender::record).toList());
            return new Imported(
                    events.actions().size(),
                    topology.nodes().size(),
                    topology.links().size(),
                    file.summary(),
                    warnings.stream().limit(MOST_WARNINGS).toList());
        });
    }

    /** The route as a whole is not passed on to the network's owner, since without {@code keep} it needs none. */
    private ImportedTopology running(String network, HttpHeaders headers) {
        Optional<URI> owner = service.networks().isOwnedHere(network)
                ? Optional.empty()
                : service.streams().remoteOwner(network);
        if (owner.isEmpty()) {
            boolean isNew = service.networks().find(network).isEmpty()
                    && service.networks().isOwnedHere(network);
            return isNew
                    ? ImportedTopology.EMPTY
                    : ImportedTopology.ofAnswer(Json.write(NetworkState.of(lookup.network(network))))
                            .orElseThrow();
        }
        String path = "/v1/networks/" + URLEncoder.encode(network, UTF_8).replace("+", "%20");
        HttpResponse<byte[]> answer = peers.ask(owner.get(), "GET", path, headers, new byte[0]);
        return answer.statusCode() == Status.NOT_FOUND.getStatusCode()
                ? ImportedTopology.EMPTY
                : ImportedTopology.ofAnswer(new String(answer.body(), UTF_8))
                        .orElseThrow(() -> Peers.silent(owner.get()));
    }

    private static TopologyFile read(TopologyReader reader, byte[] bytes, @Nullable String name) {
        try {
            return reader.read(new ByteArrayInputStream(bytes));
        } catch (IOException | InputException e) {
            throw new InputException((name == null ? "the file" : Wording.quote(name)) + ": " + e.getMessage(), e);
        }
    }
}
