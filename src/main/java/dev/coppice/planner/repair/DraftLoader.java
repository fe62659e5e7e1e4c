package dev.coppice.planner.repair;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.GroupTree;
import dev.coppice.planner.state.Member;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.Marks;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes a draft of a group as it was last stored, failed links and all. Takes time in the size of the group. */
final class DraftLoader {
    private DraftLoader() {}

    static GroupDraft open(Group group, GroupConstraints terms, Workspace space, Budget budget) {
        Topology topology = terms.topology();
        List<Source> live = new ArrayList<>(terms.spec().sources());
        live.removeIf(source -> topology.liveVertex(source.node()) == NONE);
        Tree[] trees = new Tree[live.size()];
        TreeDraft[] feeds = new TreeDraft[live.size()];
        for (int i = 0; i < feeds.length; i++) {
            Source source = live.get(i);
            Marks published = space.emptyArcSet(i);
            for (int arc : group.publishedArcs(source.node())) {
                published.add(arc);
            }
            trees[i] = space.bareTree(i, topology.liveVertex(source.node()));
            feeds[i] = new TreeDraft(source, trees[i], new LinkWeighting(terms, trees, i, published, space.treeDelays));
        }
        GroupDraft draft = new GroupDraft(terms, space, new MemberIndex(group, topology, space), feeds, budget);
        fill(draft, group);
        return draft;
    }

    /** The number of the tree that a route was loaded into, or {@code NONE} if its source is down or gone. */
    static int treeOf(GroupDraft draft, @Nullable GroupTree route) {
        for (int tree = 0; route != null && tree < draft.feeds.length; tree++) {
            if (draft.feeds[tree].source.node().equals(route.source())) {
                return tree;
            }
        }
        return NONE;
    }

    private static void fill(GroupDraft draft, Group group) {
        double[] costs = new double[draft.feeds.length];
        Map<GroupTree, Integer> trees = new HashMap<>();
        for (GroupTree route : group.routes()) {
            int tree = treeOf(draft, route);
            if (tree != NONE) {
                trees.put(route, tree);
                for (int arc : route.arcs()) {
                    draft.feeds[tree].tree.attach(arc);
                    costs[tree] += draft.feeds[tree].tariff.price(arc);
                }
            }
        }
        boolean never = draft.terms.rearrange() == Rearrange.NEVER;
        for (int item = 0; item < draft.roster.size(); item++) {
            Member member = draft.roster.member(item);
            Integer tree = trees.get(member.route());
            if (tree != null) {
                draft.seat(item, tree, member.vertex());
                if (never) {
                    draft.setPinned(item, true);
                }
            }
        }
        for (int tree = 0; tree < costs.length; tree++) {
            draft.feeds[tree].settle(costs[tree]);
        }
    }
}
