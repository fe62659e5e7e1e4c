package dev.coppice.planner.repair.draft;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.planner.repair.cost.GroupConstraints;
import dev.coppice.planner.repair.cost.LinkWeighting;
import dev.coppice.planner.repair.cost.MoveRule;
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
import java.util.stream.IntStream;

/** Makes a draft of a group as it was last stored, failed links and all. Takes time in the size of the group. */
public final class DraftLoader {
    private DraftLoader() {}

    public static GroupDraft open(Group group, GroupConstraints constraints, Workspace workspace, Budget budget) {
        Topology topology = constraints.topology();
        List<Source> live = new ArrayList<>(constraints.spec().sources());
        live.removeIf(source -> topology.liveVertex(source.node()) == NONE);
        List<Tree> trees = new ArrayList<>(live.size());
        live.forEach(source -> trees.add(workspace.bareTree(trees.size(), topology.liveVertex(source.node()))));
        TreeDraft[] treeDrafts = new TreeDraft[live.size()];
        for (int i = 0; i < treeDrafts.length; i++) {
            Source source = live.get(i);
            Marks published = workspace.emptyArcSet(i);
            for (int arc : group.publishedArcs(source.node())) {
                published.add(arc);
            }
            List<Tree> siblings = new ArrayList<>(trees);
            Tree tree = siblings.remove(i);
            LinkWeighting weighting = new LinkWeighting(constraints, tree.root(), siblings, published);
            treeDrafts[i] =
                    new TreeDraft(source, tree, weighting, MoveRule.of(constraints, weighting, workspace.treeDelays()));
        }
        GroupDraft draft = new GroupDraft(
                group, constraints, workspace, new MemberIndex(group, topology, workspace), treeDrafts, budget);
        fill(draft, group);
        IntStream.range(0, treeDrafts.length).forEach(index -> extendRule(draft, index));
        return draft;
    }

    /** Adds the parts of a tree's rule that depend on where the members are. */
    private static void extendRule(GroupDraft draft, int index) {
        TreeDraft treeDraft = draft.treeDraft(index);
        MoveRule guarded = treeDraft.rule().and(draft.guards().onTree(index));
        double price = draft.constraints().memberPrice();
        treeDraft.setRule(
                price > 0 ? guarded.withToll(change -> price * draft.moved().addedBy(index, change)) : guarded);
    }

    private static void fill(GroupDraft draft, Group group) {

        Map<GroupTree, Integer> trees = new HashMap<>();
        for (GroupTree stored : group.trees()) {
            int tree = draft.indexOf(stored);
            if (tree != NONE) {
                trees.put(stored, tree);
                draft.treeDraft(tree).load(stored.arcs());
            }
        }
        boolean never = draft.constraints().rearrange() == Rearrange.NEVER;
        for (int member = 0; member < draft.members().size(); member++) {
            Member stored = draft.members().get(member);
            Integer tree = trees.get(stored.tree());
            if (tree != null) {
                draft.seat(member, tree, stored.vertex());
                if (never) {
                    draft.setPinned(member, true);
                }
            }
        }
        draft.treeDrafts().forEach(TreeDraft::forgetHistory);
    }
}
