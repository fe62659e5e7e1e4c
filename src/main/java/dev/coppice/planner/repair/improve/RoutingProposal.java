package dev.coppice.planner.repair.improve;

import static dev.coppice.solver.graph.Graph.NONE;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.coppice.planner.repair.draft.Grafting;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.SteinerDescent;
import dev.coppice.planner.repair.draft.TreeDraft;
import dev.coppice.planner.state.Link;
import dev.coppice.planner.state.Routing;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.Graph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Brings the trees that a deep search found up to date, and judges them. While it ran, members may have come and gone,
 * and links failed or filled up; a busy group would never get a result that had to fit as it is.
 */
public final class RoutingProposal {
    private final GroupDraft draft;
    private final Topology topology;
    private final Routing routing;

    private RoutingProposal(GroupDraft draft, Routing routing) {
        this.draft = draft;
        this.topology = draft.constraints().topology();
        this.routing = routing;
    }

    /** Keeps the result if it serves every required member that was served, and scores better. */
    public static boolean tryRouting(GroupDraft draft, Routing routing) {
        GroupDraft.Checkpoint before = draft.checkpoint();
        boolean sound = new RoutingProposal(draft, routing).replaceTrees();
        if (sound) {
            SteinerDescent.changes(draft, before, draft.budget().atMost(SearchBudgets.POLISH));
        }
        for (int tree = 0; sound && tree < draft.treeCount(); tree++) {
            sound = draft.treeDraft(tree)
                    .rule()
                    .permits(draft.tree(tree), draft.tree(tree).changeSince(before.mark(tree)));
        }
        return draft.keepIfBetter(before, sound);
    }

    private boolean replaceTrees() {
        int[] served = draft.select(draft::isPlaced);
        Arrays.stream(served).forEach(draft::remove);
        for (int tree = 0; tree < draft.treeCount(); tree++) {
            grow(tree);
            if (!draft.treeDraft(tree).hasRoom(0) || !draft.isOnTime(tree)) {
                return false;
            }
        }
        Grafting grafting = new Grafting(draft);
        for (int member : served) {
            if (!draft.isPlaced(member)
                    && !grafting.placeCheapest(
                            member, tree -> true, draft.members().prize(member))
                    && !draft.members().isOptional(member)) {
                return false;
            }
        }
        return draft.treesInUse() <= draft.constraints().maxTrees();
    }

    // The links that were found weigh nothing, so the tree leaves them only where they have closed.
    private void grow(int tree) {
        TreeDraft treeDraft = draft.treeDraft(tree);
        String source = treeDraft.source().node();
        BitSet edges = new BitSet();
        for (String id : routing.linksBySource().getOrDefault(source, List.of())) {
            Link link = topology.link(id);
            if (link != null) {
                edges.set(link.edge());
            }
        }
        ArcWeights weights = arc -> {
            if (!treeDraft.isOpen(arc)) {
                return POSITIVE_INFINITY;
            }
            return edges.get(Graph.edgeOf(arc)) ? 0 : treeDraft.prices().of(arc);
        };
        int[] members =
                draft.select(member -> draft.members().accepts(member, tree) && placeOf(member, source) != NONE);
        draft.growTo(tree, members, member -> placeOf(member, source), weights);
    }

    private int placeOf(int member, String source) {
        Routing.Place place =
                routing.placesByMember().get(draft.members().get(member).id());
        int vertex = place == null || !place.source().equals(source) ? NONE : topology.liveVertex(place.node());
        return Arrays.stream(draft.members().candidates(member)).anyMatch(candidate -> candidate == vertex)
                ? vertex
                : NONE;
    }
}
