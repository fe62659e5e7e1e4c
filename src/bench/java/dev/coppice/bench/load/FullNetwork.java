package dev.coppice.bench.load;

import dev.coppice.deployment.Topics;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.Rearrange;
import dev.coppice.event.Source;
import dev.coppice.event.TopologyAction.NodeDown;
import dev.coppice.event.TopologyAction.NodeUp;
import dev.coppice.planner.core.NetworkPlanner;
import dev.coppice.planner.core.NetworkView;
import dev.coppice.planner.core.PlannerListener;
import dev.coppice.planner.repair.PlannerOptions;
import dev.coppice.planner.store.Fact;
import dev.coppice.service.live.LiveNetwork;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;

/** The middle node of a {@link FullGrid} fails: how the time grows with the groups, and who has to wait for it. */
public record FullNetwork(int groups) {
    private static final int ROUNDS = 3;
    private static final int GROWTH = 4;
    private static final String OTHER = "other";
    private static final Duration BETWEEN_JOINS = Duration.ofMillis(100);

    /** The planner alone, in CPU time, with a quarter of the groups and with all. */
    public void scale() {
        plan(new FullGrid(groups / GROWTH));
        for (int round = 0; round < ROUNDS; round++) {
            double few = plan(new FullGrid(groups / GROWTH));
            System.out.printf(
                    Locale.ROOT,
                    "%d times the groups: %.1f times the time%n",
                    GROWTH,
                    plan(new FullGrid(groups)) / few);
        }
    }

    /** The service, while another network takes a join every 100 ms. */
    public void serve() {
        try (Rig rig = new Rig();
                CoppiceSubject subject = CoppiceSubject.start(rig)) {
            FullGrid grid = new FullGrid(groups);
            String full = "full";
            rig.workOff(subject, OTHER, grid.topology());
            rig.workOff(subject, OTHER, List.of(new GroupUpsert("tv", new Source(FullGrid.MIDDLE))));
            rig.workOff(subject, full, grid.topology());
            rig.workOff(subject, full, grid.audience());
            LiveNetwork live = subject.service().networks().find(full).orElseThrow();
            for (int round = 0; round < ROUNDS; round++) {
                Rig.await(() -> !live.hasUnplanned());
                rig.workOff(subject, full, List.of());
                fail(rig, subject, live, "cut-" + round);
                rig.send(subject.record(new Event(full, new NodeUp(FullGrid.MIDDLE))));
                Rig.await(() -> !isDown(live));
            }
        }
    }

    private static double plan(FullGrid grid) {
        NetworkPlanner planner =
                new NetworkPlanner("full", PlannerOptions.of(Rearrange.BALANCED, 0), PlannerListener.DEFAULT);
        grid.topology().forEach(action -> planner.apply(new Event("full", action)));
        grid.audience().forEach(action -> planner.apply(new Event("full", action)));
        planner.plan();
        long unserved = planner.view().totals().unserved();
        ManagementFactory.getMemoryMXBean().gc();
        long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        planner.apply(new Event("full", new NodeDown(FullGrid.MIDDLE)));
        int plans = planner.plan().size();
        double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start) / 1e9;
        System.out.printf(
                Locale.ROOT,
                "%d groups: %d plans in %.2f s of CPU; unserved members %d, then %d%n",
                grid.groups(),
                plans,
                seconds,
                unserved,
                planner.view().totals().unserved());
        return seconds;
    }

    private static void fail(Rig rig, CoppiceSubject subject, LiveNetwork live, String cut) {
        Set<String> important = importantOnMiddle(live);
        try (Answers answers = new Answers(rig.settings(), Topics.DEFAULT.plans())) {
            Map<String, Long> joins = new HashMap<>();
            boolean ready = true;
            long start = System.nanoTime();
            rig.send(subject.record(new Event(live.id(), new NodeDown(FullGrid.MIDDLE), cut, null)));
            CompletableFuture<Void> repaired = CompletableFuture.runAsync(
                    () -> Rig.await(() -> isDown(live) && !live.hasUnplanned()), work -> new Thread(work).start());
            while (!repaired.isDone()) {
                LockSupport.parkNanos(BETWEEN_JOINS.toNanos());
                String join = cut + "-" + joins.size();
                joins.put(join, System.nanoTime());
                rig.send(subject.record(new Event(OTHER, new MemberJoin("tv", join, FullGrid.MIDDLE), join, null)));
                ready &= subject.service().whyNotReady().isEmpty();
            }
            repaired.join();
            rig.workOff(subject, live.id(), List.of());
            Rig.await(() -> !answers.causedBy(cut + "-" + (joins.size() - 1)).isEmpty());
            List<Answers.Answer> plans = answers.causedBy(cut);
            int count = important.size();
            long lastImportant = plans.stream()
                    .filter(plan -> important.remove(plan.key()))
                    .mapToLong(Answers.Answer::nanos)
                    .max()
                    .orElseThrow();
            System.out.printf(
                    Locale.ROOT,
                    "first plan %.0f ms; the %d cut groups of the top priority %.0f ms; all %d plans %.0f ms;"
                            + " the slowest join elsewhere %.0f ms; %s%n",
                    (plans.get(0).nanos() - start) / 1e6,
                    count - important.size(),
                    (lastImportant - start) / 1e6,
                    plans.size(),
                    (plans.get(plans.size() - 1).nanos() - start) / 1e6,
                    longestWait(joins, cut, answers) / 1e6,
                    ready ? "ready throughout" : "NOT READY at times");
        }
    }

    /** A plan that answers several joins names the last. */
    private static long longestWait(Map<String, Long> sentAt, String cut, Answers answers) {
        long longest = 0;
        long answeredAt = 0;
        for (int join = sentAt.size() - 1; join >= 0; join--) {
            List<Answers.Answer> own = answers.causedBy(cut + "-" + join);
            answeredAt = own.isEmpty() ? answeredAt : own.get(0).nanos();
            longest = Math.max(longest, answeredAt - sentAt.get(cut + "-" + join));
        }
        return longest;
    }

    private static Set<String> importantOnMiddle(LiveNetwork live) {
        return live.read(view -> view.plans().toList()).stream()
                .filter(plan ->
                        plan.group().startsWith("g") && FullGrid.priority(plan.group()) == FullGrid.TOP_PRIORITY)
                .filter(plan -> plan.trees().stream()
                        .flatMap(tree -> tree.links().stream())
                        .anyMatch(hop ->
                                hop.from().equals(FullGrid.MIDDLE) || hop.to().equals(FullGrid.MIDDLE)))
                .map(plan -> Topics.keyPrefix(plan.network()) + plan.group())
                .collect(Collectors.toCollection(HashSet::new));
    }

    private static boolean isDown(LiveNetwork live) {
        return live.read(NetworkView::nodes).stream().anyMatch(Fact.OfNode::down);
    }
}
