package dev.coppice.service.http.route;

import dev.coppice.service.http.AtOwner;
import dev.coppice.service.kafka.InstallationLog;
import dev.coppice.status.Heartbeat;
import dev.coppice.status.Unmatched;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** The senders, joins and cables that {@code coppice control} sees and does not act on. */
@Path("/v1/networks/{network}/unmatched")
@AtOwner
public final class UnmatchedResource {
    private final Lookup lookup;
    private final InstallationLog log;

    /** The lists are empty unless a control is running. */
    public record UnmatchedLists(
            InstalledResource.@Nullable ControlState control,
            @com.fasterxml.jackson.annotation.JsonUnwrapped Unmatched unmatched) {}

    UnmatchedResource(InstallationLog log, Lookup lookup) {
        this.lookup = lookup;
        this.log = log;
    }

    @GET
    @Operation(
            summary =
                    "List the senders that no group declares, the joins that made no member, and the cables that are no link")
    public UnmatchedLists list(@RestPath String network) {
        InstallationLog.Reports reports = log.of(lookup.network(network).id(), List.of());
        Heartbeat beat = reports.heartbeat();
        return new UnmatchedLists(
                InstalledResource.control(reports),
                beat != null && reports.running() ? beat.unmatched() : Unmatched.NONE);
    }
}
