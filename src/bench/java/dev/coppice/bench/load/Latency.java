package dev.coppice.bench.load;

import dev.coppice.deployment.Topics;
import dev.coppice.event.Action;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Sends a trace at a steady rate. An event's clock starts when it is due, not when it is sent, so a stall cannot hide
 * itself. Joins and leaves are timed, since only they are sure of an answer.
 */
public record Latency(Trace trace, int rate) {
    private static final int ROUNDS = 3;
    private static final int MOST_EVENTS = 3000;

    public void run() {
        try (Rig rig = new Rig()) {
            List<Subject> subjects = rig.subjects().stream().map(Supplier::get).toList();
            // They take turns, so that each meets a broker that is as warm, and a machine that is as busy.
            for (int round = 0; round <= ROUNDS; round++) {
                for (Subject subject : subjects) {
                    double[] millis = measure(rig, subject, "round-" + round);
                    System.out.printf(
                            Locale.ROOT,
                            "%-8s %-34s p50 %5.1f ms, p99 %5.1f ms, of %d events%n",
                            round == 0 ? "cold" : "round " + round,
                            subject.name(),
                            millis[millis.length / 2],
                            millis[millis.length * 99 / 100],
                            millis.length);
                    Rig.await(subject::isAtRest);
                }
            }
            subjects.forEach(Subject::close);
        }
    }

    private double[] measure(Rig rig, Subject subject, String network) {
        List<Action> actions = trace.rest().stream().limit(MOST_EVENTS).toList();
        List<ProducerRecord<byte[], byte[]>> records = IntStream.range(0, actions.size())
                .mapToObj(i -> subject.record(new Event(network, actions.get(i), String.valueOf(i), null)))
                .toList();
        rig.workOff(subject, network, trace.topology());
        try (Answers answers = new Answers(rig.settings(), subject.outputTopic())) {
            long start = System.nanoTime();
            for (int i = 0; i < records.size(); i++) {
                LockSupport.parkNanos(due(start, i) - System.nanoTime());
                rig.send(records.get(i));
            }
            rig.workOff(subject, network, List.of());
            return IntStream.range(0, actions.size())
                    .filter(i -> actions.get(i) instanceof MemberJoin || actions.get(i) instanceof MemberLeave)
                    .mapToObj(i -> answered(answers, network, actions, i).map(nanos -> (nanos - due(start, i)) / 1e6))
                    .flatMap(Optional::stream)
                    .mapToDouble(Double::doubleValue)
                    .sorted()
                    .toArray();
        }
    }

    // One plan may answer several events, and then names a later one as its cause.
    private static Optional<Long> answered(Answers answers, String network, List<Action> actions, int event) {
        Set<String> keys = Set.of(network, Topics.keyPrefix(network) + ((MembershipAction) actions.get(event)).group());
        return IntStream.range(event, actions.size())
                .mapToObj(cause -> answers.causedBy(String.valueOf(cause)))
                .flatMap(List::stream)
                .filter(answer -> keys.contains(answer.key()))
                .findFirst()
                .map(Answers.Answer::nanos);
    }

    private long due(long start, int event) {
        return start + event * 1_000_000_000L / rate;
    }
}
