package dev.coppice.planner.repair.draft;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.planner.repair.cost.DraftedTree;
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
import java.util.List;
import java.util.stream.IntStream;

/** Makes a draft of a group as it was last stored, failed links and all. Takes time in the size of the group. */
public final class DraftLoader {
    private final Group group;
    private final GroupConstraints constraints;
    private final Workspace workspace;
    private final List<Source> live;
    private final List<DraftedTree> trees = new ArrayList<>();

    /** Claims a bare tree of the workspace for each source that is up. */
    public DraftLoader(Group group, GroupConstraints constraints, Workspace workspace) {
        this.group = group;
        this.constraints = constraints;
        this.workspace = workspace;
        Topology topology = constraints.topology();
        live = new ArrayList<>(constraints.spec().sources());
        live.removeIf(source -> topology.liveVertex(source.node()) == NONE
                || group.downSources().contains(source.node()));
        for (Source source : live) {
            Tree tree = workspace.bareTree(trees.size(), topology.liveVertex(source.node()));
            trees.add(new DraftedTree(tree, group.bandwidthMbps(), group.priority()));
        }
    }

    /** Loads the draft. It shares bandwidth with those of the given loaders, of which this is one. */
    public GroupDraft load(List<DraftLoader> together, Budget budget) {
        Topology topology = constraints.topology();
        TreeDraft[] treeDrafts = new TreeDraft[live.size()];
        for (int i = 0; i < treeDrafts.length; i++) {
            Source source = live.get(i);
            Marks published = workspace.emptyArcSet(i);
            for (int arc : group.publishedArcs(source.node())) {
                published.add(arc);
            }
            List<DraftedTree> others = new ArrayList<>();
            together.forEach(loader -> others.addAll(loader.trees));
            others.remove(trees.get(i));
            Tree tree = trees.get(i).tree();
            LinkWeighting weighting = new LinkWeighting(constraints, tree.root(), others, published);
            treeDrafts[i] = new TreeDraft(
                    source, topology, tree, weighting, MoveRule.of(constraints, weighting, workspace.treeDelays()));
        }
        GroupDraft draft = new GroupDraft(
                group, constraints, workspace, new MemberIndex(group, live, topology, workspace), treeDrafts, budget);
        fill(draft);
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

    private void fill(GroupDraft draft) {

        for (GroupTree stored : group.trees()) {
            int tree = draft.indexOf(stored);
            if (tree != NONE) {

                draft.treeDraft(tree).load(stored.arcs());
            }
        }
        boolean never = draft.constraints().rearrange() == Rearrange.NEVER;
        for (int member = 0; member < draft.members().size(); member++) {
            Member stored = draft.members().get(member);
            int tree = draft.indexOf(stored.tree());
            if (tree != NONE) {
                draft.seat(member, tree, stored.vertex());
                if (never) {
                    draft.setPinned(member, true);
                }
            }
        }
        draft.treeDrafts().forEach(TreeDraft::forgetHistory);
    }
}
