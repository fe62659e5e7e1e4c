package dev.coppice.planner.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.event.EventJson;
import dev.coppice.event.Rearrange;
import dev.coppice.plan.Plan;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.spi.TreeMove;
import dev.coppice.planner.spi.TreeView;
import dev.coppice.plugin.PluginFaults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GuardedMoveTest {
    private static final Set<String> STAR = Set.of("s-p", "p-x", "x-q", "q-a", "x-r", "r-b");

    record Move(String name, Function<TreeView, Set<String>> proposal) implements TreeMove {
        @Override
        public Set<String> propose(TreeView tree) {
            return proposal.apply(tree);
        }
    }

    static Stream<Move> faultyMoves() {
        return Stream.of(
                new Move("throws", tree -> Set.of(tree.arcs().get(99).link())),
                new Move("fails-to-link", tree -> {
                    throw new NoClassDefFoundError("Library");
                }),
                new Move("recurses", GuardedMoveTest::bottomless),
                new Move("returns-null", tree -> null),
                new Move("returns-a-null-id", tree -> Collections.singleton(null)));
    }

    @ParameterizedTest
    @MethodSource("faultyMoves")
    void aFaultCostsOnlyItsOwnProposal(Move faulty) throws IOException {
        List<TreeMove> moves = List.of(GuardedMove.of(faulty), GuardedMove.of(new Move("star", tree -> STAR)));
        NetworkPlanner planner =
                new NetworkPlanner("lab", new PlannerOptions(Rearrange.BALANCED, 0, moves), PlannerListener.DEFAULT);
        Files.readAllLines(Path.of("docs/examples/plugin/hub.jsonl"))
                .forEach(line -> planner.apply(EventJson.read(line)));

        assertThat(planner.plan()).extracting(Plan::cost).containsExactly(156.0);
        assertThat(PluginFaults.counts()).containsEntry(faulty.name(), 1L);
        assertThat(planner.moves().counters().keySet())
                .filteredOn(name -> !InstalledMoves.BUILT_IN.contains(name))
                .containsExactlyInAnyOrder(faulty.name(), "star");
    }

    private static Set<String> bottomless(TreeView tree) {
        return tree.source().isEmpty() ? Set.of() : Set.copyOf(bottomless(tree));
    }
}
