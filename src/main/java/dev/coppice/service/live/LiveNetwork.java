package dev.coppice.service.live;

import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.event.TopologyAction;
import dev.coppice.plan.Plan;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.NetworkView;
import dev.coppice.planner.core.Snapshot;
import dev.coppice.planner.optimize.DeepSearch;
import dev.coppice.planner.store.Fact;
import dev.coppice.solver.search.MoveTally;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/**
 * A planner behind a lock. Only its stream thread changes it. The routes and the deep searches read it from other threads,
 * and do whatever takes long on a copy.
 */
public final class LiveNetwork {
    /** The routes of this network, and the other networks of its thread, wait for a slice. */
    private static final Duration LONGEST_SLICE = Duration.ofMillis(200);

    private final NetworkPlanner planner;
    private final FlapDamper damper;
    private final InstantSource clock;
    private final RecentPlans recent = new RecentPlans();
    // The planner's epoch starts anew at each restore.
    private final String incarnation = UUID.randomUUID().toString().substring(0, 8);
    private final List<DeepSearch.Finding> findings = new ArrayList<>();
    private Optional<DeepSearch> requested = Optional.empty();
    private final AtomicLong rounds = new AtomicLong();
    private boolean unplanned = true;
    private boolean maybeUnsearched;

    public LiveNetwork(NetworkPlanner planner, FlapDamper damper, InstantSource clock) {
        this.planner = planner;
        this.damper = damper;
        this.clock = clock;
        planner.deferOptimizing();
    }

    public String id() {
        return planner.network();
    }

    public synchronized void apply(Event event) {
        shunBeforeReturn(event.action());
        planner.apply(event);
        unplanned = true;
    }

    /**
     * Plans what has been applied, and takes what deep searches have found.
     *
     * @param sliced whether to stop after the most important groups, or a short time, and leave the rest for the next call
     */
    public synchronized List<Plan> plan(boolean sliced) {
        long start = System.nanoTime();
        List<Plan> plans = new ArrayList<>(
                sliced ? planner.planSlice(() -> System.nanoTime() - start > LONGEST_SLICE.toNanos()) : planner.plan());
        unplanned = planner.hasDue();
        if (!unplanned) {
            findings.forEach(finding -> plans.addAll(planner.offer(finding)));
            findings.clear();
            // Under load, this is the only moment at which all events are planned.
            requested = requested.or(planner::nextRequestedSearch);
        }
        maybeUnsearched = true;
        rounds.incrementAndGet();
        recent.add(plans, clock.instant());
        return plans;
    }

    /** All that is left of it, if it has no node, port, group or member. */
    public synchronized Optional<Fact.OfProgress> remainsIfEmpty() {
        return planner.isEmpty() ? Optional.of(planner.progress()) : Optional.empty();
    }

    /** Since the network was loaded here. */
    public synchronized long movedMembers() {
        return planner.movedMembers();
    }

    public synchronized boolean hasUnplanned() {
        return unplanned;
    }

    /** Whether {@link #plan} has anything to do that no event has asked for. Call it between rounds. */
    public synchronized boolean hasBackgroundWork() {
        Map<String, Boolean> shunned = damper.review(clock.instant());
        shunned.forEach(planner::shun);
        unplanned |= !shunned.isEmpty();
        return unplanned || !findings.isEmpty();
    }

    /** Whether {@link #hasBackgroundWork} may yet become true without another event. */
    public synchronized boolean awaitsBackgroundWork(boolean searchesWhenIdle) {
        return damper.awaitsReview() || planner.hasRequestedSearches() || (searchesWhenIdle && awaitsFindings());
    }

    /** Whether the idle search may yet find something, unless it is switched off. */
    public synchronized boolean awaitsFindings() {
        return maybeUnsearched || !findings.isEmpty();
    }

    /** Why a link is shunned, if it is. */
    public Optional<FlapDamper.Hold> hold(String link) {
        return damper.hold(link, clock.instant());
    }

    /** Events wait while the reader runs, so it must be brief, and must not keep the view. */
    public synchronized <T> T read(Function<NetworkView, T> reader) {
        return reader.apply(planner.view());
    }

    /** A text that changes whenever a node or link does. */
    public synchronized String revision() {
        return planner.isEmpty() ? "empty" : incarnation + "-" + planner.view().topologyRevision();
    }

    /** The newest first. */
    public synchronized List<RecentPlans.Entry> recentPlans(Plan current) {
        return recent.of(current);
    }

    public synchronized Snapshot snapshot() {
        return planner.snapshot();
    }

    /** Rises whenever the plans may have changed. It takes no lock. */
    long rounds() {
        return rounds.get();
    }

    MoveTally moves() {
        return planner.moves();
    }

    synchronized Optional<DeepSearch> startIdleSearch() {
        if (unplanned || !maybeUnsearched) {
            return Optional.empty();
        }
        Optional<DeepSearch> search = planner.nextDeepSearch();
        maybeUnsearched = search.isPresent();
        return search;
    }

    synchronized Optional<DeepSearch> startRequestedSearch() {
        Optional<DeepSearch> search = unplanned ? requested : requested.or(planner::nextRequestedSearch);
        requested = Optional.empty();
        return search;
    }

    synchronized void endSearch(DeepSearch.Finding finding) {
        findings.add(finding);
    }

    // To wait for the next review would let the trees back. To shun it as it fails would become the cause of their
    // plans.
    private void shunBeforeReturn(Action action) {
        if (action instanceof Batch batch) {
            batch.events().forEach(this::shunBeforeReturn);
        } else if (action instanceof TopologyAction.LinkUp up && hold(up.link()).isPresent()) {
            planner.shun(up.link(), true);
        }
    }
}
