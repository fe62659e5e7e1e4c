package dev.coppice.planner.repair;

import dev.coppice.plan.Hop;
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
final class PluginMoves {
    private static final long POLISH_WORK = 100_000;

    private PluginMoves() {}

    static void run(GroupDraft draft, GroupDraft.Checkpoint since, List<TreeMove> moves, MoveTally tally) {
        for (TreeMove move : moves) {
            for (int tree = 0; tree < draft.feeds.length; tree++) {
                if (draft.feeds[tree].size > 0 && draft.feeds[tree].tree.mark() > since.mark(tree)) {
                    tally.counter(move.name()).count(offer(draft, tree, move));
                }
            }
        }
    }

    private static boolean offer(GroupDraft draft, int tree, TreeMove move) {
        BitSet edges = new BitSet();
        for (String id : move.propose(new View(draft.feeds[tree], draft.terms))) {
            Link link = draft.terms.topology().link(id);
            if (link != null) {
                edges.set(link.edge());
            }
        }
        return !edges.isEmpty() && TreeProposal.tryEdges(draft, tree, edges, draft.budget.atMost(POLISH_WORK));
    }

    private record View(TreeDraft feed, GroupConstraints terms) implements TreeView {
        @Override
        public String source() {
            return feed.source.node();
        }

        @Override
        public Set<String> terminals() {
            return IntStream.range(0, feed.tree.size())
                    .map(feed.tree::vertexAt)
                    .filter(feed.tree::isTerminal)
                    .mapToObj(terms.topology()::nameOf)
                    .collect(Collectors.toCollection(TreeSet::new));
        }

        @Override
        public List<Arc> arcs() {
            return Arrays.stream(feed.tree.arcs()).mapToObj(this::describe).toList();
        }

        @Override
        public List<Arc> arcsFrom(String node) {
            Graph graph = terms.topology().graph();
            int vertex = terms.topology().liveVertex(node);
            return vertex == Graph.NONE
                    ? List.of()
                    : IntStream.range(graph.firstSlot(vertex), graph.endSlot(vertex))
                            .map(graph::arcAt)
                            .filter(arc -> feed.tariff.of(arc) < terms.ceiling())
                            .mapToObj(this::describe)
                            .toList();
        }

        private Arc describe(int arc) {
            Hop hop = terms.topology().hop(arc);
            return new Arc(
                    hop.link(), hop.from(), hop.to(), terms.topology().graph().arcCost(arc));
        }
    }
}
