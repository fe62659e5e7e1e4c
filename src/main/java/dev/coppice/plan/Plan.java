package dev.coppice.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one group is routed. A plan is complete in itself.
 *
 * @param version rises through all plans of the network
 * @param previous the version that {@code changes} starts from; absent in a group's first plan
 * @param cost the sum over the trees' links
 * @param lowerBound what any routing of the served members had to cost, in a plan that a deep search made
 * @param address the group's multicast address
 * @param changes all adds, the most downstream first, and then all removes
 * @param drained absent unless it uses anything that is drained
 * @param twin absent unless the group is one of a pair
 */
public record Plan(
        String network,
        String group,
        long version,
        @Nullable Long previous,
        Status status,
        double cost,
        @Nullable Double lowerBound,
        @Nullable String address,
        List<SourceTree> trees,
        List<Unserved> unserved,
        List<LinkChange> changes,
        Cause cause,
        @Nullable Drained drained,
        @Nullable Twin twin) {
    public Plan {
        trees = List.copyOf(trees);
        unserved = List.copyOf(unserved);
        changes = List.copyOf(changes);
    }

    public Plan(
            String network,
            String group,
            long version,
            @Nullable Long previous,
            Status status,
            double cost,
            @Nullable Double lowerBound,
            @Nullable String address,
            List<SourceTree> trees,
            List<Unserved> unserved,
            List<LinkChange> changes,
            Cause cause) {
        this(
                network,
                group,
                version,
                previous,
                status,
                cost,
                lowerBound,
                address,
                trees,
                unserved,
                changes,
                cause,
                null,
                null);
    }

    public Plan withLowerBound(@Nullable Double bound) {
        return new Plan(
                network, group, version, previous, status, cost, bound, address, trees, unserved, changes, cause,
                drained, twin);
    }
}
