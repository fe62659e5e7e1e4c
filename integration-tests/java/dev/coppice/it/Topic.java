package dev.coppice.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.deployment.Readers;
import dev.coppice.deployment.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The committed records of a topic whose keys belong to one network, from the oldest on. */
public final class Topic implements AutoCloseable {
    private final Consumer<byte[], byte[]> consumer;
    private final String network;
    private final List<JsonNode> values = new ArrayList<>();

    public Topic(Map<String, Object> kafkaClient, String topic, String network) {
        this.consumer = Readers.open(kafkaClient, topic);
        this.network = network;
    }

    /** All values so far, once they meet the condition. A tombstone is a JSON null. */
    public List<JsonNode> await(Predicate<List<JsonNode>> condition) {
        return Product.await().pollInterval(Duration.ofMillis(1)).until(this::poll, condition);
    }

    /** All values so far, once one of them meets the condition. */
    public List<JsonNode> awaitAny(Predicate<JsonNode> condition) {
        return await(all -> all.stream().anyMatch(condition));
    }

    @Override
    public void close() {
        consumer.close();
    }

    private List<JsonNode> poll() {
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(50))) {
            if (record.key() != null
                    && Topics.networkOf(new String(record.key(), UTF_8)).equals(network)) {
                values.add(Product.parse(record.value() == null ? "null" : new String(record.value(), UTF_8)));
            }
        }
        return List.copyOf(values);
    }
}
