package dev.coppice.planner.optimize;

import dev.coppice.plan.Cause;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.repair.Repairer;
import dev.coppice.planner.state.BandwidthLedger;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.Network;
import dev.coppice.planner.state.RepairRequest;
import dev.coppice.planner.state.Routing;
import dev.coppice.planner.state.Topology;
import dev.coppice.planner.store.FactListener;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which groups deserve a deep search, and the lower bounds that such searches have proven and that still hold. */
public final class DeepSearchQueue {
    /** More groups than this would keep the idle search busy from one link event to the next. */
    private static final int MOST_TO_PROVE_AGAIN = 256;

    private final Network network;
    private final Set<Group> unsearched = new LinkedHashSet<>();
    private final Set<Group> requested = new LinkedHashSet<>();
    /** For each group whose {@code group.optimize} is being carried out, that event. */
    private final Map<Group, Cause> running = new HashMap<>();

    private final Map<Group, Double> bounds = new LinkedHashMap<>();
    private @Nullable Topology frozen;

    public DeepSearchQueue(Network network) {
        this.network = network;
    }

    @Nullable
    public Double bound(Group group) {
        return bounds.get(group);
    }

    /** A new or cheaper link may lower any optimum. A failure can only raise them. */
    public void forgetBounds() {
        if (bounds.size() <= MOST_TO_PROVE_AGAIN) {
            unsearched.addAll(bounds.keySet());
        }
        bounds.clear();
    }

    /** Notes a repair, and returns the bound that its plan may carry. */
    @Nullable
    public Double repaired(Group group, RepairRequest request, Repairer.Result result) {
        if (result.lowerBound() != null) {
            bounds.put(group, result.lowerBound());
            unsearched.remove(group);
            return result.lowerBound();
        }
        // A restart by itself must change no tree, so it asks for no search.
        if (result.changed() || (!request.restored() && (request.opportunity() || request.reachChanged()))) {
            bounds.remove(group);
            if (group.trees().isEmpty()) {
                unsearched.remove(group);
            } else {
                unsearched.add(group);
            }
        }
        return request.adopted() ? bounds.get(group) : null;
    }

    public Optional<DeepSearch> next(PlannerOptions options) {
        Optional<Group> next = unsearched.stream().filter(this::isSettled).findFirst();
        if (next.isEmpty()) {
            frozen = null;
            return Optional.empty();
        }
        unsearched.remove(next.get());
        return Optional.of(search(next.get(), Cause.IDLE_SEARCH, options));
    }

    /** Leaves a group's {@code group.optimize} to {@link #nextRequested}. */
    public void request(Group group) {
        if (!running.containsKey(group)) {
            requested.add(group);
        }
    }

    public boolean hasRequests() {
        return !requested.isEmpty() || !running.isEmpty();
    }

    public Optional<DeepSearch> nextRequested(PlannerOptions options) {
        for (Iterator<Group> waiting = requested.iterator(); waiting.hasNext(); ) {
            Group group = waiting.next();
            Cause cause = group.optimizeCause();
            // The repair of a group that is not settled requests it again.
            waiting.remove();
            if (cause != null && isSettled(group)) {
                running.put(group, cause);
                return Optional.of(search(group, cause, options));
            }
        }
        return Optional.empty();
    }

    /** Installs a better routing, and leaves its group in the queue to be published. */
    public void accept(DeepSearch.Finding finding, FactListener listener) {
        Group group = finding.original;
        boolean wasRequested = !finding.cause.equals(Cause.IDLE_SEARCH);
        if (wasRequested) {
            finishRequest(group, listener);
        }
        if (finding.failed
                || network.group(group.id()) != group
                || (group.trees().isEmpty() && !wasRequested)) {
            return;
        }
        boolean current = group.revision() == finding.revision
                && network.topology().epoch() == finding.epoch
                && isSettled(group)
                && fits(finding.found, group);
        if (!current || !finding.finished) {
            unsearched.add(group);
            if (wasRequested && finding.result.changed() && group.spec() != null) {
                network.queue().add(group, finding.cause).propose(Routing.of(finding.found, finding.topology));
            }
            return;
        }
        if (finding.result.changed()) {
            network.adopt(group, finding.found);
            network.queue().add(group, finding.cause).markAdopted();
        }
        if (finding.result.lowerBound() != null) {
            bounds.put(group, finding.result.lowerBound());
        }
    }

    private DeepSearch search(Group group, Cause cause, PlannerOptions options) {
        if (frozen == null || frozen.epoch() != network.topology().epoch()) {
            frozen = network.topology().frozenCopy();
        }
        return new DeepSearch(network.isolate(group, frozen), group, cause, options);
    }

    @SuppressWarnings("ReferenceEquality") // A request that came during the search may look just like the first.
    private void finishRequest(Group group, FactListener listener) {
        Cause done = running.remove(group);
        if (group.optimizeCause() != done) {
            requested.add(group);
        } else if (done != null) {
            group.setOptimizeCause(null);
            listener.stored(group.fact());
        }
    }

    private boolean isSettled(Group group) {
        return network.queue().request(group) == null && !network.queue().isParked(group);
    }

    /** Other groups may have taken bandwidth while the search ran. */
    private boolean fits(Group found, Group group) {
        Map<Integer, Integer> addedCopies = new HashMap<>();
        if (group.bandwidthMbps() > 0) {
            found.trees()
                    .forEach(route ->
                            Arrays.stream(route.arcs()).forEach(arc -> addedCopies.merge(arc, 1, Integer::sum)));
            group.trees()
                    .forEach(route ->
                            Arrays.stream(route.arcs()).forEach(arc -> addedCopies.merge(arc, -1, Integer::sum)));
        }
        return addedCopies.entrySet().stream()
                .allMatch(added ->
                        network.ledger().reservedMbps(added.getKey()) + added.getValue() * group.bandwidthMbps()
                                <= network.topology().capacityMbps(added.getKey()) + BandwidthLedger.SLACK);
    }
}
