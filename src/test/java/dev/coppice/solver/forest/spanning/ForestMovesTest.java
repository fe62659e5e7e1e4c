package dev.coppice.solver.forest.spanning;

import static dev.coppice.solver.forest.spanning.Lines.at;
import static dev.coppice.solver.forest.spanning.Lines.forest;
import static dev.coppice.solver.forest.spanning.Lines.problem;
import static dev.coppice.solver.forest.spanning.Lines.tree;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.solver.forest.move.Exchange;
import dev.coppice.solver.forest.move.Exchange.Neighbourhood;
import dev.coppice.solver.forest.move.Forest;
import dev.coppice.solver.forest.move.Loads;
import dev.coppice.solver.forest.move.MakeRoom;
import dev.coppice.solver.forest.move.SwingingForest;
import dev.coppice.solver.forest.move.TreeRemoval;
import dev.coppice.solver.forest.move.TreeSplitting;
import dev.coppice.solver.graph.mst.SpanningTree;
import dev.coppice.solver.search.Budget;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The moves that the live planner shares, on forests small enough to check by eye. */
class ForestMovesTest {
    private final Budget budget = Budget.unlimited();

    private boolean exchange(Forest forest, Neighbourhood reach) {
        return new Exchange(forest, reach).descend(budget);
    }

    @Test
    void aVertexMovesToTheNearerTreeIfThatHasRoom() {
        SpanningForest roomy = forest(problem(new ForestLimits(2, 0, 3), at(0, 1, 10, 11)), tree(0, 1, 2), tree(3));
        assertThat(exchange(roomy, Neighbourhood.ONE_MEMBER)).isTrue();
        assertThat(roomy.cost()).isEqualTo(2);
    }

    @Test
    void fullTreesNeedASwap() {
        SpanningForest full = forest(problem(new ForestLimits(2, 0, 2), at(0, 1, 10, 11)), tree(0, 2), tree(1, 3));
        assertThat(exchange(full, Neighbourhood.ONE_MEMBER)).isFalse();
        assertThat(exchange(full, Neighbourhood.TWO_MEMBERS)).isTrue();
        assertThat(full.cost()).isEqualTo(2);
    }

    @Test
    void aBranchMovesWhereNoneOfItsVerticesWouldAlone() {
        SpanningForest forest = forest(
                problem(new ForestLimits(2, 3, 6), at(0, 1, 2, 50, 50, 50, 60, 61, 62)),
                tree(0, 1, 2, 3, 4, 5),
                tree(6, 7, 8));
        assertThat(exchange(forest, Neighbourhood.TWO_MEMBERS)).isFalse();
        assertThat(exchange(forest, Neighbourhood.BRANCHES)).isTrue();
        assertThat(forest.cost()).isEqualTo(14);
    }

    @Test
    void aMinimumLoadComesBeforeCost() {
        SpanningForest forest = forest(problem(new ForestLimits(2, 2, 3), at(0, 1, 2, 50)), tree(0, 1, 2), tree(3));
        exchange(forest, Neighbourhood.ONE_MEMBER);
        assertThat(Loads.violation(forest)).isZero();
        assertThat(forest.cost()).isEqualTo(49);
    }

    @Test
    void splittingCutsTheDearestEdge() {
        SpanningForest forest = forest(problem(new ForestLimits(2, 0, 9), at(0, 1, 3, 20, 22)), tree(0, 1, 2, 3, 4));
        assertThat(TreeSplitting.improve(forest, budget)).isTrue();
        assertThat(forest.cost()).isEqualTo(5);
        assertThat(TreeSplitting.improve(forest, budget)).as("past the cap").isFalse();
    }

    @Test
    void removalClosesATreeThatLiesAmongTheOthers() {
        SpanningForest forest =
                forest(problem(new ForestLimits(2, 0, 3), at(0, 1, 2, 50, 51, 52)), tree(0, 1), tree(2, 3), tree(4, 5));
        assertThat(TreeRemoval.improve(forest, 1, budget)).isTrue();
        assertThat(Loads.treesInUse(forest)).isEqualTo(2);
        assertThat(forest.cost()).isEqualTo(4);
    }

    @Test
    void aSwingEscapesALocalOptimumOfTheExchanges() {
        SpanningForest forest = forest(
                problem(new ForestLimits(3, 0, 6), at(0, 0, 0, 1, 1, 1, 50, 50, 50, 99, 99, 99)),
                tree(0, 1, 2),
                tree(3, 4, 5),
                tree(6, 7, 8, 9, 10, 11));
        assertThat(exchange(forest, Neighbourhood.TWO_MEMBERS)).isFalse();
        assertThat(new SwingingForest(forest, Neighbourhood.TWO_MEMBERS).improve(budget))
                .isTrue();
        assertThat(forest.cost()).isEqualTo(1);
        assertThat(Loads.treesInUse(forest)).isEqualTo(3);
    }

    @Test
    void roomIsMadeByASwap() {
        SpanningForest forest =
                forest(problem(new ForestLimits(2, 0, 10), at(0, 1, 2, 3, 4), 5, 4, 5, 4, 2), tree(0, 1), tree(2, 3));
        assertThat(MakeRoom.admit(forest, 4, budget)).isTrue();
        assertThat(forest.toPartition().weights()).containsExactly(10.0, 10.0);
    }

    @Test
    void nothingChangesWhenNoRoomCanBeMade() {
        SpanningForest forest = forest(problem(new ForestLimits(2, 0, 10), at(0, 1, 2), 7, 7, 6), tree(0), tree(1));
        List<SpanningTree> before = forest.trees();
        assertThat(MakeRoom.admit(forest, 2, budget)).isFalse();
        assertThat(forest.trees()).isEqualTo(before);
    }
}
