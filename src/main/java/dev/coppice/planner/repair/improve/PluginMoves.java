package dev.coppice.planner.repair.improve;

import dev.coppice.plan.Hop;
import dev.coppice.planner.repair.cost.GroupConstraints;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.TreeDraft;
import dev.coppice.planner.spi.TreeMove;
import dev.coppice.planner.spi.TreeView;
import dev.coppice.planner.state.Link;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.search.MoveTally;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Offers a draft's trees to the {@link TreeMove} plug-ins, in the ids of the contract. */
public final class PluginMoves {
    private static final long POLISH_WORK = 100_000;

    private PluginMoves() {}

    public static void run(GroupDraft draft, GroupDraft.Checkpoint since, List<TreeMove> moves, MoveTally tally) {
        for (TreeMove move : moves) {
            for (int tree = 0; tree < draft.treeCount(); tree++) {
                if (draft.treeDraft(tree).memberCount() > 0 && draft.tree(tree).mark() > since.mark(tree)) {
                    tally.counter(move.name()).count(offer(draft, tree, move));
                }
            }
        }
    }

    private static boolean offer(GroupDraft draft, int tree, TreeMove move) {
        BitSet edges = new BitSet();
        for (String id : move.propose(new View(draft.treeDraft(tree), draft.constraints()))) {
            Link link = draft.constraints().topology().link(id);
            if (link != null) {
                edges.set(link.edge());
            }
        }
        return !edges.isEmpty()
                && TreeProposal.tryEdges(draft, tree, edges, draft.budget().atMost(POLISH_WORK));
    }

    private record View(TreeDraft treeDraft, GroupConstraints constraints) implements TreeView {
        @Override
        public String source() {
            return treeDraft.source().node();
        }

        @Override
        public Set<String> terminals() {
            return IntStream.range(0, treeDraft.tree().size())
                    .map(treeDraft.tree()::vertexAt)
                    .filter(treeDraft.tree()::isTerminal)
                    .mapToObj(constraints.topology()::nameOf)
                    .collect(Collectors.toCollection(TreeSet::new));
        }

        @Override
        public List<Arc> arcs() {
            return Arrays.stream(treeDraft.tree().arcs())
                    .mapToObj(this::describe)
                    .toList();
        }

        @Override
        public List<Arc> arcsFrom(String node) {
            Graph graph = constraints.topology().graph();
            int vertex = constraints.topology().liveVertex(node);
            return vertex == Graph.NONE
                    ? List.of()
                    : IntStream.range(graph.firstSlot(vertex), graph.endSlot(vertex))
                            .map(graph::arcAt)
                            .filter(treeDraft::isOpen)
                            .mapToObj(this::describe)
                            .toList();
        }

        private Arc describe(int arc) {
            Hop hop = constraints.topology().hop(arc);
            return new Arc(
                    hop.link(), hop.from(), hop.to(), constraints.topology().cost(arc));
        }
    }
}
