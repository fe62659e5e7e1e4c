package dev.coppice.service.http.route;

import dev.coppice.io.topology.Difference;
import dev.coppice.io.topology.ImportedTopology;
import dev.coppice.io.topology.TopologyFile;
import dev.coppice.io.topology.TopologyReader;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.service.Service;
import dev.coppice.service.http.Bodies;
import dev.coppice.service.kafka.EventSender;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.MediaType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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

    private final EventSender sender;
    private final Bulkhead parsing = new Bulkhead("import", 1, Duration.ofSeconds(30));

    /** The summary says what the file was taken for, and where its costs came from. */
    public record Imported(int accepted, int nodes, int links, String summary, List<String> warnings) {}

    TopologyResource(Service service) {
        sender = service.sender();
    }

    @POST
    @Consumes(MediaType.WILDCARD)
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
            InputStream body) {
        ReadOptions options = ReadOptions.parse(option -> switch (option) {
            case "cost" -> cost;
            case "layer" -> layer;
            case "columns" -> columns;
            case "header" -> header;
            case "units" -> units;
            case "states" -> states;
            case "ends" -> ends;
            default -> null;
        });
        byte[] bytes = Bodies.read(body);
        return parsing.run(() -> {
            List<String> warnings = new ArrayList<>();
            TopologyFile file = read(new TopologyReader(options, warnings::add), bytes, name);
            ImportedTopology topology = file.topology();
            Difference events = topology.changesFrom(ImportedTopology.EMPTY);
            sender.send(events.inBatches(network).stream().map(sender::record).toList());
            return new Imported(
                    events.actions().size(),
                    topology.nodes().size(),
                    topology.links().size(),
                    file.summary(),
                    warnings.stream().limit(MOST_WARNINGS).toList());
        });
    }

    private static TopologyFile read(TopologyReader reader, byte[] bytes, @Nullable String name) {
        try {
            return reader.read(new ByteArrayInputStream(bytes));
        } catch (IOException | InputException e) {
            throw new InputException((name == null ? "the file" : Wording.quote(name)) + ": " + e.getMessage(), e);
        }
    }
}
