package dev.coppice.planner.optimize;

import dev.coppice.plan.Cause;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.repair.Repairer;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.Network;
import dev.coppice.planner.state.RepairRequest;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.MoveTally;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** A deep search of one group, on a private copy, which any thread can run once. */
public final class DeepSearch {
    private final Network copy;
    private final Group group;
    private final Group original;
    private final long revision;
    private final Cause cause;
    private final PlannerOptions options;

    /** What a search found, for {@link NetworkPlanner#offer}. */
    public static final class Finding {
        final Group original;
        final long revision;
        final long epoch;
        final Cause cause;
        final Group found;
        final Topology topology;
        final Repairer.Result result;
        final boolean finished;
        final boolean failed;

        private Finding(DeepSearch search, Repairer.Result result, boolean finished, boolean failed) {
            this.failed = failed;
            original = search.original;
            revision = search.revision;
            epoch = search.copy.topology().epoch();
            cause = search.cause;
            found = search.group;
            topology = search.copy.topology();
            this.result = result;
            this.finished = finished;
        }
    }

    DeepSearch(Network copy, Group original, Cause cause, PlannerOptions options) {
        this.cause = cause;
        this.copy = copy;
        this.group = Objects.requireNonNull(copy.group(original.id()));
        this.original = original;
        this.revision = original.revision();
        this.options = options;
    }

    public String group() {
        return group.id();
    }

    /** Stops soon after it is cancelled. Offer the finding even then, so that the group gets another turn. */
    public Finding run(BooleanSupplier cancelled) {
        Repairer.Result result = new Repairer(copy, options, new MoveTally())
                .repair(
                        group,
                        new RepairRequest(cause),
                        cause.equals(Cause.IDLE_SEARCH) ? Repairer.Depth.DEEP : Repairer.Depth.OPTIMIZE,
                        Budget.unlimited().orWhen(cancelled));
        return new Finding(this, result, !cancelled.getAsBoolean(), false);
    }

    /** What to offer for a search that has thrown, so that a {@code group.optimize} does not stay due for ever. */
    public Finding abandon() {
        return new Finding(this, new Repairer.Result(false, 0, null), false, true);
    }
}
