package dev.coppice.cli.lab;

import dev.coppice.text.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A private Open vSwitch with cables and hosts, in network namespaces of its own. Switch n is the bridge "sn". */
public final class LabNetwork implements AutoCloseable {
    /** The programs that it runs, each with the Debian package that has it. */
    private static final Map<String, String> PROGRAMS = Map.of(
            "ovs-vswitchd",
            "openvswitch-switch",
            "ip",
            "iproute2",
            "ethtool",
            "ethtool",
            "unshare",
            "util-linux",
            "nsenter",
            "util-linux");

    // Signals are ignored, so that the clean-up waits for this program's end, however that comes.
    private static final String SWITCHES = """
            trap '' INT HUP TERM
            trap 'kill -9 $database $switches 2>/dev/null; wait; rm -rf "$OVS_RUNDIR"' EXIT
            cd "$OVS_RUNDIR" && ip link set lo up && ovsdb-tool create ./conf.db || exit
            ovsdb-server ./conf.db --remote=punix:db.sock --pidfile -vconsole:off --log-file >/dev/null 2>&1 &
            database=$!
            until [ -S db.sock ] || ! kill -0 $database; do sleep 0.02; done
            ovs-vsctl --timeout=30 --no-wait init || exit
            ovs-vswitchd --disable-system --pidfile -vconsole:off --log-file >/dev/null 2>&1 &
            switches=$!
            echo ready
            cat >/dev/null
            """;

    /** A port of the switch with this number. */
    public record End(int device, int port) {
        public String interfaceName() {
            return "s" + device + "-" + port;
        }
    }

    public record LabCable(End a, End b) {}

    private final Path folder;
    private final Namespace switches;
    private final List<LabHost> hosts = new ArrayList<>();
    private final List<ControllerRelay> relays = new ArrayList<>();

    /**
     * Builds switches 1 to {@code count} and their cables.
     *
     * @throws InputException if this machine lacks what it takes
     */
    public LabNetwork(int count, List<LabCable> cables) {
        unmetNeeds().ifPresent(needs -> {
            throw new InputException(needs);
        });
        try {
            // The path of a socket has room for about 100 bytes only.
            folder = Files.createTempDirectory(Path.of("/tmp"), "coppice-lab-");
        } catch (IOException e) {
            throw new InputException("cannot make a folder in /tmp: " + e.getMessage(), e);
        }
        switches = new Namespace(environment(), SWITCHES);
        try {
            build(count, cables);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** What to tell a user on whose machine no lab can run. */
    public static Optional<String> unmetNeeds() {
        List<String> needs = new ArrayList<>();
        List<String> packages = PROGRAMS.entrySet().stream()
                .filter(program -> !Namespace.isInstalled(program.getKey()))
                .map(Map.Entry::getValue)
                .distinct()
                .sorted()
                .toList();
        if (!System.getProperty("os.name", "").equals("Linux")) {
            needs.add("Linux, for its network namespaces");
        } else if (!System.getProperty("user.name", "").equals("root")) {
            needs.add("root, to make network namespaces (run it with sudo)");
        }
        if (!packages.isEmpty()) {
            needs.add("some packages (on Debian: apt-get install " + String.join(" ", packages) + ")");
        }
        return needs.isEmpty() ? Optional.empty() : Optional.of("the lab needs " + String.join(", and ", needs));
    }

    /** The id under which a switch connects. */
    public static String deviceId(int device) {
        return "of:%016x".formatted(device);
    }

    /** A port for the controller, which the switches must be told before it starts. */
    public static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** It is deleted with the lab. */
    public Path folder() {
        return folder;
    }

    /** What the programs of Open vSwitch need to find these switches. */
    public Map<String, String> environment() {
        return Map.of("OVS_RUNDIR", folder.toString(), "OVS_LOGDIR", folder.toString(), "OVS_DBDIR", folder.toString());
    }

    /** Has every switch connect to these ports of the machine's own loopback, now and whenever it has lost a connection. */
    public void connectTo(int... controllerPorts) {
        List<String> bridges = run("ovs-vsctl", "list-br").lines().toList();
        List<String> commands = new ArrayList<>();
        for (int port : controllerPorts) {
            Path socket = folder.resolve("controller-" + port + ".sock");
            relays.add(new ControllerRelay(socket, port));
            bridges.forEach(bridge -> commands.add(
                    "--id=@%s-%d create controller target=\"unix:%s\" max_backoff=1000 -- add bridge %1$s controller @%1$s-%2$d"
                            .formatted(bridge, port, socket)));
        }
        vsctl(commands.stream());
    }

    /** The n-th host gets the addresses 10.0.0.n and 2001:db8::n. */
    public LabHost addHost(End at) {
        LabHost host = new LabHost(hosts.size() + 1, pid -> {
            ip(Stream.of("link add %s type veth peer name eth0 netns %d".formatted(at.interfaceName(), pid), up(at)));
            vsctl(Stream.of(addPort(at)));
        });
        hosts.add(host);
        return host;
    }

    /** Pulls a cable out of this port, or plugs it in again. */
    public void setPlugged(End end, boolean plugged) {
        run("ip", "link", "set", end.interfaceName(), plugged ? "up" : "down");
    }

    /** Runs a program beside the switches, and returns its output. */
    public String run(String... command) {
        return switches.run("", List.of(command));
    }

    @Override
    public void close() {
        hosts.forEach(LabHost::close);
        relays.forEach(ControllerRelay::close);
        switches.close();
    }

    private void build(int count, List<LabCable> cables) {
        List<End> ends = cables.stream()
                .flatMap(cable -> Stream.of(cable.a(), cable.b()))
                .toList();
        ip(Stream.concat(
                cables.stream()
                        .map(cable -> "link add %s type veth peer name %s"
                                .formatted(cable.a().interfaceName(), cable.b().interfaceName())),
                ends.stream().map(LabNetwork::up)));
        vsctl(Stream.concat(
                IntStream.rangeClosed(1, count)
                        .mapToObj(device -> ("add-br s%d -- set bridge s%<d datapath_type=netdev fail_mode=secure"
                                        + " other-config:disable-in-band=true other-config:datapath-id=%<016x")
                                .formatted(device)),
                ends.stream().map(LabNetwork::addPort)));
    }

    private static String up(End end) {
        return "link set " + end.interfaceName() + " up";
    }

    private static String addPort(End end) {
        return "add-port s%d %s -- set interface %<s ofport_request=%d"
                .formatted(end.device(), end.interfaceName(), end.port());
    }

    private void ip(Stream<String> commands) {
        switches.run(commands.collect(Collectors.joining("\n", "", "\n")), List.of("ip", "-batch", "-"));
    }

    private void vsctl(Stream<String> commands) {
        run(("ovs-vsctl -- " + commands.collect(Collectors.joining(" -- "))).split(" ", -1));
    }
}
