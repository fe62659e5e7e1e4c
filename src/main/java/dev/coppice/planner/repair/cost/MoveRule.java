package dev.coppice.planner.repair.cost;

import dev.coppice.event.Rearrange;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.steiner.move.Acceptance;
import dev.coppice.solver.steiner.tree.Change;
import dev.coppice.solver.steiner.tree.Tree;
import dev.coppice.solver.steiner.tree.TreeDelays;
import java.util.List;
import java.util.stream.Stream;

/** Keeps a Steiner move that lightens the tree and meets each of some conditions. */
public record MoveRule(ArcWeights weights, List<MoveCondition> conditions) implements Acceptance {
    public static MoveRule of(GroupConstraints constraints, LinkWeighting weighting, TreeDelays delays) {
        MoveRule rule = new MoveRule(weighting.weights(Fallback.NONE), List.of());
        if (constraints.rearrange() == Rearrange.NEVER) {
            rule = rule.and((tree, change) -> !change.removed().anyMatch(weighting::isPublished));
        }
        return constraints.boundsDelay() ? rule.and((tree, change) -> constraints.isOnTime(tree, delays)) : rule;
    }

    MoveRule and(MoveCondition condition) {
        return new MoveRule(
                weights,
                Stream.concat(conditions.stream(), Stream.of(condition)).toList());
    }

    public MoveRule withWeights(ArcWeights others) {
        return new MoveRule(others, conditions);
    }

    @Override
    public boolean accepts(Tree tree, Change change) {
        return change.saves(weights) && permits(tree, change);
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
