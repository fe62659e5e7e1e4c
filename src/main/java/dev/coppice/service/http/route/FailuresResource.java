package dev.coppice.service.http.route;

import dev.coppice.planner.core.FailureSweep;
import dev.coppice.service.http.AtOwner;
import dev.coppice.service.live.LiveNetwork;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Every single failure, tried on copies of a network. */
@Path("/v1/networks/{network}/failures")
@AtOwner
public final class FailuresResource {
    private static final int USUAL_SIZE = 20;
    private static final int LARGEST_SIZE = 10_000;

    private final Lookup lookup;

    // One takes all the cores that there are.
    private final Bulkhead sweeps = new Bulkhead("failure ranking", 1, Duration.ofSeconds(2));

    /** The worst first, of so many that were tried. */
    public record Ranking(List<FailureSweep.Impact> failures, int total) {}

    FailuresResource(Lookup lookup) {
        this.lookup = lookup;
    }

    @GET
    @Operation(summary = "Rank the failures of single links, nodes or risks by what they would cost")
    public Ranking rank(@RestPath String network, @RestQuery @Nullable String of, @RestQuery @Nullable String limit) {
        FailureSweep.Target target = of == null || of.isEmpty()
                ? FailureSweep.Target.LINKS
                : Parameters.choice("of", of, List.of(FailureSweep.Target.values()));
        int size = Parameters.limit(limit, USUAL_SIZE, LARGEST_SIZE);
        LiveNetwork live = lookup.network(network);
        List<FailureSweep.Impact> all = sweeps.run(() -> FailureSweep.run(live.snapshot(), target));
        return new Ranking(all.stream().limit(size).toList(), all.size());
    }
}
