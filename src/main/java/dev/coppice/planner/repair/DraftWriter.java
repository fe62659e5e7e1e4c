package dev.coppice.planner.repair;

import dev.coppice.plan.Unserved;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.GroupTree;
import dev.coppice.planner.state.Member;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.steiner.tree.KeyPaths;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Stores a finished draft in its group, and books its links. */
final class DraftWriter {
    private DraftWriter() {}

    /** With {@code keepWording}, an explanation changes only if its reason does. */
    static void store(GroupDraft draft, Group group, UnservedReasons explanations, boolean keepWording) {
        // All that can fail comes first, so that a group is never stored in part.
        int[] unplaced = draft.items(item -> !draft.isPlaced(item));
        List<Unserved> refusals = new ArrayList<>(unplaced.length);
        for (int item : unplaced) {
            Unserved old = draft.roster.member(item).unserved();
            Unserved now = explanations.of(item);
            refusals.add(keepWording && old != null && old.reason() == now.reason() ? old : now);
        }
        GroupTree[] routes = new GroupTree[draft.feeds.length];
        Map<GroupTree, GroupTree.Shape> shapes = new LinkedHashMap<>();
        for (int tree = 0; tree < routes.length; tree++) {
            TreeDraft feed = draft.feeds[tree];
            if (feed.size > 0) {
                GroupTree old = group.route(feed.source.node());
                routes[tree] = old == null ? new GroupTree(group, feed.source.node()) : old;
                shapes.put(routes[tree], shape(feed, group.publishedArcs(feed.source.node())));
            }
        }

        draft.terms.ledger().reroute(group, shapes);
        for (int i = 0; i < unplaced.length; i++) {
            draft.roster.member(unplaced[i]).refuse(refusals.get(i));
        }
        for (int item = 0; item < draft.roster.size(); item++) {
            Member member = draft.roster.member(item);
            int vertex = draft.vertexOf(item);
            if (draft.isPlaced(item) && (member.route() != routes[draft.treeOf(item)] || member.vertex() != vertex)) {
                member.serve(
                        routes[draft.treeOf(item)],
                        vertex,
                        draft.terms.topology().nameOf(vertex));
            }
        }
    }

    /** The same links keep the order in which they were published, so that the plan does not differ for that. */
    private static GroupTree.Shape shape(TreeDraft feed, int[] published) {
        Tree tree = feed.tree;
        ArcWeights costs = tree.graph()::arcCost;
        boolean same = tree.size() - 1 == published.length;
        double longestKeyPath = 0;
        for (int i = 0; i < tree.size(); i++) {
            int vertex = tree.vertexAt(i);
            if (vertex != tree.root()) {
                same = same && feed.tariff.isPublished(tree.parentArc(vertex));
                if (tree.isCrucial(vertex)) {
                    longestKeyPath = Math.max(longestKeyPath, KeyPaths.weightAbove(tree, vertex, costs));
                }
            }
        }
        return new GroupTree.Shape(same ? published : tree.arcs(), longestKeyPath);
    }
}
