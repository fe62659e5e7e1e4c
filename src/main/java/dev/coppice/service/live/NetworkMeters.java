package dev.coppice.service.live;

import dev.coppice.plan.Plan;
import dev.coppice.plan.Reason;
import dev.coppice.planner.core.NetworkView;
import dev.coppice.planner.core.Totals;
import dev.coppice.solver.search.MoveTally;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** The metrics of one network. They are worked out when they are asked for, so they cost an event nothing. */
final class NetworkMeters {
    private final LiveNetwork network;
    private final MeterRegistry registry;
    private final Tags tags;
    private final List<Meter> meters = new ArrayList<>();
    private final Set<String> moves = new HashSet<>();

    NetworkMeters(LiveNetwork network, MeterRegistry registry) {
        this.network = network;
        this.registry = registry;
        tags = Tags.of("network", network.id());
        sum("groups", "Groups with a plan", tags, plan -> 1);
        sum("cost", "The cost of all trees", tags, Plan::cost);
        sum(
                "members.served",
                "Members that get their stream",
                tags,
                plan -> Totals.of(List.of(plan)).served());
        sum(
                "members.exposed",
                "Members of pairs whose two paths share a node, link or risk",
                tags,
                plan -> Totals.of(List.of(plan)).exposed());
        sum(
                "groups.on.drained",
                "Groups that have no way round what is drained",
                tags,
                plan -> plan.drained() == null ? 0 : 1);
        meters.add(Gauge.builder(
                        "coppice.links.shunned",
                        () -> network.read(view -> view.links().stream()
                                .filter(NetworkView.LinkLoad::shunned)
                                .count()))
                .description("Links that have failed too often of late")
                .tags(tags)
                .register(registry));
        for (Reason reason : Reason.values()) {
            sum(
                    "members.unserved",
                    "Members that do not get their stream",
                    tags.and("reason", reason.toString()),
                    plan -> plan.unserved().stream()
                            .filter(member -> member.reason() == reason)
                            .count());
        }
    }

    /** A move is known once it has been tried. */
    synchronized void addNewMoves() {
        network.moves().counters().forEach((move, counter) -> {
            if (moves.add(move)) {
                count("tries", "How often a move was tried", move, counter, MoveTally.Counter::tries);
                count("successes", "How often a move was kept", move, counter, MoveTally.Counter::successes);
            }
        });
    }

    synchronized void remove() {
        meters.forEach(registry::remove);
    }

    private void sum(String name, String description, Tags labels, ToDoubleFunction<Plan> part) {
        meters.add(Gauge.builder(
                        "coppice." + name,
                        () -> network.read(
                                view -> view.plans().mapToDouble(part).sum()))
                .description(description)
                .tags(labels)
                .register(registry));
    }

    private void count(
            String name,
            String description,
            String move,
            MoveTally.Counter counter,
            ToDoubleFunction<MoveTally.Counter> figure) {
        meters.add(FunctionCounter.builder("coppice.move." + name, counter, figure)
                .description(description)
                .tags(tags.and("move", move))
                .register(registry));
    }
}
