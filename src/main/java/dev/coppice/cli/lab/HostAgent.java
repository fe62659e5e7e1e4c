package dev.coppice.cli.lab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketAddress;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** The program on a lab's host: a sender and a viewer that take orders by the line. It uses the JDK alone. */
public final class HostAgent {
    static final int PACKETS_PER_SECOND = 500;

    private static final int UDP_PORT = 5004;

    /** The packets from one source, for as long as the viewer has had that source. */
    private static final class Run {
        final BitSet seen = new BitSet();
        long lastNanos;

        int lost() {
            return seen.isEmpty() ? 0 : seen.length() - seen.nextSetBit(0) - seen.cardinality();
        }
    }

    private static final class Viewer {
        /** A source that another has stood in for this long begins a new run. */
        private static final long REPLACED_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

        final DatagramChannel socket;
        private final Map<SocketAddress, Run> runs = new HashMap<>();
        private final long joinedNanos;
        private long received;
        private long lostEarlier;
        private long doubled;
        private long waitMillis;
        private long lastNanos;
        private long longestGapNanos;

        Viewer(DatagramChannel socket, long joinedNanos) {
            this.joinedNanos = joinedNanos;
            this.socket = socket;
        }

        synchronized void saw(SocketAddress source, int number) {
            long now = System.nanoTime();
            if (received == 0) {
                waitMillis = TimeUnit.NANOSECONDS.toMillis(now - joinedNanos);
            } else {
                longestGapNanos = Math.max(longestGapNanos, now - lastNanos);
            }
            Run run = runs.computeIfAbsent(source, first -> new Run());
            if (lastNanos - run.lastNanos > REPLACED_NANOS) {
                lostEarlier += run.lost();
                run.seen.clear();
            }
            doubled += run.seen.get(number) ? 1 : 0;
            received += run.seen.get(number) ? 0 : 1;
            run.seen.set(number);
            run.lastNanos = now;
            lastNanos = now;
        }

        synchronized String counts() {
            long lost =
                    lostEarlier + runs.values().stream().mapToLong(Run::lost).sum();
            return received + " " + lost + " " + doubled + " " + waitMillis;
        }

        synchronized long takeLongestGapMillis() {
            long millis = TimeUnit.NANOSECONDS.toMillis(longestGapNanos);
            longestGapNanos = 0;
            return millis;
        }
    }

    private interface Work {
        void run() throws IOException;
    }

    private final Map<InetAddress, Viewer> viewers = new HashMap<>();

    private final Map<InetAddress, AtomicBoolean> sending = new HashMap<>();

    private HostAgent() {}

    public static void main(String[] args) throws IOException {
        HostAgent agent = new HostAgent();
        BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = orders.readLine(); line != null; line = orders.readLine()) {
            try {
                System.out.println("ok " + agent.obey(line.split(" ", -1)));
            } catch (IOException | RuntimeException e) {
                System.out.println(e);
            }
        }
    }

    private String obey(String[] words) throws IOException {
        InetAddress group = InetAddress.getByName(words[1]);
        switch (words[0]) {
            case "send" -> send(group);
            case "pause" -> requireNonNull(sending.get(group), "not sending").set(false);
            case "gap" -> {
                return Long.toString(
                        requireNonNull(viewers.get(group), "not joined").takeLongestGapMillis());
            }
            case "join" -> join(group, words);
            case "leave" ->
                requireNonNull(viewers.remove(group), "not joined").socket.close();
            default -> {
                return requireNonNull(viewers.get(group), "not joined").counts();
            }
        }
        return "";
    }

    private void send(InetAddress group) throws IOException {
        AtomicBoolean on = sending.getOrDefault(group, new AtomicBoolean());
        on.set(true);
        if (sending.put(group, on) != null) {
            return;
        }
        DatagramChannel socket = open(group)
                .setOption(StandardSocketOptions.IP_MULTICAST_IF, card())
                .setOption(StandardSocketOptions.IP_MULTICAST_TTL, 32);
        InetSocketAddress to = new InetSocketAddress(group, UDP_PORT);
        inBackground(() -> {
            for (int number = 0; number < Integer.MAX_VALUE; ) {
                if (on.get()) {
                    socket.send(ByteBuffer.allocate(Integer.BYTES).putInt(0, number++), to);
                }
                // After a stall it does not catch up, since a burst would overflow the switch's small buffers.
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1) / PACKETS_PER_SECOND);
            }
        });
    }

    private void join(InetAddress group, String[] words) throws IOException {
        DatagramChannel socket = open(group)
                .setOption(StandardSocketOptions.SO_RCVBUF, 1 << 20)
                .bind(new InetSocketAddress(group, UDP_PORT));
        NetworkInterface card = card();
        Viewer viewer = new Viewer(socket, System.nanoTime());
        var unused =
                words.length > 2 ? socket.join(group, card, InetAddress.getByName(words[2])) : socket.join(group, card);
        viewers.put(group, viewer);
        inBackground(() -> {
            ByteBuffer packet = ByteBuffer.allocate(Integer.BYTES);
            for (SocketAddress from; (from = socket.receive(packet.clear())) != null; ) {
                viewer.saw(from, packet.getInt(0));
            }
        });
    }

    private static DatagramChannel open(InetAddress group) throws IOException {
        return DatagramChannel.open(
                group instanceof Inet6Address ? StandardProtocolFamily.INET6 : StandardProtocolFamily.INET);
    }

    private static NetworkInterface card() throws SocketException {
        return NetworkInterface.getByName("eth0");
    }

    private static void inBackground(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (IOException closed) {
                // The viewer has left, or the lab is over.
            }
        });
        thread.setDaemon(true);
        thread.start();
    }
}
