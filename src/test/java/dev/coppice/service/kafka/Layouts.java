package dev.coppice.service.kafka;

import dev.coppice.deployment.Topics;
import java.util.stream.Collectors;
import org.apache.kafka.common.Uuid;

/** Topics as a test needs them, with no broker. */
public final class Layouts {
    private Layouts() {}

    public static TopicLayout of(int partitions, int maxMessageBytes) {
        TopicLayout.TopicState state = new TopicLayout.TopicState(Uuid.ONE_UUID, partitions, maxMessageBytes, true);
        return new TopicLayout(
                Topics.DEFAULT,
                Topics.DEFAULT.all().stream().collect(Collectors.toMap(topic -> topic, topic -> state)));
    }
}
