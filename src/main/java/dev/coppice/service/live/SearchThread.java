package dev.coppice.service.live;

import dev.coppice.planner.optimize.DeepSearch;
import dev.coppice.text.Wording;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Collection;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Runs one kind of deep search on copies of groups, taking the networks in turn. */
final class SearchThread implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(SearchThread.class.getName());
    private static final Duration REST = Duration.ofMillis(100);

    private final Collection<LiveNetwork> networks;
    private final Function<LiveNetwork, Optional<DeepSearch>> source;
    private final BooleanSupplier mayRun;
    private final Meters meters;
    private volatile boolean closed;

    /**
     * Starts the thread.
     *
     * @param mayRun a search stands still while this is false, since Java's thread priorities mean nothing on Linux
     */
    SearchThread(
            String name,
            Collection<LiveNetwork> networks,
            Function<LiveNetwork, Optional<DeepSearch>> source,
            BooleanSupplier mayRun,
            Meters meters) {
        this.networks = networks;
        this.source = source;
        this.mayRun = mayRun;
        this.meters = meters;
        Thread thread = new Thread(this::run, name);
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        closed = true;
    }

    private void run() {
        while (!closed) {
            boolean searched = false;
            for (LiveNetwork network : networks) {
                searched |= !closedBeforeItsTurn() && search(network);
            }
            if (!searched) {
                LockSupport.parkNanos(REST.toNanos());
            }
        }
    }

    private boolean search(LiveNetwork network) {
        Optional<DeepSearch> search = Optional.empty();
        try {
            search = source.apply(network);
            search.ifPresent(started -> network.endSearch(started.run(this::closedBeforeItsTurn)));
        } catch (RuntimeException | StackOverflowError e) {
            LOG.log(Level.ERROR, "a deep search in network " + Wording.quote(network.id()) + " failed", e);
            meters.faulted();
            search.ifPresent(failed -> network.endSearch(failed.abandon()));
            return false;
        }
        return search.isPresent();
    }

    private boolean closedBeforeItsTurn() {
        while (!closed && !mayRun.getAsBoolean()) {
            LockSupport.parkNanos(IdleDetector.QUIET.toNanos());
        }
        return closed;
    }
}
