package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.service.kafka.EmbeddedBroker;
import dev.coppice.service.streams.StreamsSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Transactions that follow hard on each other, on a broker that refuses a write while the last one is being closed. */
class TransactionsIT {
    private static final String TOPIC = "written";
    private static final int TRANSACTIONS = 150;
    private static final int BATCH_BYTES = 1024;

    @Test
    void noBatchOvertakesOneThatIsSentAgain(@TempDir Path data) throws Exception {
        List<String> errors = new CopyOnWriteArrayList<>();
        Logger log = Logger.getLogger("kafka.server.ReplicaManager");
        Level usual = log.getLevel();
        log.setLevel(Level.SEVERE);
        log.setFilter(line -> !errors.add(line.getMessage() + ": " + line.getThrown()));
        try (EmbeddedBroker broker =
                        EmbeddedBroker.start(data, 0, Map.of("add.partitions.to.txn.retry.backoff.max.ms", "0"));
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()));
                Producer<byte[], byte[]> producer = producerOfService(broker)) {
            admin.createTopics(List.of(new NewTopic(TOPIC, 1, (short) 1))).all().get();
            producer.initTransactions();
            for (int transaction = 0; transaction < TRANSACTIONS; transaction++) {
                producer.beginTransaction();
                for (int batch = 0; batch < 5; batch++) {
                    var unused = producer.send(new ProducerRecord<>(TOPIC, new byte[BATCH_BYTES]));
                }
                producer.commitTransaction();
            }
            assertThat(producer.metrics()).as("batches that were sent again").anySatisfy((name, metric) -> {
                assertThat(name.name()).isEqualTo("record-retry-total");
                assertThat((double) metric.metricValue()).isPositive();
            });
        } finally {
            log.setFilter(null);
            log.setLevel(usual);
        }

        assertThat(errors).isEmpty();
    }

    private static Producer<byte[], byte[]> producerOfService(EmbeddedBroker broker) {
        Settings settings = Settings.of(Map.of()).with(Setting.BOOTSTRAP_SERVERS, broker.bootstrapServers());
        Map<String, Object> config = new StreamsConfig(StreamsSettings.of(settings, "test", "member", BATCH_BYTES))
                .getProducerConfigs("client");
        config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, "test");
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }
}
