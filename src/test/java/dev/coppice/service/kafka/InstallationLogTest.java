package dev.coppice.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.coppice.deployment.Topics;
import dev.coppice.status.Heartbeat;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.record.TimestampType;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InstallationLogTest {
    private static final TopicPartition PARTITION = new TopicPartition(Topics.DEFAULT.installed(), 0);

    private final AtomicLong clock = new AtomicLong();
    private final AtomicLong offset = new AtomicLong();
    private final MockConsumer<byte[], byte[]> consumer = new MockConsumer<>("earliest");
    private final InstallationLog log = new InstallationLog(() -> consumer, clock::get);

    @BeforeEach
    void assign() {
        consumer.assign(List.of(PARTITION));
        consumer.updateBeginningOffsets(Map.of(PARTITION, 0L));
        consumer.updateEndOffsets(Map.of(PARTITION, 0L));
    }

    @AfterEach
    void close() {
        log.close();
    }

    /** As release 0.2 wrote it. */
    private void beat(Instant byItsClock) {
        byte[] beat =
                "{\"format\":1,\"term\":1,\"instance\":\"i\",\"host\":\"h\",\"pid\":1,\"target\":\"t\",\"stopped\":false}"
                        .getBytes(UTF_8);
        consumer.addRecord(new ConsumerRecord<>(
                PARTITION.topic(),
                0,
                offset.getAndIncrement(),
                byItsClock.toEpochMilli(),
                TimestampType.CREATE_TIME,
                0,
                0,
                "eu".getBytes(UTF_8),
                beat,
                new RecordHeaders(),
                Optional.empty()));
    }

    @ParameterizedTest
    @ValueSource(ints = {-3600, 3600})
    void aControlRunsWhileItIsHeardWhateverItsClockSays(int skewSeconds) {
        assertThat(log.of("eu", List.of()).heartbeat()).isNull();
        beat(Instant.now().plusSeconds(skewSeconds));
        await().until(() -> log.of("eu", List.of()).running());

        clock.addAndGet(Heartbeat.LEASE.toNanos());
        assertThat(log.of("eu", List.of()).running()).isFalse();
    }

    @Test
    void aHeartbeatFromBeforeTheStartProvesNothing() {
        beat(Instant.now());
        consumer.updateEndOffsets(Map.of(PARTITION, 1L));
        consumer.scheduleNopPollTask();
        consumer.schedulePollTask(() -> clock.addAndGet(TimeUnit.SECONDS.toNanos(3)));

        InstallationLog.Reports reports = log.of("eu", List.of());
        assertThat(reports.heartbeat()).isNotNull();
        assertThat(reports.running()).isFalse();
    }
}
