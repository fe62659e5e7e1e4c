package dev.coppice.service.http.route;

import dev.coppice.plan.Plan;
import dev.coppice.service.Service;
import dev.coppice.service.http.Refusal;
import dev.coppice.service.kafka.UnavailableException;
import dev.coppice.service.live.LiveNetwork;
import dev.coppice.service.live.Networks;
import dev.coppice.text.Wording;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response.Status;
import java.util.Optional;

/** Finds what a path names, or says why it cannot. */
@Singleton
final class Lookup {
    private final Networks networks;

    Lookup(Service service) {
        networks = service.networks();
    }

    LiveNetwork network(String id) {
        Optional<LiveNetwork> found = networks.find(id);
        if (!networks.isOwnedHere(id)) {
            throw new UnavailableException("the network " + Wording.quote(id) + " is being loaded or moved; try again");
        }
        return found.orElseThrow(() -> new Refusal(Status.NOT_FOUND, "there is no network " + Wording.quote(id)));
    }

    /** With the latest lower bound. */
    Plan plan(LiveNetwork network, String group) {
        return network.read(view -> view.plan(group))
                .orElseThrow(() -> new Refusal(
                        Status.NOT_FOUND,
                        "there is no group " + Wording.quote(group) + " in network " + Wording.quote(network.id())));
    }
}
