package dev.coppice.controller.kafka;

import dev.coppice.deployment.Failures;
import dev.coppice.deployment.Readers;
import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.deployment.Topics;
import dev.coppice.text.InputException;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** How the controller reaches Kafka, and what it says when it cannot. */
public record KafkaAccess(Settings settings) {
    Topics topics() {
        return Topics.of(settings);
    }

    public String servers() {
        return settings.text(Setting.BOOTSTRAP_SERVERS).orElseThrow();
    }

    /** A consumer of a whole topic, which the service must have created. */
    Consumer<byte[], byte[]> read(String topic) {
        Consumer<byte[], byte[]> consumer = Readers.open(settings.kafkaClient(), topic);
        if (consumer.assignment().isEmpty()) {
            consumer.close();
            throw new UnknownTopicOrPartitionException("it has no topic " + topic + "; start coppice serve first");
        }
        return consumer;
    }

    /** Whether the failure can end without a change to the settings. A broker's name may be unknown until it has started. */
    public static boolean mayPass(KafkaException failure) {
        return failure instanceof RetriableException
                || Failures.describe(failure).startsWith("No resolvable bootstrap");
    }

    public String describe(KafkaException failure) {
        return failure instanceof org.apache.kafka.common.errors.TimeoutException
                ? "no Kafka broker answers at " + servers() + "; check the address, and the TLS and SASL settings"
                : "cannot use Kafka at " + servers() + ": " + Failures.describe(failure);
    }

    public InputException refusal(KafkaException failure) {
        return new InputException(describe(failure), failure);
    }
}
