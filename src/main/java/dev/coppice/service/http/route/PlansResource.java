package dev.coppice.service.http.route;

import dev.coppice.export.Exporter;
import dev.coppice.export.Exporters;
import dev.coppice.plan.Plan;
import dev.coppice.service.http.AtOwner;
import dev.coppice.service.live.LiveNetwork;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The current plans of a network. */
@Path("/v1/networks/{network}/plans")
@AtOwner
public final class PlansResource {
    private final Lookup lookup;

    PlansResource(Lookup lookup) {
        this.lookup = lookup;
    }

    @GET
    @Operation(summary = "List the current plans")
    public Page list(@RestPath String network, @RestQuery @Nullable String after, @RestQuery @Nullable String limit) {
        return Page.of(lookup.network(network), plan -> true, after, limit);
    }

    @GET
    @Path("{group}")
    @Produces({MediaType.APPLICATION_JSON, Export.ZIP})
    @Operation(summary = "Show one plan, as it is or exported")
    @APIResponse(
            responseCode = "200",
            description = "The plan, or with a format its files",
            content = {
                @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(oneOf = {Plan.class, Export.class})),
                @Content(mediaType = Export.ZIP, schema = @Schema(type = SchemaType.STRING, format = "binary"))
            })
    public Response show(
            @RestPath String network, @RestPath String group, @RestQuery @Nullable String format, HttpHeaders headers) {
        LiveNetwork live = lookup.network(network);
        Plan plan = lookup.plan(live, group);
        if (format == null) {
            return Response.ok(plan, MediaType.APPLICATION_JSON).build();
        }
        Exporter exporter = Exporters.named(format);
        List<Plan> all = live.read(view -> view.plans().toList());
        Export export = new Export(exporter.name(), Exporters.exportOne(exporter, plan, all));
        return Objects.toString(headers.getHeaderString(HttpHeaders.ACCEPT), "").contains(Export.ZIP)
                ? export.asArchive(group)
                : Response.ok(export, MediaType.APPLICATION_JSON).build();
    }
}
