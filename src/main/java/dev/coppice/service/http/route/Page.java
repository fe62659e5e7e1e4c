package dev.coppice.service.http.route;

import dev.coppice.plan.Plan;
import dev.coppice.service.live.LiveNetwork;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Some plans, in the order of their groups' ids. A page starts after an id, not at a position, so groups that come and go
 * between two requests make no other appear twice or not at all.
 *
 * @param total on all pages
 * @param next what the next page comes after, if there is one
 */
public record Page(List<Plan> plans, long total, @Nullable String next) {
    private static final int USUAL_SIZE = 100;
    private static final int LARGEST_SIZE = 1000;

    static Page of(LiveNetwork network, Predicate<Plan> filter, @Nullable String after, @Nullable String limit) {
        int size = Parameters.limit(limit, USUAL_SIZE, LARGEST_SIZE);
        return network.read(view -> {
            List<Plan> plans = view.plansAfter(after == null ? "" : after)
                    .filter(filter)
                    .limit(size + 1L)
                    .toList();
            long total = view.plans().filter(filter).count();
            return plans.size() > size
                    ? new Page(
                            plans.subList(0, size), total, plans.get(size - 1).group())
                    : new Page(plans, total, null);
        });
    }
}
