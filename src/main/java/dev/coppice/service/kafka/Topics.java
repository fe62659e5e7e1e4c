package dev.coppice.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.event.Action;
import org.apache.kafka.common.utils.Utils;

/** The names of the topics, and the partition to which a network belongs. */
public final class Topics {
    public static final String TOPOLOGY = "coppice.topology";
    public static final String MEMBERSHIP = "coppice.membership";
    public static final String PLANS = "coppice.plans";
    public static final String REJECTED = "coppice.rejected";

    /** The consumer group of the service, and the prefix of its internal topics. */
    public static final String APPLICATION = "coppice";

    /** Internal: events on their way from the partition that a client chose to that of their network. */
    public static final String FORWARDED = APPLICATION + "-forwarded";

    public static final String STORE = "facts";

    /** Internal: the state of every network. Kafka Streams derives this name from that of the store. */
    public static final String CHANGELOG = APPLICATION + "-" + STORE + "-changelog";

    /** The {@code max.message.bytes} of the topics to which the planner writes. */
    public static final int MAX_RECORD_BYTES = 64 << 20;

    private Topics() {}

    /** The topic on which an action belongs. */
    public static String of(Action action) {
        return action.concernsTopology() ? TOPOLOGY : MEMBERSHIP;
    }

    /** How the keys of a network's plans start. */
    public static String keyPrefix(String network) {
        return network + "/";
    }

    /** The network in a key that is its id, or that of one of its plans. */
    public static String networkOf(String key) {
        int slash = key.indexOf('/');
        return slash < 0 ? key : key.substring(0, slash);
    }

    /** Where the Java client puts a record whose key is the network's id. Stored state depends on this rule. */
    public static int partitionOf(String network, int partitions) {
        return Utils.toPositive(Utils.murmur2(network.getBytes(UTF_8))) % partitions;
    }
}
