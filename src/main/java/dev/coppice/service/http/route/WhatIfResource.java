package dev.coppice.service.http.route;

import dev.coppice.event.Event;
import dev.coppice.planner.core.Snapshot;
import dev.coppice.service.http.AtOwner;
import dev.coppice.service.http.Bodies;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** Events tried on a copy of a network. */
@Path("/v1/networks/{network}/what-if")
@AtOwner
public final class WhatIfResource {
    private final Lookup lookup;
    // Each holds a copy of a whole network.
    private final Bulkhead trials = new Bulkhead("what-ifs", 4, Duration.ofSeconds(2));

    WhatIfResource(Lookup lookup) {
        this.lookup = lookup;
    }

    @POST
    @Consumes(MediaType.WILDCARD)
    @Operation(summary = "Show the plans that events would cause, and change nothing")
    public Snapshot.WhatIf tryOut(@RestPath String network, HttpHeaders headers, InputStream body) {
        byte[] bytes = Bodies.read(body);
        return trials.run(() -> {
            List<Event> events = new ArrayList<>();
            EventBody.read(bytes, headers.getHeaderString(HttpHeaders.CONTENT_TYPE), network, events::add);
            return lookup.network(network).snapshot().whatIf(events);
        });
    }
}
