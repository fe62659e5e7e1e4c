package dev.coppice.planner.core;

import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.plan.Cause;
import dev.coppice.planner.optimize.DeepSearchQueue;
import dev.coppice.planner.publish.Publisher;
import dev.coppice.planner.repair.Repairer;
import dev.coppice.planner.state.DetouredGroups;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.GroupTree;
import dev.coppice.planner.state.ImprovedLinks;
import dev.coppice.planner.state.Member;
import dev.coppice.planner.state.Network;
import dev.coppice.planner.state.Preemption;
import dev.coppice.planner.state.RepairQueue;
import dev.coppice.planner.state.RepairRequest;
import dev.coppice.solver.search.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Works off a network's queue: decides how deeply each group is repaired, and wakes those that its repair concerns. */
final class RepairScheduler {
    /** With more groups due than this, answering them all soon matters more than the last saving. */
    private static final int CROWD = 256;

    /** So many repairs after a failure take long enough to be worth a commit of their own. */
    private static final int SLICE = 1024;

    /** So many priorities get a slice of their own, each of which delays the rest. */
    private static final int MOST_URGENT_SLICES = 3;

    /** Groups that look for savings can free bandwidth for each other without end, so each gets only so many turns at it. */
    private static final int MOST_SEARCHES = 8;

    private static final int MOST_SEARCHES_IN_CROWD = 2;

    private final Network network;
    private final Repairer repairer;
    private final Publisher publisher;
    private final DeepSearchQueue deepSearches;
    private final PlannerListener listener;
    private final Shortcuts shortcuts;
    private boolean optimizesAtOnce = true;

    // Since nobody was last due.
    private Map<Group, Integer> visits = new HashMap<>();
    private boolean crowded;
    private boolean offering;
    private int slices;

    RepairScheduler(
            Network network,
            Repairer repairer,
            Publisher publisher,
            DeepSearchQueue deepSearches,
            PlannerListener listener) {
        this.network = network;
        this.repairer = repairer;
        this.publisher = publisher;
        this.deepSearches = deepSearches;
        this.listener = listener;
        shortcuts = new Shortcuts(network);
    }

    void deferOptimizing() {
        optimizesAtOnce = false;
    }

    /** Whether any group is due, or may be woken by what the others have done. */
    boolean hasDue() {
        return network.queue().size() > 0
                || network.blocked().mayWake()
                || network.detoured().hasOffers();
    }

    /**
     * Hands the repaired groups to the publisher.
     *
     * @param timeIsUp null to repair all that are due, and not just a slice of them
     */
    void repairDue(ImprovedLinks improved, Cause latestCause, @Nullable BooleanSupplier timeIsUp) {
        if (!improved.edges().isEmpty()) {
            shortcuts.offer(improved);
            deepSearches.forgetBounds();
        }
        RepairQueue queue = network.queue();
        crowded |= queue.size() > CROWD;
        int restored = 0;
        for (RepairQueue.Item item = next(latestCause); item != null; item = next(latestCause)) {
            visit(item);
            restored += item.request().failure() ? 1 : 0;
            if (timeIsUp != null && (endsSlice(item.group(), restored) || timeIsUp.getAsBoolean())) {
                // Their plans must come before those that took their bandwidth.
                for (RepairQueue.Item victim = queue.pollPreempted(); victim != null; victim = queue.pollPreempted()) {
                    visit(victim);
                }
                slices++;
                break;
            }
        }
        if (!hasDue()) {
            visits = new HashMap<>();
            crowded = false;
            offering = false;
            slices = 0;
        }
    }

    private boolean endsSlice(Group last, int restored) {
        RepairQueue queue = network.queue();
        return queue.size() > CROWD
                && last.spec() != null
                && (restored >= SLICE || (slices < MOST_URGENT_SLICES && queue.nextPriority() < last.priority()));
    }

    private boolean maySearch(Group group) {
        return visits.getOrDefault(group, 0) < (crowded ? MOST_SEARCHES_IN_CROWD : MOST_SEARCHES);
    }

    private Repairer.Depth depth(RepairQueue.Item item) {
        if ((crowded || !maySearch(item.group())) && isOnlyForBandwidth(item)) {
            return Repairer.Depth.BARE;
        }
        if (!crowded) {
            return Repairer.Depth.LOCAL;
        }
        return needsOnlyRestoring(item) ? Repairer.Depth.BARE : Repairer.Depth.HASTY;
    }

    private boolean isOnlyForBandwidth(RepairQueue.Item item) {
        return item.request().onlyBandwidth()
                && network.withTwin(item.group()).stream()
                        .map(network.queue()::request)
                        .allMatch(twins -> twins == null || twins.onlyBandwidth());
    }

    /**
     * Whether the search for savings, which takes most of the time of a repair, can be left to the idle search. With a
     * choice of sources, optional members or a twin, it also decides more than the cost.
     */
    private static boolean needsOnlyRestoring(RepairQueue.Item item) {
        GroupUpsert spec = item.group().spec();
        return item.request().failure()
                && !item.request().opportunity()
                && spec != null
                && spec.sources().size() == 1
                && spec.twin() == null
                && item.group().members().stream().noneMatch(Member::isOptional);
    }

    /**
     * Freed bandwidth goes to detours only once everybody who must be repaired has had their pick. In a crowd all detours
     * then have their turn before the unserved get another: each frees a little, which all those would try in vain.
     */
    private RepairQueue.@Nullable Item next(Cause latestCause) {
        RepairQueue queue = network.queue();
        if (!offering) {
            network.blocked().wakeForRoom(this::maySearch);
        }
        while (queue.size() == 0 && offerToDetours(latestCause)) {
            offering = crowded;
        }
        if (queue.size() == 0) {
            offering = false;
            network.blocked().wakeForRoom(this::maySearch);
        }
        if (queue.size() == 0) {
            network.blocked().wakeForFilled(latestCause);
        }
        return queue.poll();
    }

    /** Returns false if there was nothing to offer. */
    private boolean offerToDetours(Cause cause) {
        DetouredGroups.Offer freed = network.detoured().poll();
        if (freed != null) {
            shortcuts.offerRoom(
                    freed.arc(), freed.groups().stream().filter(this::maySearch).toList(), cause);
        }
        return freed != null;
    }

    private void visit(RepairQueue.Item due) {
        Repairer.Depth depth = depth(due);
        List<RepairQueue.Item> items = new ArrayList<>(2);
        boolean optimize = false;
        for (Group group : network.withTwin(due.group())) {
            items.add(
                    group == due.group()
                            ? due
                            : network.queue().take(group, due.request().cause()));
            optimize |= optimizesAtOnce && group.optimizeCause() != null;
        }
        List<Repairer.Result> results = repair(items, optimize ? Repairer.Depth.OPTIMIZE : depth);
        results = results.isEmpty() ? repair(items, Repairer.Depth.BARE) : results;
        for (int i = 0; i < items.size(); i++) {
            record(items.get(i), results.isEmpty() ? null : results.get(i));
        }
        network.blocked().noteMovements(due.request().cause());
        items.forEach(this::preemptFor);
    }

    /** No results if the repair threw. */
    private List<Repairer.Result> repair(List<RepairQueue.Item> items, Repairer.Depth depth) {
        try {
            return repairer.repair(items, depth, Budget.unlimited());
        } catch (RuntimeException e) {
            listener.failed(items.get(0).group().id(), e);
            return List.of();
        }
    }

    private void record(RepairQueue.Item item, Repairer.@Nullable Result result) {
        Group group = item.group();
        RepairRequest request = item.request();
        if (result == null) {
            network.queue().park(item);
            network.blocked().updateUnrepaired(group);
        } else {
            network.blocked().update(group, result.fullArcs(), !request.restored());
            publisher.add(group, request.cause(), result.movedMembers(), deepSearches.repaired(group, request, result));
        }
        if (group.optimizeCause() != null && optimizesAtOnce) {
            group.setOptimizeCause(null);
            listener.stored(group.fact());
        } else if (group.optimizeCause() != null) {
            deepSearches.request(group);
        }
        visits.merge(group, 1, Integer::sum);
        crowded |= visits.size() > CROWD;
        offering &= !request.failure();
    }

    private void preemptFor(RepairQueue.Item item) {
        if (item.group().bandwidthMbps() > 0) {
            for (GroupTree tree : item.group().trees()) {
                Arrays.stream(tree.arcs())
                        .forEach(arc ->
                                Preemption.relieve(network, arc, item.request().cause()));
            }
        }
    }
}
