package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Attachment;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.plan.Drained;
import dev.coppice.plan.Hop;
import dev.coppice.plan.Plan;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Holds a plan to what the contract says of drains. */
final class DrainVerifier {
    private DrainVerifier() {}

    static void check(Model model, GroupUpsert group, Plan plan) {
        Set<String> links = new TreeSet<>();
        Set<String> nodes = new TreeSet<>();
        Way.allOf(plan).forEach((member, way) -> {
            way.links().stream().filter(model.drainedLinks::contains).forEach(links::add);
            way.hops().stream()
                    .skip(1)
                    .map(Hop::from)
                    .filter(model.drainedNodes::contains)
                    .forEach(nodes::add);
            if (model.isPlain(group)
                    && way.hops().stream().anyMatch(hop -> model.isDrained(hop.link(), hop.from(), way.source()))) {
                assertThat(model.delays(
                                way.source(), group, (link, from) -> !model.isDrained(link.link(), from, way.source())))
                        .as("where %s could be served without anything drained", member)
                        .doesNotContainKeys(model.members(group.group()).get(member).attachments().stream()
                                .map(Attachment::node)
                                .toArray(String[]::new));
            }
        });
        assertThat(plan.drained())
                .isEqualTo(
                        links.isEmpty() && nodes.isEmpty()
                                ? null
                                : new Drained(List.copyOf(links), List.copyOf(nodes)));
    }
}
