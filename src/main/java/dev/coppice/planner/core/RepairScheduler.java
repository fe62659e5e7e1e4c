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
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works off a network's queue: decides how deeply each group is repaired, and wakes those that its repair concerns. */
final class RepairScheduler {
    /** With more groups due than this, answering them all soon matters more than the last saving. */
    private static final int CROWD = 256;

    /** So many repairs after a failure take long enough to be worth a commit of their own. */
    private static final int SLICE = 1024;

    private final Network network;
    private final Repairer repairer;
    private final Publisher publisher;
    private final DeepSearchQueue deepSearches;
    private final PlannerListener listener;
    private final Shortcuts shortcuts;
    private boolean optimizesAtOnce = true;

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

    /** Hands the repaired groups to the publisher. With {@code urgentOnly} it may stop early, where that overfills no link. */
    void repairDue(ImprovedLinks improved, Cause latestCause, boolean urgentOnly) {
        if (!improved.edges().isEmpty()) {
            shortcuts.offer(improved);
            deepSearches.forgetBounds();
        }
        RepairQueue queue = network.queue();
        Repairer.Depth depth = queue.size() > CROWD ? Repairer.Depth.HASTY : Repairer.Depth.LOCAL;
        int restored = 0;
        for (RepairQueue.Item item = next(latestCause); item != null; item = next(latestCause)) {
            visit(item, depth == Repairer.Depth.HASTY && needsOnlyRestoring(item) ? Repairer.Depth.BARE : depth);
            restored += item.request().failure() ? 1 : 0;
            Group group = item.group();
            if (urgentOnly
                    && queue.size() > CROWD
                    && !queue.hasPreempted()
                    && group.spec() != null
                    && (queue.nextPriority() < group.priority() || restored >= SLICE)) {
                break;
            }
        }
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

    /** Freed bandwidth goes to detours only once everybody who must be repaired has had their pick. */
    private RepairQueue.@Nullable Item next(Cause latestCause) {
        RepairQueue.Item item = network.queue().poll();
        while (item == null) {
            DetouredGroups.Offer freed = network.detoured().poll();
            if (freed == null) {
                return null;
            }
            shortcuts.offer(freed, latestCause);
            item = network.queue().poll();
        }
        return item;
    }

    private void visit(RepairQueue.Item due, Repairer.Depth depth) {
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
        network.blocked()
                .wakeForBandwidth(
                        items.stream().map(RepairQueue.Item::group).toList(),
                        due.request().cause());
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
        } else {
            publisher.add(group, request.cause(), result.movedMembers(), deepSearches.repaired(group, request, result));
        }
        if (group.optimizeCause() != null && optimizesAtOnce) {
            group.setOptimizeCause(null);
            listener.stored(group.fact());
        } else if (group.optimizeCause() != null) {
            deepSearches.request(group);
        }
        network.blocked().update(group);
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
