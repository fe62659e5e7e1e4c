package dev.coppice.planner.optimize;

import dev.coppice.plan.Cause;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.repair.Repairer;
import dev.coppice.planner.state.Group;
import dev.coppice.planner.state.Network;
import dev.coppice.planner.state.RepairQueue;
import dev.coppice.planner.state.RepairRequest;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.search.Budget;
import dev.coppice.solver.search.MoveTally;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/** A deep search of one group, with its twin if it has one, on a private copy, which any thread can run once. */
public final class DeepSearch {
    /** A group as it was when the search began, and its copy, which holds what the search finds. */
    record Subject(Group original, long revision, Group copy) {}

    /** What a search found, for the planner that made the search. */
    public static final class Finding {
        final Group group;
        final List<Subject> subjects;
        final Cause cause;
        final Topology topology;
        /** One for each subject, or none if the search threw. */
        final List<Repairer.Result> results;

        final boolean finished;

        private Finding(DeepSearch search, List<Repairer.Result> results, boolean finished) {
            group = search.group;
            subjects = search.subjects;
            cause = search.cause;
            topology = search.copy.topology();
            this.results = results;
            this.finished = finished;
        }
    }

    private final Network copy;
    private final Group group;
    private final List<Subject> subjects;
    private final Cause cause;
    private final PlannerOptions options;

    DeepSearch(Network network, Topology frozen, Group group, Cause cause, PlannerOptions options) {
        List<Group> groups = network.withTwin(group);
        Network alone = network.isolate(groups, frozen);
        copy = alone;
        this.group = group;
        subjects = groups.stream()
                .map(original ->
                        new Subject(original, original.revision(), Objects.requireNonNull(alone.group(original.id()))))
                .toList();
        this.cause = cause;
        this.options = options;
    }

    public String group() {
        return group.id();
    }

    /** Stops soon after it is cancelled. Offer the finding even then, so that the group gets another turn. */
    public Finding run(BooleanSupplier cancelled) {
        List<Repairer.Result> results = new Repairer(copy, options, new MoveTally())
                .repair(
                        subjects.stream()
                                .map(subject -> new RepairQueue.Item(subject.copy(), new RepairRequest(cause)))
                                .toList(),
                        cause.equals(Cause.IDLE_SEARCH) ? Repairer.Depth.DEEP : Repairer.Depth.OPTIMIZE,
                        Budget.unlimited().orWhen(cancelled));
        return new Finding(this, results, !cancelled.getAsBoolean());
    }

    /** What to offer for a search that has thrown, so that a {@code group.optimize} does not stay due for ever. */
    public Finding abandon() {
        return new Finding(this, List.of(), false);
    }
}
