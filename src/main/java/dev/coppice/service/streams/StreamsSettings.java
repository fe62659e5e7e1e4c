package dev.coppice.service.streams;

import static org.apache.kafka.streams.StreamsConfig.mainConsumerPrefix;
import static org.apache.kafka.streams.StreamsConfig.producerPrefix;
import static org.apache.kafka.streams.StreamsConfig.restoreConsumerPrefix;

import dev.coppice.deployment.Settings;
import dev.coppice.deployment.Topics;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** How Kafka Streams is set up. An operator may change the tuning, but not what correctness rests on. */
public final class StreamsSettings {

    private StreamsSettings() {}

    /**
     * The whole configuration.
     *
     * @param member the same on every start of one instance
     */
    public static Properties of(Settings settings, String application, String member, int batchBytes) {
        Map<String, Object> config = tuning(batchBytes);
        Map<String, Object> given = settings.kafkaClient();
        given.putAll(settings.kafkaStreams());
        config.keySet().removeIf(key -> given.containsKey(key.replaceFirst("^(main\\.consumer|producer)\\.", "")));
        config.putAll(given);
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, application);
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        config.put(mainConsumerPrefix(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG), member);
        config.put(producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), Topics.MAX_RECORD_BYTES);
        config.put(producerPrefix(ProducerConfig.BUFFER_MEMORY_CONFIG), Topics.MAX_RECORD_BYTES);
        config.put(StreamsConfig.consumerPrefix(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG), false);
        Properties properties = new Properties();
        properties.putAll(config);
        return properties;
    }

    private static Map<String, Object> tuning(int batchBytes) {
        Map<String, Object> config = new HashMap<>();
        config.put(
                StreamsConfig.NUM_STREAM_THREADS_CONFIG,
                Math.max(1, Math.min(4, Runtime.getRuntime().availableProcessors() / 2)));
        config.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, 1);
        config.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        config.put(StreamsConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        // The processor asks for a commit whenever it has written something.
        config.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 10_000);
        config.put(mainConsumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), 10_000);
        config.put(mainConsumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 1000);
        config.put(restoreConsumerPrefix(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG), 8 << 20);
        config.put(producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), 120_000);
        config.put(producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), batchBytes);
        // A transaction that follows hard on the last is told to retry, by default after 100 ms.
        config.put(producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 2);
        // A batch that is sent behind such a one overtakes it, and the broker refuses that as out of sequence.
        config.put(producerPrefix(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION), 1);
        return config;
    }
}
