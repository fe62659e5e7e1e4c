package dev.coppice.controller.targets;

import dev.coppice.controller.driver.ForwardingDriver;
import dev.coppice.controller.runtime.Component;
import dev.coppice.controller.source.MembershipSource;
import dev.coppice.controller.source.TopologySource;
import dev.coppice.controller.source.TrafficSource;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a target brings for one term. */
public record TargetParts(
        List<TopologySource> topologySources,
        List<MembershipSource> membershipSources,
        Optional<TrafficSource> traffic,
        ForwardingDriver driver)
        implements Component {

    @Override
    public Optional<String> problem() {
        return all().flatMap(part -> part.problem().stream()).findFirst();
    }

    @Override
    public void close() {
        all().forEach(Component::close);
    }

    private Stream<Component> all() {
        return Stream.of(topologySources, membershipSources, traffic.stream().toList(), List.of(driver))
                .flatMap(List::stream);
    }
}
