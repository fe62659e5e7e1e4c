package dev.coppice.controller.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.runtime.RecordingLog;
import dev.coppice.deployment.Topics;
import dev.coppice.export.SamplePlans;
import dev.coppice.plan.Plan;
import dev.coppice.text.Json;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class PlanFollowerTest {
    private static final String PLANS = Topics.DEFAULT.plans();
    private static final int PARTITIONS = 4;
    private static final int OWN = Topics.partitionOf("eu", PARTITIONS);

    private final RecordingLog log = new RecordingLog();
    private final MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest");

    private PlanFollower follower(int created, Map<Integer, Long> ends) {
        List<TopicPartition> all = IntStream.range(0, PARTITIONS)
                .mapToObj(number -> new TopicPartition(PLANS, number))
                .toList();
        String forwarded = Topics.DEFAULT.forwarded();
        consumer.updatePartitions(
                forwarded, Collections.nCopies(created, new PartitionInfo(forwarded, 0, null, null, null)));
        consumer.assign(all);
        all.forEach(partition -> {
            consumer.updateBeginningOffsets(Map.of(partition, 0L));
            consumer.updateEndOffsets(Map.of(partition, ends.getOrDefault(partition.partition(), 0L)));
        });
        return new PlanFollower(consumer, Topics.DEFAULT, log.context);
    }

    private void add(int partition, long offset, String key, byte[] value) {
        consumer.schedulePollTask(
                () -> consumer.addRecord(new ConsumerRecord<>(PLANS, partition, offset, key.getBytes(UTF_8), value)));
    }

    private static byte[] planOf(String group) {
        return Json.bytes(SamplePlans.plan(group, "232.1.1.1"));
    }

    @Test
    void itReadsItsOwnPartitionOnlyAndCountsWhatIsNoPlan() {
        PlanFollower follower = follower(PARTITIONS, Map.of(OWN, 3L, (OWN + 1) % PARTITIONS, 1_000_000L));
        add(OWN, 0, "eu/tv", planOf("tv"));
        add(OWN, 1, "us/radio", planOf("radio"));
        add(OWN, 2, "eu/junk", "{".getBytes(UTF_8));

        assertThat(follower.catchUp()).containsOnlyKeys("tv");
        assertThat(consumer.assignment()).containsExactly(new TopicPartition(PLANS, OWN));
        assertThat(log.faults("plan")).isEqualTo(1);
    }

    @Test
    void plansThatAddedPartitionsHaveLeftBehindAreFound() {
        int old = (OWN + 1) % PARTITIONS;
        PlanFollower follower = follower(2, Map.of(old, 2L, OWN, 1L));
        add(old, 0, "eu/quiet", planOf("quiet"));
        add(old, 1, "eu/gone", planOf("gone"));
        add(OWN, 0, "eu/gone", null);

        Map<String, Optional<Plan>> plans = follower.catchUp();
        assertThat(plans.get("quiet")).isPresent();
        assertThat(plans.get("gone")).isEmpty();
    }
}
