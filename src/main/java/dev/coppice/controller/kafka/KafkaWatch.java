package dev.coppice.controller.kafka;

import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.controller.runtime.ControlLoop;
import dev.coppice.controller.runtime.Outage;
import java.time.Duration;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;

/** Says when Kafka goes and returns. A consumer that waits for records does not tell a quiet topic from a dead broker. */
public final class KafkaWatch implements AutoCloseable {
    private static final Duration BETWEEN_CHECKS = Duration.ofSeconds(5);

    private final ControlLoop thread;

    public KafkaWatch(KafkaAccess kafka, ControlContext context) {
        Consumer<byte[], byte[]> probe = kafka.read(kafka.topics().plans());
        Outage outage = new Outage(context.log(), "Kafka answers again");
        thread = new ControlLoop("kafka-check", context.onFailure());
        thread.every(BETWEEN_CHECKS, () -> {
            try {
                probe.endOffsets(probe.assignment());
                outage.ended();
            } catch (KafkaException e) {
                outage.failed("Kafka does not answer; the rules stay as they are");
            }
        });
    }

    @Override
    public void close() {
        thread.close();
    }
}
