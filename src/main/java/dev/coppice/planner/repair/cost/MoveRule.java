package dev.coppice.planner.repair.cost;

import dev.coppice.event.Rearrange;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.move.Acceptance;
import dev.coppice.solver.steiner.tree.Change;
import dev.coppice.solver.steiner.tree.Tree;
import dev.coppice.solver.steiner.tree.TreeDelays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * Keeps a Steiner move that lightens the tree by more than its toll, and meets each of some conditions.
 *
 * @param toll the part of a change's price that no sum over its arcs can give
 */
public record MoveRule(ArcWeights weights, ToDoubleFunction<Change> toll, List<MoveCondition> conditions)
        implements Acceptance {
    public static MoveRule of(GroupConstraints constraints, LinkWeighting weighting, TreeDelays delays) {
        MoveRule rule = new MoveRule(weighting.weights(Fallback.NONE), change -> 0, List.of());
        if (constraints.rearrange() == Rearrange.NEVER) {
            rule = rule.and((tree, change) -> !change.removed().anyMatch(weighting::isPublished));
        }
        return constraints.boundsDelay() ? rule.and((tree, change) -> constraints.isOnTime(tree, delays)) : rule;
    }

    public MoveRule and(MoveCondition condition) {
        return new MoveRule(
                weights,
                toll,
                Stream.concat(conditions.stream(), Stream.of(condition)).toList());
    }

    public MoveRule withWeights(ArcWeights others) {
        return new MoveRule(others, toll, conditions);
    }

    public MoveRule withToll(ToDoubleFunction<Change> price) {
        return new MoveRule(weights, price, conditions);
    }

    @Override
    public ArcWeights weightsToJoin(Tree tree, IntList tops) {
        ArcWeights steered = weights;
        for (MoveCondition condition : conditions) {
            steered = condition.steer(tree, tops, steered);
        }
        return steered;
    }

    @Override
    public boolean accepts(Tree tree, Change change) {
        return change.saves(weights) && change.saving(weights) > toll.applyAsDouble(change) && permits(tree, change);
    }

    public boolean permits(Tree tree, Change change) {
        for (MoveCondition condition : conditions) {
            if (!condition.holds(tree, change)) {
                return false;
            }
        }
        return true;
    }
}
