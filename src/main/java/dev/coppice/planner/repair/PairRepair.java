package dev.coppice.planner.repair;

import dev.coppice.event.Rearrange;
import dev.coppice.plan.Exposure;
import dev.coppice.plan.Twin;
import dev.coppice.planner.repair.twin.PairWorkspace;
import dev.coppice.planner.repair.twin.Protection;
import dev.coppice.planner.state.RepairRequest;
import java.util.List;

/** Repairs two twins as one: each is restored, their paths are parted, and then each is improved around the other. */
final class PairRepair {
    private static final long THOROUGH_WORK = 100_000;
    private static final long DEEP_WORK = 4_000_000;

    private final GroupRepair first;
    private final GroupRepair second;
    private final Protection protection;

    /** The first has the priority of the second at least. */
    PairRepair(GroupRepair first, GroupRepair second, PairWorkspace workspace) {
        this.first = first;
        this.second = second;
        protection = new Protection(first.draft(), second.draft(), workspace);
    }

    List<Repairer.Result> run() {
        first.restore();
        second.restore();
        keepOffDrains(() -> {
            protection.separate(mayHaveNewWays(first.request()) || mayHaveNewWays(second.request()));
            protection.keepDuring(() -> {
                first.improve();
                second.improve();
                searchTogether();
            });
            // The search may have taken in optional members.
            if (first.draft().members().anyOptional()
                    || second.draft().members().anyOptional()) {
                protection.separate(false);
            }
        });
        while (first.admitAgain(second.hasChanged()) || second.admitAgain(first.hasChanged())) {
            keepOffDrains(() -> protection.separate(false));
        }
        List<Exposure> exposed = protection.exposures();
        return List.of(
                first.store(new Twin(second.group().id(), exposed)),
                second.store(new Twin(first.group().id(), exposed)));
    }

    private void searchTogether() {
        Repairer.Depth depth = first.depth();
        if (depth.isDeep()) {
            protection.search(DEEP_WORK, first.random());
        } else if (depth == Repairer.Depth.LOCAL && (first.hasChanged() || second.hasChanged())) {
            boolean always = first.draft().constraints().rearrange() == Rearrange.ALWAYS;
            protection.search(always ? THOROUGH_WORK : 0, first.random());
        }
    }

    private void keepOffDrains(Runnable search) {
        first.keepOffDrains(() -> second.keepOffDrains(search));
    }

    private static boolean mayHaveNewWays(RepairRequest request) {
        return !request.restored() && (request.reachChanged() || request.roomChanged());
    }
}
