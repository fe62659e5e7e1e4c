package dev.coppice.planner.repair.admit;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.planner.repair.cost.GroupConstraints;
import dev.coppice.planner.repair.draft.GroupDraft;
import dev.coppice.planner.repair.draft.TreeDraft;
import dev.coppice.planner.state.Member;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.tree.Tree;
import dev.coppice.solver.steiner.tree.TreeDelays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Brings a draft within every hard limit. The members that this costs their place are left for {@link Admission}. */
public final class ConstraintRepair {
    private final GroupDraft draft;
    private final GroupConstraints constraints;
    private final IntList stranded = new IntList();

    public ConstraintRepair(GroupDraft draft) {
        this.draft = draft;
        this.constraints = draft.constraints();
    }

    /** The members whose way from the source had broken. */
    public IntList stranded() {
        return stranded;
    }

    public void run(List<Member> departed) {
        departed.forEach(this::pruneBehind);
        if (draft.members().anySourceSpecific()) {
            dropFromOtherAddresses();
        }
        for (int tree = 0; tree < draft.treeCount(); tree++) {
            reconnect(tree);
            if (constraints.boundsDelay()) {
                dropLate(tree);
            }
            shed(tree);
        }
        while (draft.treesInUse() > constraints.maxTrees()) {
            closeLightestTree();
        }
    }

    private void pruneBehind(Member member) {
        int index = draft.indexOf(member.tree());
        if (index != NONE && draft.tree(index).contains(member.vertex())) {
            Tree tree = draft.tree(index);
            // The journal then shows the search where a terminal has gone, even if no link has.
            tree.require(member.vertex());
            tree.release(member.vertex());
            tree.prune(member.vertex());
        }
    }

    /** A source's address has changed, or the one that a member asks for. */
    private void dropFromOtherAddresses() {
        Arrays.stream(draft.select(
                        member -> draft.isPlaced(member) && !draft.members().accepts(member, draft.treeOf(member))))
                .forEach(this::drop);
    }

    private void reconnect(int index) {
        TreeDraft treeDraft = draft.treeDraft(index);
        IntList heads = new IntList();
        for (int i = 0; i < treeDraft.tree().size(); i++) {
            int arc = treeDraft.tree().parentArc(treeDraft.tree().vertexAt(i));
            if (arc != NONE && !treeDraft.mayKeep(arc)) {
                heads.add(treeDraft.tree().vertexAt(i));
            }
        }
        if (!heads.isEmpty()) {
            IntList tops = cut(index, heads);
            draft.workspace()
                    .reconnection()
                    .joinOrRemove(treeDraft.tree(), tops, treeDraft.rule().weightsToJoin(treeDraft.tree(), tops));
            draft.dropCutOff(index);
        }
    }

    /** Cuts the arcs into some vertices, and returns the pruned tops of the loose pieces. */
    private IntList cut(int index, IntList heads) {
        Tree tree = draft.tree(index);
        IntList tails = new IntList();
        for (int i = 0; i < heads.size(); i++) {
            tails.add(tree.parent(heads.get(i)));
            tree.cut(heads.get(i));
        }
        int firstStranded = stranded.size();
        for (int i = 0; i < heads.size(); i++) {
            tree.prune(tails.get(i));
            if (tree.contains(heads.get(i))) {
                draft.listMembersBelow(index, heads.get(i), stranded);
            }
        }
        for (int i = firstStranded; i < stranded.size(); i++) {
            draft.setPinned(stranded.get(i), false);
        }
        IntList tops = new IntList();
        for (int i = 0; i < heads.size(); i++) {
            int top = tree.contains(heads.get(i)) ? tree.pruneTop(heads.get(i)) : NONE;
            if (top != NONE) {
                tops.add(top);
            }
        }
        return tops;
    }

    private void dropLate(int tree) {
        TreeDelays delays = draft.workspace().treeDelays();
        if (delays.measure(draft.tree(tree), constraints.topology()::delayMs) > constraints.delayBound()) {
            for (int member : draft.select(member -> draft.treeOf(member) == tree)) {
                if (delays.to(draft.vertexOf(member)) > constraints.delayBound()) {
                    drop(member);
                }
            }
        }
    }

    /** Optional members go first, the least valuable foremost, and then the farthest required ones. */
    private void shed(int tree) {
        TreeDraft treeDraft = draft.treeDraft(tree);
        if (treeDraft.hasRoom(0)) {
            return;
        }
        IntList nearestFirst = new IntList();
        draft.listMembersBelow(tree, treeDraft.tree().root(), nearestFirst);
        int[] order = IntStream.range(0, nearestFirst.size())
                .mapToObj(i -> nearestFirst.get(nearestFirst.size() - 1 - i))
                .filter(member -> draft.members().demand(member) > 0)
                .sorted(Comparator.comparingDouble(member ->
                        draft.members().prize(member) / draft.members().demand(member)))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int i = 0; i < order.length && !treeDraft.hasRoom(0); i++) {
            boolean isLast = !draft.members().isOptional(order[i])
                    && treeDraft.hasRoom(-draft.members().demand(order[i]));
            drop(isLast ? lightestThatSuffices(treeDraft, order, i) : order[i]);
        }
    }

    private int lightestThatSuffices(TreeDraft treeDraft, int[] members, int from) {
        int lightest = members[from];
        for (int i = from + 1; i < members.length; i++) {
            double demand = draft.members().demand(members[i]);
            if (demand < draft.members().demand(lightest) && treeDraft.hasRoom(-demand)) {
                lightest = members[i];
            }
        }
        return lightest;
    }

    private void closeLightestTree() {
        double[] required = new double[draft.treeCount()];
        for (int member : draft.select(
                member -> draft.isPlaced(member) && !draft.members().isOptional(member))) {
            required[draft.treeOf(member)] += draft.members().demand(member);
        }
        int lightest = IntStream.range(0, required.length)
                .filter(tree -> draft.treeDraft(tree).memberCount() > 0)
                .boxed()
                .min(Comparator.comparingDouble(tree -> required[tree]))
                .orElseThrow();
        Arrays.stream(draft.select(member -> draft.treeOf(member) == lightest)).forEach(this::drop);
    }

    private void drop(int member) {
        draft.remove(member);
        draft.setPinned(member, false);
    }
}
