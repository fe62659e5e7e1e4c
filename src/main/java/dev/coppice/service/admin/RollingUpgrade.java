package dev.coppice.service.admin;

import dev.coppice.service.store.FactCodec;
import dev.coppice.text.InputException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.MemberDescription;

/**
 * Keeps releases that write different stored formats from running together. The earlier one would stop as soon as it
 * was handed a network that the later one had planned.
 */
public final class RollingUpgrade {
    private static final Pattern FORMAT = Pattern.compile(".*-format-(\\d{1,3})");
    private static final Duration PAUSE = Duration.ofMillis(500);

    /** Longer than an instance that was killed stays in the group. */
    private static final Duration PATIENCE = Duration.ofSeconds(12);

    private RollingUpgrade() {}

    /** The client id by which a member of the consumer group shows its format to the others. */
    public static String withFormat(Object clientId) {
        return clientId + "-format-" + FactCodec.FORMAT;
    }

    /**
     * Returns if no other instance writes another format.
     *
     * @throws InputException if one does
     */
    public static void check(KafkaAdmin kafka, String instanceId) {
        for (long tries = PATIENCE.dividedBy(PAUSE); ; tries--) {
            List<MemberDescription> others = kafka.members().stream()
                    .filter(member -> formatOf(member) != FactCodec.FORMAT)
                    .filter(member -> !member.groupInstanceId().orElse("").contains(instanceId))
                    .toList();
            if (others.isEmpty()) {
                return;
            }
            if (tries == 0) {
                throw refusal(others);
            }
            LockSupport.parkNanos(PAUSE.toNanos());
        }
    }

    private static int formatOf(MemberDescription member) {
        Matcher format = FORMAT.matcher(member.clientId());
        return format.matches() ? Integer.parseInt(format.group(1)) : 1;
    }

    private static InputException refusal(List<MemberDescription> others) {
        String hosts = others.stream()
                .map(member -> member.host().replace("/", ""))
                .distinct()
                .sorted()
                .collect(Collectors.joining(", "));
        return new InputException("this release stores format " + FactCodec.FORMAT + ", but one that stores format "
                + formatOf(others.get(0)) + " is running on " + hosts
                + "; stop all instances of the earlier release, and then start the later one: events wait in Kafka");
    }
}
