package dev.coppice.service.http.route;

import dev.coppice.plan.Plan;
import dev.coppice.service.Service;
import dev.coppice.service.http.Refusal;
import dev.coppice.service.kafka.PlanFeed;
import io.smallrye.common.annotation.Blocking;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response.Status;
import jakarta.ws.rs.sse.Sse;
import jakarta.ws.rs.sse.SseEventSink;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;

/** Plans as server-sent events. */
@Path("/v1/networks/{network}/updates")
public final class UpdatesResource {
    private static final int MOST_READERS = 256;

    private final PlanFeed feed;

    UpdatesResource(Service service) {
        feed = service.feed();
    }

    @GET
    @Blocking
    @Produces(MediaType.SERVER_SENT_EVENTS)
    @Operation(summary = "Follow the plans as they are published")
    @APIResponse(
            responseCode = "200",
            description = "An endless stream of events, the data of each one plan",
            content = @Content(mediaType = MediaType.SERVER_SENT_EVENTS, schema = @Schema(implementation = Plan.class)))
    public void follow(@RestPath String network, @Context Sse sse, @Context SseEventSink sink) {
        if (feed.subscriberCount() >= MOST_READERS) {
            throw new Refusal(
                    Status.TOO_MANY_REQUESTS,
                    MOST_READERS + " readers follow this instance already; read the plans topic instead");
        }
        UpdateStream stream = new UpdateStream(network, sse, sink);
        feed.subscribe(stream);
        stream.comment("following");
    }
}
