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
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The program on a lab's host: a sender and a viewer that take orders by the line. It uses the JDK alone. */
public final class HostAgent {
    static final int PACKETS_PER_SECOND = 500;

    private static final int UDP_PORT = 5004;

    private static final class Viewer {
        final DatagramChannel socket;
        private final BitSet seen = new BitSet();
        private final long joinedNanos;
        private long doubled;
        private long waitMillis;

        Viewer(DatagramChannel socket, long joinedNanos) {
            this.joinedNanos = joinedNanos;
            this.socket = socket;
        }

        synchronized void saw(int number) {
            if (seen.isEmpty()) {
                waitMillis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - joinedNanos);
            }
            doubled += seen.get(number) ? 1 : 0;
            seen.set(number);
        }

        synchronized String counts() {
            int span = seen.isEmpty() ? 0 : seen.length() - seen.nextSetBit(0);
            return seen.cardinality() + " " + (span - seen.cardinality()) + " " + doubled + " " + waitMillis;
        }
    }

    private interface Work {
        void run() throws IOException;
    }

    private final Map<InetAddress, Viewer> viewers = new HashMap<>();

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
            case "join" -> join(group, words);
            case "leave" ->
                requireNonNull(viewers.remove(group), "not joined").socket.close();
            default -> {
                return requireNonNull(viewers.get(group), "not joined").counts();
            }
        }
        return "";
    }

    private static void send(InetAddress group) throws IOException {
        DatagramChannel socket = open(group)
                .setOption(StandardSocketOptions.IP_MULTICAST_IF, card())
                .setOption(StandardSocketOptions.IP_MULTICAST_TTL, 32);
        InetSocketAddress to = new InetSocketAddress(group, UDP_PORT);
        inBackground(() -> {
            for (int number = 0; number < Integer.MAX_VALUE; number++) {
                socket.send(ByteBuffer.allocate(Integer.BYTES).putInt(0, number), to);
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
            while (socket.receive(packet.clear()) != null) {
                viewer.saw(packet.getInt(0));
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
