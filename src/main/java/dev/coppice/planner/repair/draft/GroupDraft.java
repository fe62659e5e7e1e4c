package dev.coppice.planner.repair.draft;

import static dev.coppice.solver.forest.move.Forest.UNPLACED;
import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.planner.repair.cost.GroupConstraints;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.GroupTree;
import dev.coppice.solver.graph.ArcWeights;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A group's trees while they are being worked on, and where each member sits. Any edit can be undone. */
public final class GroupDraft {
    /** A state to roll back to, or to compare with. Checkpoints nest. */
    public record Checkpoint(List<TreeDraft.State> treeDrafts, int journalSize, double forgone, Score score) {
        public int mark(int tree) {
            return treeDrafts.get(tree).mark();
        }
    }

    private final GroupConstraints constraints;
    private final Workspace workspace;
    private final MemberIndex memberIndex;
    private final TreeDraft[] treeDrafts;
    private final @Nullable GroupTree[] storedTrees;
    private final Budget budget;

    private final Guards guards = new Guards(this);
    private final MovedMembers moved;
    private final int[] treeOf;
    private final int[] vertexOf;
    /** The members that {@code never} forbids to move. */
    private final BitSet pinned = new BitSet();
    /** Triples of a member, and the tree and vertex that it had. */
    private final IntList journal = new IntList();

    private double missingDemand;
    private int missingMembers;
    private double forgone;

    /** A draft of bare trees, in which nobody is served. */
    GroupDraft(
            Group group,
            GroupConstraints constraints,
            Workspace workspace,
            MemberIndex memberIndex,
            TreeDraft[] treeDrafts,
            Budget budget) {
        this.constraints = constraints;
        this.workspace = workspace;
        this.memberIndex = memberIndex;
        this.treeDrafts = treeDrafts;
        this.budget = budget;
        storedTrees = Arrays.stream(treeDrafts)
                .map(tree -> group.tree(tree.source().node()))
                .toArray(GroupTree[]::new);
        moved = new MovedMembers(this, group);
        treeOf = new int[memberIndex.size()];
        vertexOf = new int[memberIndex.size()];
        Arrays.fill(treeOf, UNPLACED);
        Arrays.fill(vertexOf, NONE);
        for (int member = 0; member < treeOf.length; member++) {
            countMissing(member, 1);
        }
    }

    public GroupConstraints constraints() {
        return constraints;
    }

    public Workspace workspace() {
        return workspace;
    }

    public MemberIndex members() {
        return memberIndex;
    }

    /** Counts all the work of the repair. Each phase takes its own part of it. */
    public Budget budget() {
        return budget;
    }

    public Guards guards() {
        return guards;
    }

    public MovedMembers moved() {
        return moved;
    }

    /** One for each source that is up, whether or not it serves anybody. */
    public int treeCount() {
        return treeDrafts.length;
    }

    public TreeDraft treeDraft(int index) {
        return treeDrafts[index];
    }

    public List<TreeDraft> treeDrafts() {
        return List.of(treeDrafts);
    }

    public Tree tree(int index) {
        return treeDrafts[index].tree();
    }

    /** The index that a stored tree was loaded at, or {@code NONE} if its source is down or gone. */
    public int indexOf(@Nullable GroupTree stored) {
        for (int index = 0; stored != null && index < storedTrees.length; index++) {
            if (storedTrees[index] == stored) {
                return index;
            }
        }
        return NONE;
    }

    public boolean isOnTime(int index) {
        return constraints.isOnTime(tree(index), workspace.treeDelays());
    }

    /** Whether this is a classic Steiner tree problem, in which only the links are left to choose. */
    public boolean isClassic() {
        return treeDrafts.length == 1
                && treeDrafts[0].source().maxLoad() == null
                && !constraints.boundsDelay()
                && !memberIndex.anyOptional()
                && !memberIndex.anyMultiHomed();
    }

    public int treeOf(int member) {
        return treeOf[member];
    }

    public int vertexOf(int member) {
        return vertexOf[member];
    }

    public boolean isPlaced(int member) {
        return treeOf[member] != UNPLACED;
    }

    public boolean isPinned(int member) {
        return pinned.get(member);
    }

    public void setPinned(int member, boolean stays) {
        pinned.set(member, stays);
    }

    public boolean lacksRequired() {
        return missingMembers > 0;
    }

    /** Whether an optional member is yet to be considered for the first time. */
    public boolean hasNewcomer() {
        return memberIndex.anyOptional()
                && select(member -> !isPlaced(member) && memberIndex.get(member).unserved() == null).length > 0;
    }

    public int treesInUse() {
        int inUse = 0;
        for (TreeDraft treeDraft : treeDrafts) {
            inUse += treeDraft.memberCount() > 0 ? 1 : 0;
        }
        return inUse;
    }

    /** Whether the source's address, and the limits on load and on the number of trees, let a tree take a member. */
    public boolean mayTake(int tree, int member) {
        return memberIndex.accepts(member, tree)
                && treeDrafts[tree].hasRoom(memberIndex.demand(member))
                && (treeDrafts[tree].memberCount() > 0 || treesInUse() < constraints.maxTrees());
    }

    public int[] select(IntPredicate which) {
        IntList members = new IntList();
        for (int member = 0; member < treeOf.length; member++) {
            if (which.test(member)) {
                members.add(member);
            }
        }
        return members.toArray();
    }

    /** Appends the members that a tree serves at and below a vertex, parents first. */
    public void listMembersBelow(int tree, int top, IntList members) {
        IntList vertices = new IntList();
        treeDrafts[tree].tree().collectSubtree(top, vertices);
        budget.spend(vertices.size());
        for (int i = 0; i < vertices.size(); i++) {
            listMembersAt(tree, vertices.get(i), members);
        }
    }

    /** Appends the members that a tree serves at a vertex. */
    public void listMembersAt(int tree, int vertex, IntList members) {
        int kept = members.size();
        if (treeDrafts[tree].tree().isTerminal(vertex)) {
            memberIndex.listMembersAt(vertex, members);
        }
        for (int i = kept; i < members.size(); i++) {
            if (treeOf[members.get(i)] == tree && vertexOf[members.get(i)] == vertex) {
                members.set(kept++, members.get(i));
            }
        }
        members.truncate(kept);
    }

    /** Serves an unplaced member at a vertex that the tree holds. */
    public void seat(int member, int tree, int vertex) {
        treeDrafts[tree].tree().require(vertex);
        assign(member, tree, vertex);
    }

    /** Connects many unplaced members in one search, with no regard to limits. Returns how many it reached. */
    public int growTo(int index, int[] members, IntUnaryOperator places, ArcWeights weights) {
        Tree tree = treeDrafts[index].tree();
        int[] vertices = Arrays.stream(members).map(places).toArray();
        workspace.growth().grow(tree, vertices, weights);
        int before = treeDrafts[index].memberCount();
        for (int i = 0; i < members.length; i++) {
            if (tree.contains(vertices[i])) {
                assign(members[i], index, vertices[i]);
            }
        }
        return treeDrafts[index].memberCount() - before;
    }

    /** Takes a member out, with the links that served it alone. */
    public void remove(int member) {
        Tree tree = treeDrafts[treeOf[member]].tree();
        tree.release(vertexOf[member]);
        tree.prune(vertexOf[member]);
        assign(member, UNPLACED, NONE);
    }

    /** Unplaces the members whose vertices have been removed from their tree. */
    public void dropCutOff(int tree) {
        for (int member = 0; member < treeOf.length; member++) {
            if (treeOf[member] == tree && !treeDrafts[tree].tree().contains(vertexOf[member])) {
                assign(member, UNPLACED, NONE);
            }
        }
    }

    public Score score() {
        double shortfall = 0;
        double cost = forgone + (constraints.memberPrice() > 0 ? constraints.memberPrice() * moved.count() : 0);
        for (TreeDraft treeDraft : treeDrafts) {
            shortfall += treeDraft.shortfall();
            cost += treeDraft.cost();
        }
        Score score = new Score(missingDemand, missingMembers, shortfall, cost);
        assert ScoreRecount.confirms(this, score);
        return score;
    }

    public Checkpoint checkpoint() {
        return checkpoint(score());
    }

    /** A checkpoint to roll back to or to list changes from. It has no cost to compare with, and so takes no time in the size of the group. */
    public Checkpoint undoPoint() {
        return checkpoint(new Score(missingDemand, missingMembers, Double.NaN, Double.NaN));
    }

    private Checkpoint checkpoint(Score score) {
        List<TreeDraft.State> states = new ArrayList<>(treeDrafts.length);
        for (TreeDraft treeDraft : treeDrafts) {
            states.add(treeDraft.state());
        }
        return new Checkpoint(states, journal.size(), forgone, score);
    }

    public void rollBack(Checkpoint checkpoint) {
        for (int tree = 0; tree < treeDrafts.length; tree++) {
            treeDrafts[tree].restore(checkpoint.treeDrafts().get(tree));
        }
        while (journal.size() > checkpoint.journalSize()) {
            int vertex = journal.pop();
            int tree = journal.pop();
            int member = journal.pop();
            treeOf[member] = tree;
            vertexOf[member] = vertex;
        }
        missingDemand = checkpoint.score().missingDemand();
        missingMembers = checkpoint.score().missingMembers();
        forgone = checkpoint.forgone();
    }

    /** Ends a trial: keeps the edits if they were made in full, improve the score and pass the guards, and otherwise undoes them. */
    public boolean keepIfBetter(Checkpoint checkpoint, boolean complete) {
        boolean better = complete && score().beats(checkpoint.score()) && guards.holdSince(checkpoint);
        if (!better) {
            rollBack(checkpoint);
        }
        return better;
    }

    public boolean changedSince(Checkpoint checkpoint) {
        boolean changed = journal.size() > checkpoint.journalSize();
        for (int tree = 0; tree < treeDrafts.length; tree++) {
            changed |= treeDrafts[tree].tree().mark() > checkpoint.mark(tree);
        }
        return changed;
    }

    /** Appends the members that have been placed or removed since a checkpoint, perhaps with repeats. */
    public void listMovedSince(Checkpoint checkpoint, IntList members) {
        for (int i = checkpoint.journalSize(); i < journal.size(); i += 3) {
            members.add(journal.get(i));
        }
    }

    /** Charges the searches that have run, so that the phases' budgets are up to date. */
    public void chargeSearches() {
        workspace.charge(budget);
    }

    private void assign(int member, int tree, int vertex) {
        journal.add(member);
        journal.add(treeOf[member]);
        journal.add(vertexOf[member]);
        int sign = tree == UNPLACED ? -1 : 1;
        if (tree == UNPLACED) {
            moved.noteUprooted(member);
        }
        TreeDraft treeDraft = treeDrafts[tree == UNPLACED ? treeOf[member] : tree];
        treeDraft.count(sign, memberIndex.demand(member));
        countMissing(member, -sign);
        treeOf[member] = tree;
        vertexOf[member] = vertex;
    }

    private void countMissing(int member, int sign) {
        if (memberIndex.isOptional(member)) {
            forgone += sign * memberIndex.prize(member);
        } else {
            missingMembers += sign;
            missingDemand = missingMembers == 0 ? 0 : missingDemand + sign * memberIndex.demand(member);
        }
    }
}
