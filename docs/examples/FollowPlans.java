package example;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Prints what a controller would do. The arguments are Kafka's address and a network. */
public class FollowPlans {
    public static void main(String[] args) throws Exception {
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", args[0],
                "isolation.level", "read_committed", // The default would also show plans that were rolled back.
                "allow.auto.create.topics", false, // A topic made by accident would not be compacted.
                "auto.offset.reset", "earliest");
        ObjectMapper json = new ObjectMapper();
        Map<String, Long> applied = new HashMap<>();

        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            while (consumer.partitionsFor("coppice.plans").isEmpty()) {
                System.err.println("waiting for the service to create coppice.plans");
                Thread.sleep(1000);
            }
            consumer.assign(consumer.partitionsFor("coppice.plans").stream()
                    .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                    .toList());
            while (true) {
                for (var record : consumer.poll(Duration.ofSeconds(1))) {
                    if (!record.key().startsWith(args[1] + "/")) {
                        continue;
                    }
                    if (record.value() == null) {
                        applied.remove(record.key());
                        System.out.println(record.key() + ": forget");
                        continue;
                    }
                    JsonNode plan = json.readTree(record.value());
                    Long last = applied.put(record.key(), plan.get("version").asLong());
                    if (last != null && last == plan.path("previous").asLong()) {
                        for (JsonNode change : plan.get("changes")) {
                            System.out.println(record.key() + ": " + change.get("op").asText() + " " + change.get("link").asText());
                        }
                    } else {
                        // The first plan seen, or a version was missed: start from the whole plan.
                        System.out.println(record.key() + ": set " + plan.get("trees").findValuesAsText("link"));
                    }
                }
            }
        }
    }
}
