package dev.coppice.service.live;

import dev.coppice.plan.Plan;
import dev.coppice.plan.Reason;
import dev.coppice.plan.Unserved;
import dev.coppice.planner.check.WarningKind;
import dev.coppice.planner.check.Warnings;
import dev.coppice.planner.core.NetworkView;
import dev.coppice.planner.core.Totals;
import dev.coppice.planner.store.Fact;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The sums over one network that its metrics show.
 *
 * @param round the number of the network's round of planning from which they are
 */
record NetworkFigures(
        long round,
        Totals totals,
        Map<Reason, Long> unserved,
        long groupsOnDrained,
        long shunnedLinks,
        long unpairedMembers,
        long downSources,
        Map<WarningKind, Integer> warnings) {
    static final NetworkFigures NONE = new NetworkFigures(-1, Totals.of(List.of()), Map.of(), 0, 0, 0, 0, Map.of());

    static NetworkFigures of(LiveNetwork network) {
        long round = network.rounds();
        List<Plan> plans = network.read(view -> view.plans().toList());
        List<Fact> facts = network.snapshot().facts();
        Warnings warnings = new Warnings(facts);
        return new NetworkFigures(
                round,
                Totals.of(plans),
                plans.stream()
                        .flatMap(plan -> plan.unserved().stream())
                        .collect(Collectors.groupingBy(Unserved::reason, Collectors.counting())),
                plans.stream().filter(plan -> plan.drained() != null).count(),
                network.read(NetworkView::links).stream()
                        .filter(NetworkView.LinkLoad::shunned)
                        .count(),
                warnings.occurrences(WarningKind.UNPAIRED_MEMBER),
                facts.stream()
                        .mapToLong(fact -> fact instanceof Fact.OfGroup group
                                ? group.downSources().size()
                                : 0)
                        .sum(),
                Arrays.stream(WarningKind.values()).collect(Collectors.toMap(kind -> kind, warnings::count)));
    }
}
