package dev.coppice.service.live;

import dev.coppice.io.text.Wording;
import dev.coppice.planner.optimize.DeepSearch;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs deep searches on copies of the groups that have changed, one network after another. A search stands still while
 * events are being handled, since Java's thread priorities mean nothing on Linux.
 */
final class IdleSearch implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(IdleSearch.class.getName());
    private static final Duration REST = Duration.ofMillis(200);

    private final Collection<LiveNetwork> networks;
    private final IdleDetector idleDetector;
    private final Meters meters;
    private volatile boolean closed;

    IdleSearch(Collection<LiveNetwork> networks, IdleDetector idleDetector, Meters meters) {
        this.networks = networks;
        this.idleDetector = idleDetector;
        this.meters = meters;
        Thread thread = new Thread(this::run, "coppice-idle-search");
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
                searched |= !closedBeforeIdle() && search(network);
            }
            if (!searched) {
                LockSupport.parkNanos(REST.toNanos());
            }
        }
    }

    private boolean search(LiveNetwork network) {
        DeepSearch.Finding finding = null;
        try {
            finding = network.startSearch()
                    .map(search -> search.run(this::closedBeforeIdle))
                    .orElse(null);
        } catch (RuntimeException e) {
            LOG.log(Level.ERROR, "a deep search in network " + Wording.quote(network.id()) + " failed", e);
            meters.faulted();
        }
        network.endSearch(finding);
        return finding != null;
    }

    private boolean closedBeforeIdle() {
        while (!closed && !idleDetector.isIdle()) {
            LockSupport.parkNanos(IdleDetector.QUIET.toNanos());
        }
        return closed;
    }
}
