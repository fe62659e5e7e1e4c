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
import java.util.List;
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
        network.withTwin(next.get()).forEach(unsearched::remove);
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
        Group group = finding.group;
        boolean wasRequested = !finding.cause.equals(Cause.IDLE_SEARCH);
        if (wasRequested) {
            finishRequest(group, listener);
        }
        if (finding.results.isEmpty()
                || network.group(group.id()) != group
                || (group.trees().isEmpty() && !wasRequested)) {
            return;
        }
        boolean current = finding.finished && isCurrent(finding);
        if (!current) {
            unsearched.add(group);
        }
        for (int i = 0; i < finding.subjects.size(); i++) {
            DeepSearch.Subject subject = finding.subjects.get(i);
            Repairer.Result result = finding.results.get(i);
            Group original = subject.original();
            if (current && result.changed()) {
                network.adopt(original, subject.copy());
                network.queue().add(original, finding.cause).markAdopted();
            } else if (wasRequested && result.changed() && original.spec() != null) {
                network.queue().add(original, finding.cause).propose(Routing.of(subject.copy(), finding.topology));
            }
            if (current && result.lowerBound() != null) {
                bounds.put(original, result.lowerBound());
            }
        }
    }

    private boolean isCurrent(DeepSearch.Finding finding) {
        return network.topology().epoch() == finding.topology.epoch()
                && finding.subjects.stream()
                        .map(DeepSearch.Subject::original)
                        .toList()
                        .equals(network.withTwin(finding.group))
                && finding.subjects.stream()
                        .allMatch(subject -> subject.original().revision() == subject.revision())
                && isSettled(finding.group)
                && fits(finding.subjects);
    }

    private DeepSearch search(Group group, Cause cause, PlannerOptions options) {
        if (frozen == null || frozen.epoch() != network.topology().epoch()) {
            frozen = network.topology().frozenCopy();
        }
        return new DeepSearch(network, frozen, group, cause, options);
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
        return network.withTwin(group).stream()
                .allMatch(either -> network.queue().request(either) == null
                        && !network.queue().isParked(either));
    }

    /** Other groups may have taken bandwidth while the search ran. */
    private boolean fits(List<DeepSearch.Subject> subjects) {
        Map<Integer, Double> addedMbps = new HashMap<>();
        for (DeepSearch.Subject subject : subjects) {
            addUp(subject.copy(), 1, addedMbps);
            addUp(subject.original(), -1, addedMbps);
        }
        return addedMbps.entrySet().stream()
                .allMatch(added -> network.ledger().reservedMbps(added.getKey()) + added.getValue()
                        <= network.topology().capacityMbps(added.getKey()) + BandwidthLedger.SLACK);
    }

    private static void addUp(Group group, int sign, Map<Integer, Double> mbps) {
        if (group.bandwidthMbps() > 0) {
            group.trees().stream()
                    .flatMapToInt(tree -> Arrays.stream(tree.arcs()))
                    .forEach(arc -> mbps.merge(arc, sign * group.bandwidthMbps(), Double::sum));
        }
    }
}
