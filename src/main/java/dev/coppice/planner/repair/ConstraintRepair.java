package dev.coppice.planner.repair;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.planner.state.Member;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.tree.Tree;
import dev.coppice.solver.steiner.tree.TreeDelays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Brings a draft within every hard limit. The members that this costs their place are left for {@link Admission}. */
final class ConstraintRepair {
    private final GroupDraft draft;
    private final GroupConstraints terms;
    private final IntList stranded = new IntList();

    ConstraintRepair(GroupDraft draft) {
        this.draft = draft;
        this.terms = draft.terms;
    }

    /** The items whose way from the source had broken. */
    IntList stranded() {
        return stranded;
    }

    void run(List<Member> departed) {
        departed.forEach(this::pruneBehind);
        for (int tree = 0; tree < draft.feeds.length; tree++) {
            reconnect(tree);
            if (terms.boundsDelay()) {
                dropLate(tree);
            }
            shed(tree);
        }
        while (draft.treesInUse() > terms.maxTrees()) {
            closeLightestTree();
        }
    }

    private void pruneBehind(Member member) {
        int index = DraftLoader.treeOf(draft, member.route());
        if (index != NONE && draft.feeds[index].tree.contains(member.vertex())) {
            Tree tree = draft.feeds[index].tree;
            // The journal then shows the search where a terminal has gone, even if no link has.
            tree.require(member.vertex());
            tree.release(member.vertex());
            tree.prune(member.vertex());
        }
    }

    private void reconnect(int index) {
        TreeDraft feed = draft.feeds[index];
        IntList heads = new IntList();
        for (int i = 0; i < feed.tree.size(); i++) {
            int arc = feed.tree.parentArc(feed.tree.vertexAt(i));
            if (arc != NONE
                    && !(feed.tree.graph().isEnabled(Graph.edgeOf(arc)) && feed.tariff.of(arc) < terms.ceiling())) {
                heads.add(feed.tree.vertexAt(i));
            }
        }
        if (!heads.isEmpty()) {
            draft.space.reconnection.joinOrRemove(feed.tree, cut(index, heads), feed.tariff, terms.ceiling());
            draft.dropCutOff(index);
        }
    }

    /** Cuts the arcs into some vertices, and returns the pruned tops of the loose pieces. */
    private IntList cut(int index, IntList heads) {
        Tree tree = draft.feeds[index].tree;
        IntList tails = new IntList();
        for (int i = 0; i < heads.size(); i++) {
            tails.add(tree.parent(heads.get(i)));
            tree.cut(heads.get(i));
        }
        int firstStranded = stranded.size();
        for (int i = 0; i < heads.size(); i++) {
            tree.prune(tails.get(i));
            if (tree.contains(heads.get(i))) {
                draft.listItemsBelow(index, heads.get(i), stranded);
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
        TreeDelays delays = draft.space.treeDelays;
        if (delays.measure(draft.feeds[tree].tree, terms.topology()::delayMs) > terms.delayBound()) {
            for (int item : draft.items(item -> draft.treeOf(item) == tree)) {
                if (delays.to(draft.vertexOf(item)) > terms.delayBound()) {
                    drop(item);
                }
            }
        }
    }

    /** Optional members go first, the least valuable foremost, and then the farthest required ones. */
    private void shed(int tree) {
        TreeDraft feed = draft.feeds[tree];
        if (feed.hasRoom(0)) {
            return;
        }
        IntList nearestFirst = new IntList();
        draft.listItemsBelow(tree, feed.tree.root(), nearestFirst);
        int[] order = IntStream.range(0, nearestFirst.size())
                .mapToObj(i -> nearestFirst.get(nearestFirst.size() - 1 - i))
                .filter(item -> draft.roster.demand(item) > 0)
                .sorted(Comparator.comparingDouble(item -> draft.roster.prize(item) / draft.roster.demand(item)))
                .mapToInt(Integer::intValue)
                .toArray();
        for (int i = 0; i < order.length && !feed.hasRoom(0); i++) {
            boolean isLast = !draft.roster.isOptional(order[i]) && feed.hasRoom(-draft.roster.demand(order[i]));
            drop(isLast ? lightestThatSuffices(feed, order, i) : order[i]);
        }
    }

    private int lightestThatSuffices(TreeDraft feed, int[] items, int from) {
        int lightest = items[from];
        for (int i = from + 1; i < items.length; i++) {
            double demand = draft.roster.demand(items[i]);
            if (demand < draft.roster.demand(lightest) && feed.hasRoom(-demand)) {
                lightest = items[i];
            }
        }
        return lightest;
    }

    private void closeLightestTree() {
        double[] required = new double[draft.feeds.length];
        for (int item : draft.items(item -> draft.isPlaced(item) && !draft.roster.isOptional(item))) {
            required[draft.treeOf(item)] += draft.roster.demand(item);
        }
        int lightest = IntStream.range(0, required.length)
                .filter(tree -> draft.feeds[tree].size > 0)
                .boxed()
                .min(Comparator.comparingDouble(tree -> required[tree]))
                .orElseThrow();
        Arrays.stream(draft.items(item -> draft.treeOf(item) == lightest)).forEach(this::drop);
    }

    private void drop(int item) {
        draft.remove(item);
        draft.setPinned(item, false);
    }
}
