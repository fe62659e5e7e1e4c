package dev.coppice.planner.repair;

import dev.coppice.plan.Unserved;
import dev.coppice.planner.repair.admit.UnservedReasons;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.TreeDraft;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.GroupTree;
import dev.coppice.planner.state.Member;
import dev.coppice.planner.state.Topology;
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
    static void store(GroupDraft draft, Group group, UnservedReasons reasons, boolean keepWording) {
        // All that can fail comes first, so that a group is never stored in part.
        int[] unplaced = draft.select(member -> !draft.isPlaced(member));
        List<Unserved> refusals = new ArrayList<>(unplaced.length);
        for (int member : unplaced) {
            Unserved old = draft.members().get(member).unserved();
            Unserved now = reasons.of(member);
            refusals.add(keepWording && old != null && old.reason() == now.reason() ? old : now);
        }
        GroupTree[] routes = new GroupTree[draft.treeCount()];
        Map<GroupTree, GroupTree.Shape> shapes = new LinkedHashMap<>();
        for (int tree = 0; tree < routes.length; tree++) {
            TreeDraft treeDraft = draft.treeDraft(tree);
            if (treeDraft.memberCount() > 0) {
                GroupTree old = group.tree(treeDraft.source().node());
                routes[tree] =
                        old == null ? new GroupTree(group, treeDraft.source().node()) : old;
                shapes.put(
                        routes[tree],
                        shape(
                                draft.constraints().topology(),
                                treeDraft,
                                group.publishedArcs(treeDraft.source().node())));
            }
        }

        draft.constraints().ledger().reroute(group, shapes);
        for (int i = 0; i < unplaced.length; i++) {
            draft.members().get(unplaced[i]).refuse(refusals.get(i));
        }
        for (int member = 0; member < draft.members().size(); member++) {
            Member stored = draft.members().get(member);
            int vertex = draft.vertexOf(member);
            if (draft.isPlaced(member)
                    && (stored.tree() != routes[draft.treeOf(member)] || stored.vertex() != vertex)) {
                stored.serve(
                        routes[draft.treeOf(member)],
                        vertex,
                        draft.constraints().topology().nameOf(vertex));
            }
        }
    }

    /** The same links keep the order in which they were published, so that the plan does not differ for that. */
    private static GroupTree.Shape shape(Topology topology, TreeDraft treeDraft, int[] published) {
        Tree tree = treeDraft.tree();
        ArcWeights costs = topology::cost;
        boolean same = tree.size() - 1 == published.length;
        double longestKeyPath = 0;
        for (int i = 0; i < tree.size(); i++) {
            int vertex = tree.vertexAt(i);
            if (vertex != tree.root()) {
                same = same && treeDraft.isPublished(tree.parentArc(vertex));
                if (tree.isCrucial(vertex)) {
                    longestKeyPath = Math.max(longestKeyPath, KeyPaths.weightAbove(tree, vertex, costs));
                }
            }
        }
        return new GroupTree.Shape(same ? published : tree.arcs(), longestKeyPath);
    }
}
