package dev.coppice.service.live;

import dev.coppice.deployment.Topics;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.store.Fact;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The networks that this instance plans. Stream tasks bring them in and take them away. */
public final class Networks implements AutoCloseable {
    private final int owners;
    private final PlannerOptions options;
    private final DampingRule damping;
    private final Meters meters = new Meters();
    private final IdleDetector idleDetector = new IdleDetector();
    private final Set<Integer> partitions = ConcurrentHashMap.newKeySet();
    private final Map<String, LiveNetwork> byId = new ConcurrentHashMap<>();

    /** The networks that have been emptied. They have no planner and no metrics, but their routes still answer. */
    private final Map<String, Fact.OfProgress> emptied = new ConcurrentHashMap<>();

    private final @Nullable SearchThread idleSearch;
    private final SearchThread requestedSearch;

    /**
     * Starts with none.
     *
     * @param owners the number of partitions among which networks are shared
     */
    public Networks(int owners, PlannerOptions options, DampingRule damping, boolean searchWhenIdle) {
        this.damping = damping;
        this.owners = owners;
        this.options = options;
        idleSearch = searchWhenIdle
                ? new SearchThread(
                        "coppice-idle-search",
                        byId.values(),
                        LiveNetwork::startIdleSearch,
                        idleDetector::isIdle,
                        meters)
                : null;
        requestedSearch = new SearchThread(
                "coppice-optimize", byId.values(), LiveNetwork::startRequestedSearch, () -> true, meters);
    }

    public int partitionOf(String network) {
        return Topics.partitionOf(network, owners);
    }

    /** Whether the network is here if it exists at all. */
    public boolean isOwnedHere(String network) {
        return partitions.contains(partitionOf(network));
    }

    /** It looks twice, since an emptied network may be returning just now. */
    public Optional<LiveNetwork> find(String network) {
        return Optional.ofNullable(byId.get(network))
                .or(() -> Optional.ofNullable(emptied.get(network)).map(remains -> standIn(network, remains)))
                .or(() -> Optional.ofNullable(byId.get(network)));
    }

    /** Without those that have been emptied. */
    public List<LiveNetwork> all() {
        return List.copyOf(byId.values());
    }

    /** Says that all networks of a partition have been added. */
    public void own(int partition) {
        partitions.add(partition);
    }

    public void disown(int partition) {
        partitions.remove(partition);
        emptied.keySet().removeIf(network -> partitionOf(network) == partition);
    }

    public void add(LiveNetwork network) {
        Optional.ofNullable(byId.get(network.id())).ifPresent(this::remove);
        byId.put(network.id(), network);
        emptied.remove(network.id());
        meters.watch(network);
    }

    public void addEmptied(String network, Fact.OfProgress remains) {
        emptied.put(network, remains);
    }

    public void remove(LiveNetwork network) {
        if (byId.remove(network.id(), network)) {
            meters.forget(network);
        }
    }

    public PlannerOptions options() {
        return options;
    }

    public DampingRule damping() {
        return damping;
    }

    public Meters meters() {
        return meters;
    }

    public IdleDetector idleDetector() {
        return idleDetector;
    }

    public boolean searchesWhenIdle() {
        return idleSearch != null;
    }

    @Override
    public void close() {
        requestedSearch.close();
        if (idleSearch != null) {
            idleSearch.close();
        }
    }

    private LiveNetwork standIn(String network, Fact.OfProgress remains) {
        return new LiveNetwork(
                NetworkPlanner.restore(network, options, PlannerListener.DEFAULT, List.of(remains)),
                new FlapDamper(damping, Map.of(), (link, history) -> {}),
                InstantSource.system());
    }
}
