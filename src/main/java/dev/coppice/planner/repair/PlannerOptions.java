package dev.coppice.planner.repair;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Rearrange;
import dev.coppice.planner.plugin.InstalledMoves;
import dev.coppice.planner.repair.cost.ChangePrices;
import dev.coppice.planner.spi.TreeMove;
import java.util.List;
import java.util.Objects;

/**
 * What a planner's own
 * @param prices of a change under {@code balanced}er has chosen.
 *
 * @param rearrange for groups that do not say
 * @param seed of the random choices in searches
 * @param moves plug-ins that are tried after the planner's own
 */
public record PlannerOptions(Rearrange rearrange, long seed, List<TreeMove> moves, ChangePrices prices) {
    public PlannerOptions {
        moves = List.copyOf(moves);
    }

    public PlannerOptions(Rearrange rearrange, long seed, List<TreeMove> moves) {
        this(rearrange, seed, moves, ChangePrices.DEFAULT);
    }

    /** With the moves that are installed as plug-ins. */
    public static PlannerOptions of(Rearrange rearrange, long seed) {
        return new PlannerOptions(rearrange, seed, InstalledMoves.all());
    }

    public PlannerOptions withPrices(ChangePrices others) {
        return new PlannerOptions(rearrange, seed, moves, others);
    }

    Rearrange rearrange(GroupUpsert spec) {
        return Objects.requireNonNullElse(spec.rearrange(), rearrange);
    }
}
