package dev.coppice.controller.rest;

import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.targets.Target;
import dev.coppice.controller.targets.TargetParts;
import dev.coppice.controller.targets.Term;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** A controller that stands for its devices. It is a source of their topology and a driver, and hears no hosts. */
public record RestTarget(
        RestClient client, BiFunction<RestClient, ControlContext, ControllerApi> newApi, ControlContext context)
        implements Target {
    @Override
    public String description() {
        return client.name();
    }

    @Override
    public TargetParts takeOver(Term term) {
        ControllerApi api = newApi.apply(client, context);
        TopologyPoller poller = new TopologyPoller(api, client, context);
        return new TargetParts(List.of(poller), List.of(), Optional.empty(), new RestDriver(api, poller));
    }
}
