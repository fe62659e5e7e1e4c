package dev.coppice.cli.lab;

import dev.coppice.text.InputException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A host with a network stack of its own, and an ordinary program on it that opens multicast sockets. */
public final class LabHost implements AutoCloseable {
    public static final int PACKETS_PER_SECOND = HostAgent.PACKETS_PER_SECOND;

    // Java looks for IPv6 once, so it starts only when the interface is there.
    private static final String AGENT = """
            echo ready
            read -r go && echo ready && exec "$1" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx32m -cp "$2" "$3"
            """;

    // With checksums left to the card, which a virtual one never fills in, every packet would arrive broken.
    private static final String SETUP = """
            if [ -d /proc/sys/net/ipv6 ]; then
              echo 0 >/proc/sys/net/ipv6/conf/eth0/accept_dad
              echo 0 >/proc/sys/net/ipv6/conf/eth0/disable_ipv6
              ip address add "$2/64" dev eth0
            fi
            ip address add "$1/24" dev eth0
            ip link set eth0 up
            ethtool -K eth0 tx off
            """;

    /** What has come of one stream since its first packet, and how long after the join that came. */
    public record Reception(long received, long lost, long doubled, long waitMillis) {}

    private final int number;
    private final Namespace namespace;

    /** {@code plugIn} gives the process with this id an interface named eth0. */
    LabHost(int number, LongConsumer plugIn) {
        this.number = number;
        namespace = new Namespace(
                Map.of(),
                AGENT,
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                classPath(),
                HostAgent.class.getName());
        plugIn.accept(namespace.pid());
        run("sh", "-ec", SETUP, "sh", addressV4(), addressV6());
        namespace.ask("go");
    }

    public String addressV4() {
        return "10.0.0." + number;
    }

    public String addressV6() {
        return "2001:db8::" + number;
    }

    /** Sends numbered packets to the group from now on. */
    public void send(String group) {
        ask("send " + group);
    }

    /** Until the next {@link #send}, which goes on with the next number. */
    public void pause(String group) {
        ask("pause " + group);
    }

    /** The longest time between two packets since this was last asked. */
    public long takeLongestGapMillis(String group) {
        return Long.parseLong(ask("gap " + group));
    }

    /** Joins the group, for one source or, with null, for any. */
    public void join(String group, @Nullable String source) {
        ask("join " + group + (source == null ? "" : " " + source));
    }

    public void leave(String group) {
        ask("leave " + group);
    }

    public Reception reception(String group) {
        long[] counts = Stream.of(ask("count " + group).split(" ", -1))
                .mapToLong(Long::parseLong)
                .toArray();
        return new Reception(counts[0], counts[1], counts[2], counts[3]);
    }

    /** Runs a program on the host, and returns its output. */
    public String run(String... command) {
        return namespace.run("", List.of(command));
    }

    @Override
    public void close() {
        namespace.close();
    }

    private String ask(String command) {
        String answer = namespace.ask(command);
        if (!answer.startsWith("ok")) {
            throw new InputException("host " + number + " cannot " + command + ": " + answer);
        }
        return answer.substring("ok".length()).strip();
    }

    private static String classPath() {
        try {
            return Path.of(HostAgent.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString();
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
