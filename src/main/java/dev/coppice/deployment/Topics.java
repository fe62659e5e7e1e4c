package dev.coppice.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.event.Action;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.List;
import org.apache.kafka.common.utils.Utils;

/** The names of one deployment's topics, and the partition to which a network belongs. */
public final class Topics {
    public static final Topics DEFAULT = new Topics("coppice");

    public static final String STORE = "facts";

    /** The most that the service ever puts into one record. */
    public static final int MAX_RECORD_BYTES = 64 << 20;

    private final String prefix;
    private final String topology;
    private final String membership;
    private final String plans;
    private final String rejected;
    private final String forwarded;

    private Topics(String prefix) {
        this.prefix = prefix;
        topology = prefix + ".topology";
        membership = prefix + ".membership";
        plans = prefix + ".plans";
        rejected = prefix + ".rejected";
        forwarded = prefix + "-forwarded";
    }

    /**
     * The topics that the settings name.
     *
     * @throws InputException if Kafka would not take such names
     */
    public static Topics of(Settings settings) {
        String prefix = settings.text(Setting.TOPIC_PREFIX).orElse(DEFAULT.prefix);
        if (!prefix.matches("\\p{Alnum}[\\w.-]{0,99}")) {
            throw new InputException(
                    Setting.TOPIC_PREFIX.key() + " cannot be " + Wording.quote(prefix)
                            + "; expected up to 100 letters, digits, dots, hyphens and underscores, the first a letter or digit");
        }
        return new Topics(prefix);
    }

    /** The start of every name, which is also the id of the Kafka Streams application and of its consumer group. */
    public String prefix() {
        return prefix;
    }

    public String topology() {
        return topology;
    }

    public String membership() {
        return membership;
    }

    public String plans() {
        return plans;
    }

    public String rejected() {
        return rejected;
    }

    /** What {@code control} reports. Planning does not depend on it. */
    public String installed() {
        return prefix + ".installed";
    }

    /** Internal: events on their way from the partition that a client chose to that of their network. */
    public String forwarded() {
        return forwarded;
    }

    /** Internal: the state of every network. Kafka Streams derives this name from that of the store. */
    public String changelog() {
        return prefix + "-" + STORE + "-changelog";
    }

    /** Those that the planners read. */
    public List<String> inputs() {
        return List.of(topology, membership, forwarded);
    }

    /** Those that planning needs. */
    public List<String> all() {
        return List.of(topology, membership, plans, rejected, forwarded, changelog());
    }

    /** The topic on which an action belongs. */
    public String forAction(Action action) {
        return action.concernsTopology() ? topology : membership;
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
