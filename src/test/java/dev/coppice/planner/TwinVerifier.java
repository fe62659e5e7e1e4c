package dev.coppice.planner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.Attachment;
import dev.coppice.event.Disjoint;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.plan.Exposure;
import dev.coppice.plan.Plan;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds the plans of a pair to what the contract says of twins. */
final class TwinVerifier {
    private final Model model;
    private final GroupUpsert group;
    private final GroupUpsert twin;

    private TwinVerifier(Model model, GroupUpsert group, GroupUpsert twin) {
        this.model = model;
        this.group = group;
        this.twin = twin;
    }

    static void check(Model model, GroupUpsert group, Map<String, Plan> plans) {
        GroupUpsert twin = model.twinOf(group);
        if (twin == null) {
            assertThat(plans.get(group.group()).twin()).isNull();
        } else {
            new TwinVerifier(model, group, twin).check(plans.get(group.group()), plans.get(twin.group()));
        }
    }

    private void check(Plan plan, Plan other) {
        Map<String, Way> twinWays = Way.allOf(other);
        List<Exposure> expected = new ArrayList<>();
        Way.allOf(plan).forEach((member, way) -> {
            Exposure shared = twinWays.containsKey(member) ? shared(member, way, twinWays.get(member)) : null;
            if (shared != null) {
                expected.add(shared);
            }
        });
        assertThat(plan.twin().group()).isEqualTo(twin.group());
        assertThat(plan.twin().exposed().stream().map(it -> sorted(it.member(), it.nodes(), it.links(), it.risks())))
                .containsExactlyElementsOf(expected);
        if (model.isPlain(group)
                && model.isPlain(twin)
                && group.avoid().equals(twin.avoid())
                && plan.drained() == null
                && other.drained() == null
                && Collections.disjoint(sources(), model.drainedNodes)) {
            expected.forEach(this::checkPromise);
        }
    }

    private Exposure shared(String member, Way one, Way two) {
        Set<String> nodes = (group.disjoint() == Disjoint.LINK && twin.disjoint() == Disjoint.LINK)
                ? new TreeSet<>()
                : common(one.nodes(), two.nodes());
        nodes.removeAll(common(Set.of(one.source()), Set.of(two.source())));
        nodes.removeAll(common(Set.of(one.node()), Set.of(two.node())));
        Set<String> links = common(one.links(), two.links());
        Set<String> risks = common(risksOf(one), risksOf(two));
        return nodes.isEmpty() && links.isEmpty() && risks.isEmpty() ? null : sorted(member, nodes, links, risks);
    }

    private void checkPromise(Exposure exposure) {
        List<String> ends = Stream.of(group, twin)
                .flatMap(either -> model.members(either.group()).get(exposure.member()).attachments().stream())
                .map(Attachment::node)
                .distinct()
                .toList();
        if (ends.size() == 1 && !model.drainedNodes.contains(ends.get(0))) {
            assertThat(exposure.nodes())
                    .as("needlessly shared by %s", exposure)
                    .noneMatch(node -> reaches(ends.get(0), node, null));
            assertThat(exposure.links())
                    .as("needlessly shared by %s", exposure)
                    .noneMatch(link -> reaches(ends.get(0), null, link));
        }
    }

    private boolean reaches(String end, String withoutNode, String withoutLink) {
        return sources().stream()
                .filter(source -> !source.equals(withoutNode))
                .anyMatch(source -> model.delays(
                                source,
                                group,
                                (link, from) -> !link.link().equals(withoutLink)
                                        && !from.equals(withoutNode)
                                        && !model.isDrained(link.link(), from, source))
                        .containsKey(end));
    }

    private List<String> sources() {
        return List.of(group.sources().get(0).node(), twin.sources().get(0).node());
    }

    private Set<String> risksOf(Way way) {
        return way.links().stream()
                .flatMap(link -> model.links.get(link).risks().stream())
                .collect(Collectors.toSet());
    }

    private static Set<String> common(Set<String> some, Set<String> others) {
        return some.stream().filter(others::contains).collect(Collectors.toCollection(TreeSet::new));
    }

    private static Exposure sorted(
            String member, Collection<String> nodes, Collection<String> links, Collection<String> risks) {
        return new Exposure(
                member,
                nodes.stream().sorted().toList(),
                links.stream().sorted().toList(),
                risks.stream().sorted().toList());
    }
}
