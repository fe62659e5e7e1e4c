package dev.coppice.cli.control;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.coppice.controller.device.ControlLoop;
import dev.coppice.controller.reconcile.Installation;
import dev.coppice.service.config.Settings;
import dev.coppice.service.kafka.Heartbeat;
import dev.coppice.service.kafka.InstallationLog;
import dev.coppice.service.kafka.Topics;
import dev.coppice.text.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** This process's part in the installed topic: its heartbeats, and while it holds the network, how each group fares. */
final class ControlLease implements AutoCloseable {
    private static final Duration BETWEEN_REPORTS = Duration.ofMillis(250);
    private static final Duration BETWEEN_BEATS = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    /** With no installation for a group that is gone. The time becomes the record's timestamp. */
    private record Report(@Nullable Installation installation, long millis) {}

    private final String network;
    private final ControlProducer producer;
    private final Consumer<byte[], byte[]> consumer;
    private final TopicPartition partition;
    private final Election election;
    private final ControlLoop loop;
    private final Set<String> reportedGroups = ConcurrentHashMap.newKeySet();
    private final Map<String, Report> unsent = new ConcurrentHashMap<>();
    private volatile Supplier<Optional<String>> problem = Optional::empty;
    private long lastBeatNanos;
    private boolean released;

    ControlLease(
            Settings settings,
            String network,
            String target,
            ControlProducer producer,
            java.util.function.Consumer<Throwable> onFailure) {
        this.network = network;
        this.producer = producer;
        String topic = Topics.of(settings).installed();
        consumer = KafkaOptions.read(settings, topic);
        partition = new TopicPartition(
                topic, Topics.partitionOf(network, consumer.assignment().size()));
        consumer.assign(List.of(partition));
        election = new Election(target, hostName(), ProcessHandle.current().pid(), System::nanoTime);
        loop = new ControlLoop("lease", onFailure);
    }

    /** Takes the network if it is free, and from then on keeps it or waits for it. */
    synchronized void start() {
        catchUp();
        // Only now: two containers with one name and one process id would otherwise take it from each other for ever.
        if (election.isVacant() || election.holderHasEnded()) {
            beat();
        }
        loop.every(BETWEEN_REPORTS, this::work);
    }

    Election election() {
        return election;
    }

    void tellOf(Supplier<Optional<String>> currentProblem) {
        problem = currentProblem;
    }

    void report(String group, @Nullable Installation installation) {
        if (installation != null || reportedGroups.contains(group) || unsent.containsKey(group)) {
            unsent.put(group, new Report(installation, System.currentTimeMillis()));
        }
    }

    /** Withdraws the reports of groups that were removed while no control ran. */
    void keepOnly(Set<String> groups) {
        unsent.clear();
        reportedGroups.stream().filter(group -> !groups.contains(group)).forEach(group -> report(group, null));
    }

    /** Lets a standby take over at once. */
    @Override
    public synchronized void close() {
        if (!released && election.mayAct()) {
            producer.send(List.of(record(election.beat(null, true))));
        }
        released = true;
        loop.close();
    }

    private synchronized void work() {
        if (released) {
            return;
        }
        if (election.mayAct()) {
            sendReports();
        }
        if (System.nanoTime() - lastBeatNanos >= BETWEEN_BEATS.toNanos()) {
            lastBeatNanos = System.nanoTime();
            try {
                if (!election.mayAct()) {
                    catchUp();
                }
                if (election.holds() || election.isVacant()) {
                    beat();
                }
            } catch (KafkaException e) {
                election.wasDeaf();
            }
        }
    }

    private void beat() {
        long sentNanos = System.nanoTime();
        lastBeatNanos = sentNanos;
        if (producer.send(List.of(record(election.beat(problem.get().orElse(null), false))))) {
            catchUp();
            election.confirmed(sentNanos);
        }
    }

    private void sendReports() {
        Map<String, Report> batch = Map.copyOf(unsent);
        reportedGroups.addAll(batch.keySet());
        if (!batch.isEmpty()
                && producer.send(batch.entrySet().stream()
                        .map(group -> record(group.getKey(), group.getValue()))
                        .toList())) {
            batch.forEach(unsent::remove);
        }
    }

    private void catchUp() {
        long end =
                requireNonNull(consumer.endOffsets(List.of(partition), PATIENCE).get(partition));
        long progressNanos = System.nanoTime();
        while (consumer.position(partition, PATIENCE) < end) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(BETWEEN_REPORTS)) {
                progressNanos = System.nanoTime();
                read(record.key() == null ? "" : new String(record.key(), UTF_8), record.value());
            }
            if (System.nanoTime() - progressNanos > PATIENCE.toNanos()) {
                throw new org.apache.kafka.common.errors.TimeoutException("no records came");
            }
        }
    }

    private void read(String key, byte @Nullable [] value) {
        String prefix = Topics.keyPrefix(network);
        if (key.equals(network)) {
            Heartbeat.parse(value).ifPresent(election::heard);
        } else if (key.startsWith(prefix) && value == null) {
            reportedGroups.remove(key.substring(prefix.length()));
        } else if (key.startsWith(prefix)) {
            reportedGroups.add(key.substring(prefix.length()));
        }
    }

    private ProducerRecord<byte[], byte[]> record(Heartbeat beat) {
        return new ProducerRecord<>(
                partition.topic(), partition.partition(), network.getBytes(UTF_8), Json.bytes(beat));
    }

    private ProducerRecord<byte[], byte[]> record(String group, Report report) {
        byte[] key = (Topics.keyPrefix(network) + group).getBytes(UTF_8);
        byte[] value = report.installation() == null ? null : InstallationLog.encode(report.installation());
        return new ProducerRecord<>(partition.topic(), partition.partition(), report.millis(), key, value);
    }

    private static String hostName() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
        } catch (IOException notLinux) {
            try {
                return InetAddress.getLocalHost().getHostName();
            } catch (UnknownHostException e) {
                return "localhost";
            }
        }
    }
}
