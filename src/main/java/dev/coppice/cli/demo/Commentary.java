package dev.coppice.cli.demo;

import dev.coppice.plan.LinkChange;
import dev.coppice.plan.Plan;
import dev.coppice.plan.Twin;
import dev.coppice.planner.core.Totals;
import dev.coppice.service.Service;
import dev.coppice.service.kafka.PlanFeed;
import dev.coppice.text.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;

/** Prints a line for each plan that Kafka has committed. */
final class Commentary implements PlanFeed.Subscriber {
    private final Service service;
    private final PrintWriter out;

    Commentary(Service service, PrintWriter out) {
        this.service = service;
        this.out = out;
    }

    @Override
    public String network() {
        return Backbone.NETWORK;
    }

    @Override
    public void accept(String planJson) {
        try {
            Plan plan = Json.MAPPER.readValue(planJson, Plan.class);
            out.println(describe(plan) + (plan.twin() == null ? saving(plan) : protection(plan.twin())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public boolean stays() {
        return true;
    }

    @Override
    public void end() {
        out.flush();
    }

    private static String describe(Plan plan) {
        Totals totals = Totals.of(List.of(plan));
        long added = plan.changes().stream()
                .filter(change -> change.op() == LinkChange.Op.ADD)
                .count();
        return String.format(
                Locale.ROOT,
                "v%-4d %-13s %-14s %2d of %2d served  links %+3d %3s  cost %,6.0f",
                plan.version(),
                plan.group().replaceAll("\\p{Cc}", "?"),
                plan.cause().type(),
                totals.served(),
                totals.served() + totals.unserved(),
                added,
                "-" + (plan.changes().size() - added),
                plan.cost());
    }

    private static String protection(Twin twin) {
        return twin.exposed().isEmpty()
                ? "  apart from its twin"
                : "  " + twin.exposed().size() + " exposed";
    }

    /** Nothing if the planner has moved on, since the comparison would then be with other members. */
    private String saving(Plan plan) {
        double yardstick = service.networks()
                .find(Backbone.NETWORK)
                .map(network -> network.read(view -> view.plan(plan.group())
                                .filter(current -> current.version() == plan.version())
                                .isPresent()
                        ? view.shortestPathCost(plan.group())
                        : 0.0))
                .orElse(0.0);
        if (yardstick == 0) {
            return "";
        }
        double percent = 100 * (1 - plan.cost() / yardstick);
        return String.format(
                Locale.ROOT, "  %2.0f%% %s shortest paths", Math.abs(percent), percent < 0 ? "above" : "below");
    }
}
