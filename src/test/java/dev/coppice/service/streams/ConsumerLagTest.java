package dev.coppice.service.streams;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class ConsumerLagTest {
    private static final TopicPartition EVENTS = new TopicPartition("events", 0);
    private static final TopicPartition OTHER_TASK = new TopicPartition("events", 1);

    private final ConsumerLag lag = new ConsumerLag();

    @Test
    void itGrowsWhileNothingIsFetchedWhateverOtherTasksDo() {
        for (long second = 0; second < 5; second++) {
            Duration stall = lag.measure(
                    Map.of(EVENTS, 8 + second, OTHER_TASK, second),
                    Map.of(EVENTS, 7L, OTHER_TASK, second),
                    Instant.ofEpochSecond(second));

            assertThat(lag.records()).isEqualTo(1 + second);
            assertThat(stall).hasSeconds(second);
        }
    }

    @Test
    void aFetchedRecordCountsUntilItIsCommittedAndATransactionMarkerNever() {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>("events", 0, 7, null, null);
        lag.polled(
                new ConsumerRecords<>(Map.of(EVENTS, List.of(record)), Map.of(EVENTS, new OffsetAndMetadata(9))), null);

        lag.measure(Map.of(EVENTS, 9L), Map.of(EVENTS, 7L), Instant.EPOCH);
        assertThat(lag.records()).isPositive();
        assertThat(lag.measure(Map.of(EVENTS, 9L), Map.of(EVENTS, 8L), Instant.ofEpochSecond(99)))
                .isZero();
        assertThat(lag.records()).isZero();
    }
}
