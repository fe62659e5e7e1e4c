package dev.coppice.service.http.route;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.TopologyAction.PortUpsert;
import dev.coppice.planner.core.NetworkView;
import dev.coppice.service.http.AtOwner;
import dev.coppice.status.GroupChannels;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;

/** What a controller matches hosts' joins against. A plan names only the sources that are in use. */
@Path("/v1/networks/{network}/channels")
@AtOwner
public final class ChannelsResource {
    private final Lookup lookup;

    public record ChannelList(
            List<GroupChannels> groups,
            @JsonInclude(JsonInclude.Include.ALWAYS) List<PortUpsert> ports) {}

    ChannelsResource(Lookup lookup) {
        this.lookup = lookup;
    }

    @GET
    @Operation(
            summary = "List every group that has an address, with its sources, and what is stated about hosts' ports")
    public ChannelList list(@RestPath String network) {
        return lookup.network(network)
                .read(view -> new ChannelList(
                        view.plans()
                                .flatMap(plan -> view.definition(plan.group()).stream())
                                .flatMap(group -> channels(view, group))
                                .toList(),
                        view.ports()));
    }

    private static Stream<GroupChannels> channels(NetworkView view, GroupUpsert group) {
        return Stream.ofNullable(group.address())
                .map(address -> new GroupChannels(
                        group.group(),
                        address,
                        group.sources(),
                        group.bandwidthMbps(),
                        group.priority(),
                        view.twin(group.group()).orElse(null),
                        view.downSources(group.group()),
                        view.downReasons(group.group())));
    }
}
