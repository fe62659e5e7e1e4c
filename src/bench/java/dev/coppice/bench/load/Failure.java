package dev.coppice.bench.load;

import dev.coppice.event.Event;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.planner.core.NetworkView;
import dev.coppice.service.kafka.Topics;
import java.lang.management.ManagementFactory;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Many groups on one network: what they weigh, how soon they are back after a restart, and how soon after a cut. */
public record Failure(Trace trace, int groups) {
    private static final String NETWORK = "failure";
    private static final int ROUNDS = 5;

    public void run() {
        try (Rig rig = new Rig()) {
            long emptyHeap;
            try (CoppiceSubject subject = CoppiceSubject.start(rig)) {
                rig.workOff(subject, NETWORK, trace.topology());
                emptyHeap = usedHeap();
                rig.workOff(subject, NETWORK, new Audience(trace).define(groups));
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

    private static void cut(Rig rig, CoppiceSubject subject, String id) {
        NetworkView.LinkLoad busiest = links(subject).stream()
                .max(Comparator.comparingInt(NetworkView.LinkLoad::trees))
                .orElseThrow();
        String link = busiest.spec().link();
        try (Answers answers = new Answers(rig.settings(), Topics.DEFAULT.plans())) {
            long start = System.nanoTime();
            rig.send(subject.record(new Event(NETWORK, new LinkDown(link), id, null)));
            Rig.await(() -> answers.causedBy(id).size() >= busiest.trees());
            List<Answers.Answer> plans = answers.causedBy(id);
            System.out.printf(
                    Locale.ROOT,
                    "cut of %s: %d plans committed in %.0f ms%n",
                    link,
                    plans.size(),
                    (plans.get(plans.size() - 1).nanos() - start) / 1e6);
        }
        rig.send(subject.record(new Event(NETWORK, new LinkUp(link))));
        Rig.await(() -> links(subject).stream().noneMatch(NetworkView.LinkLoad::down));
        rig.workOff(subject, NETWORK, List.of());
    }

    private static List<NetworkView.LinkLoad> links(CoppiceSubject subject) {
        return subject.service().networks().find(NETWORK).orElseThrow().read(NetworkView::links);
    }

    private static long usedHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
