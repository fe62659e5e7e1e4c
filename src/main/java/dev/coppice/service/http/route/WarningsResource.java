package dev.coppice.service.http.route;

import dev.coppice.planner.check.Warning;
import dev.coppice.planner.check.WarningKind;
import dev.coppice.planner.check.Warnings;
import dev.coppice.service.http.AtOwner;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** What is valid in a network, but probably a mistake. */
@Path("/v1/networks/{network}/warnings")
@AtOwner
public final class WarningsResource {
    private static final int USUAL_LIMIT = 100;
    private static final int LARGEST_LIMIT = 1000;

    private final Lookup lookup;

    /** The total is of those with the kind that was asked for, listed or not. */
    public record WarningList(List<Warning> warnings, int total) {}

    WarningsResource(Lookup lookup) {
        this.lookup = lookup;
    }

    @GET
    @Operation(summary = "List what is valid, but probably a mistake")
    public WarningList list(
            @RestPath String network, @RestQuery @Nullable String kind, @RestQuery @Nullable String limit) {
        List<WarningKind> all = List.of(WarningKind.values());
        List<WarningKind> kinds = kind == null || kind.isEmpty() ? all : List.of(Parameters.choice("kind", kind, all));
        int most = Parameters.limit(limit, USUAL_LIMIT, LARGEST_LIMIT);
        Warnings warnings = new Warnings(lookup.network(network).snapshot().facts());
        return new WarningList(
                warnings.list(kinds::contains, most),
                kinds.stream().mapToInt(warnings::count).sum());
    }
}
