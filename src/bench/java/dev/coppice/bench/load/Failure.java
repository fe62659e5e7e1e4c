package dev.coppice.bench.load;

import dev.coppice.deployment.Topics;
import dev.coppice.event.Event;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.planner.core.NetworkView;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Many groups on one network: what they weigh, how soon they are back after a restart, and how soon after a cut. */
public record Failure(Trace trace, int groups, int importantPercent) {
    private static final String NETWORK = "failure";
    private static final int ROUNDS = 5;

    public void run() {
        try (Rig rig = new Rig()) {
            long emptyHeap;
            try (CoppiceSubject subject = CoppiceSubject.start(rig)) {
                rig.workOff(subject, NETWORK, trace.topology());
                emptyHeap = usedHeap();
                rig.workOff(subject, NETWORK, new Audience(trace).define(groups, this::isImportant));
                for (int round = 0; round < ROUNDS; round++) {
                    cut(rig, subject, "cut-" + round);
                }
                System.out.printf(
                        Locale.ROOT,
                        "heap: %d MiB without groups, and %d MiB more with %d%n",
                        emptyHeap >> 20,
                        (usedHeap() - emptyHeap) >> 20,
                        groups);
            }
            long start = System.nanoTime();
            try (CoppiceSubject subject = CoppiceSubject.start(rig)) {
                rig.workOff(subject, NETWORK, List.of());
                System.out.printf(
                        Locale.ROOT, "restart: %.1f s to the first plan%n", (System.nanoTime() - start) / 1e9);
            }
        }
    }

    private void cut(Rig rig, CoppiceSubject subject, String id) {
        NetworkView.LinkLoad busiest = links(subject).stream()
                .max(Comparator.comparingInt(NetworkView.LinkLoad::trees))
                .orElseThrow();
        String link = busiest.spec().link();
        try (Answers answers = new Answers(rig.settings(), Topics.DEFAULT.plans())) {
            long start = System.nanoTime();
            rig.send(subject.record(new Event(NETWORK, new LinkDown(link), id, null)));
            Rig.await(() -> firstOfEachGroup(answers, id).size() >= busiest.trees());
            List<Answers.Answer> plans = firstOfEachGroup(answers, id);
            String important = plans.stream()
                    .filter(plan -> isImportant(Integer.parseInt(plan.key().replaceAll("\\D", ""))))
                    .reduce((earlier, later) -> later)
                    .map(last -> String.format(Locale.ROOT, ", the important in %.0f ms", (last.nanos() - start) / 1e6))
                    .orElse("");
            System.out.printf(
                    Locale.ROOT,
                    "cut of %s: %d plans committed in %.0f ms%s%n",
                    link,
                    plans.size(),
                    (plans.get(plans.size() - 1).nanos() - start) / 1e6,
                    important);
        }
        rig.send(subject.record(new Event(NETWORK, new LinkUp(link))));
        Rig.await(() -> links(subject).stream().noneMatch(NetworkView.LinkLoad::down));
        rig.workOff(subject, NETWORK, List.of());
    }

    private boolean isImportant(int group) {
        return group % 100 < importantPercent;
    }

    private static List<Answers.Answer> firstOfEachGroup(Answers answers, String cause) {
        Set<String> seen = new HashSet<>();
        return answers.causedBy(cause).stream()
                .filter(plan -> seen.add(plan.key()))
                .toList();
    }

    private static List<NetworkView.LinkLoad> links(CoppiceSubject subject) {
        return subject.service().networks().find(NETWORK).orElseThrow().read(NetworkView::links);
    }

    private static long usedHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
