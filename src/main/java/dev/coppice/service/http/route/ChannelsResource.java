package dev.coppice.service.http.route;

import dev.coppice.event.MembershipAction.GroupUpsert;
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

    public record ChannelList(List<GroupChannels> groups) {}

    ChannelsResource(Lookup lookup) {
        this.lookup = lookup;
    }

    @GET
    @Operation(summary = "List the address and the sources of every group that has an address")
    public ChannelList list(@RestPath String network) {
        List<GroupUpsert> groups = lookup.network(network)
                .read(view -> view.plans()
                        .flatMap(plan -> view.definition(plan.group()).stream())
                        .toList());
        return new ChannelList(groups.stream()
                .flatMap(group -> Stream.ofNullable(group.address())
                        .map(address -> new GroupChannels(group.group(), address, group.sources())))
                .toList());
    }
}
