package dev.coppice.service.streams;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.deployment.Topics;
import dev.coppice.service.kafka.Origin;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class BurstTrackerTest {
    private static final TopicPartition TOPOLOGY = new TopicPartition(Topics.DEFAULT.topology(), 1);
    private static final TopicPartition MEMBERSHIP = new TopicPartition(Topics.DEFAULT.membership(), 1);

    private final BurstTracker bursts = new BurstTracker();

    @Test
    void noPollWaitsUntilATaskInAHurryHasFinished() {
        Duration usual = Duration.ofMillis(100);
        bursts.hurry(3);
        assertThat(bursts.hasPolledSinceHurry(3)).isFalse();

        assertThat(List.of(bursts.patience(usual), bursts.patience(usual))).containsOnly(Duration.ZERO);
        assertThat(bursts.hasPolledSinceHurry(3)).isTrue();
        bursts.finished(3);
        assertThat(bursts.patience(usual)).isEqualTo(usual);
    }

    @Test
    void aBurstOnTwoTopicsEndsOnce() {
        pollTwoOfEach(2);

        assertThat(List.of(isLast(TOPOLOGY, 0), isLast(TOPOLOGY, 1), isLast(MEMBERSHIP, 0), isLast(MEMBERSHIP, 1)))
                .containsExactly(false, false, false, true);
    }

    @Test
    void aFailureDoesNotWaitForTheEndOfABacklogOfJoins() {
        pollTwoOfEach(1000);

        assertThat(List.of(isLast(MEMBERSHIP, 0), isLast(MEMBERSHIP, 1), isLast(TOPOLOGY, 0), isLast(TOPOLOGY, 1)))
                .containsExactly(false, false, false, true);
    }

    private void pollTwoOfEach(long endOfMembership) {
        try (MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest")) {
            consumer.assign(List.of(TOPOLOGY, MEMBERSHIP));
            consumer.updateBeginningOffsets(Map.of(TOPOLOGY, 0L, MEMBERSHIP, 0L));
            consumer.updateEndOffsets(Map.of(TOPOLOGY, 2L, MEMBERSHIP, endOfMembership));
            for (TopicPartition partition : consumer.assignment()) {
                consumer.addRecord(new ConsumerRecord<>(partition.topic(), 1, 0, null, null));
                consumer.addRecord(new ConsumerRecord<>(partition.topic(), 1, 1, null, null));
            }
            bursts.polled(consumer.poll(Duration.ZERO), consumer);
        }
    }

    private boolean isLast(TopicPartition partition, long offset) {
        return bursts.isLast(new Origin(partition.topic(), partition.partition(), offset));
    }
}
