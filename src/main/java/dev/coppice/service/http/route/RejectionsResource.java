package dev.coppice.service.http.route;

import dev.coppice.service.Service;
import dev.coppice.service.kafka.Rejection;
import dev.coppice.service.kafka.RejectionLog;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The end of the rejected topic. */
@Path("/v1/rejections")
public final class RejectionsResource {
    private final RejectionLog log;

    public record Rejections(List<Rejection> rejections) {}

    RejectionsResource(Service service) {
        log = service.rejections();
    }

    @GET
    @Operation(summary = "List the events that were rejected last")
    public Rejections recent(@RestQuery @Nullable String network, @RestQuery @Nullable String limit) {
        int most = Parameters.limit(limit, RejectionLog.KEPT, RejectionLog.KEPT);
        return new Rejections(log.recent().stream()
                .filter(rejection -> network == null || network.equals(rejection.network()))
                .limit(most)
                .toList());
    }
}
