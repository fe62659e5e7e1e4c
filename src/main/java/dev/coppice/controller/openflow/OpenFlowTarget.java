package dev.coppice.controller.openflow;

import dev.coppice.controller.device.ControlLoop;
import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import dev.coppice.controller.device.Target;
import dev.coppice.controller.device.TargetContext;
import dev.coppice.controller.device.TargetException;
import dev.coppice.controller.device.TargetListener;
import dev.coppice.controller.discovery.Rounds;
import dev.coppice.export.rules.Cookies;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortNames;
import io.micrometer.core.instrument.Gauge;
import io.netty.buffer.Unpooled;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFVersion;

/** Switches that connect over OpenFlow 1.3 or later. All of its state belongs to the one thread that serves them. */
public final class OpenFlowTarget implements Target {
    private static final PortNames PORTS = PortNames.numbered(1, OpenFlowSwitch.HIGHEST_PORT);

    private static final int WARM_UP_FLOWS = 200;

    private final OpenFlowOptions options;
    private final TargetContext context;
    private final EventLoopGroup loop = new NioEventLoopGroup(1, ControlLoop.daemons("openflow"));
    private final Map<String, OpenFlowSwitch> switches = new ConcurrentHashMap<>();
    private final Gauge gauge;
    private int port;

    public OpenFlowTarget(OpenFlowOptions options, TargetContext context) {
        this.options = options;
        this.context = context;
        gauge = Gauge.builder("coppice.control.switches", switches, Map::size)
                .description("Switches that are connected")
                .register(context.meters());
    }

    @Override
    public void start(TargetListener listener) {
        warmUp();
        SwitchSessions sessions = new SwitchSessions(options, switches, listener, context);
        InetSocketAddress address = OpenFlowListener.open(options, loop, sessions);
        port = address.getPort();
        long round = Rounds.LENGTH.toMillis();
        var unused = loop.scheduleWithFixedDelay(sessions::nextRound, round, round, TimeUnit.MILLISECONDS);
        context.news()
                .accept("listening for switches on %s:%d%s"
                        .formatted(address.getHostString(), port, options.tls() == null ? "" : ", with TLS"));
    }

    /** The port that it listens on, once it has started. */
    public int port() {
        return port;
    }

    @Override
    public String port(String device, String port) {
        if (!switches.containsKey(device) && !OpenFlowSwitch.ID.matcher(device).matches()) {
            throw new IllegalArgumentException(
                    "is on no OpenFlow switch; give its node a device such as of:0000000000000001");
        }
        return PORTS.spell(device, port);
    }

    @Override
    public CompletableFuture<List<Flow>> read(String device) {
        return at(
                device,
                found -> found.ensurePunts().thenCompose(errors -> {
                    errors.stream()
                            .findFirst()
                            .ifPresent(error -> context.warnings()
                                    .accept(device + " refuses the flows for probes and hosts' reports: " + error));
                    return found.read();
                }));
    }

    @Override
    public CompletableFuture<Map<FlowChange, String>> write(String device, List<FlowChange> changes) {
        return at(device, found -> found.write(changes));
    }

    @Override
    public Optional<String> hindrance() {
        return switches.isEmpty() ? Optional.of("no switch is connected") : Optional.empty();
    }

    @Override
    public void close() {
        context.meters().remove(gauge);
        loop.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    /** The library is slow to load. A switch waits only a second for its hello, and a repair should not wait at all. */
    private void warmUp() {
        FlowMessages messages =
                new FlowMessages(OFFactories.getFactory(OFVersion.OF_13), Cookies.of(context.network()));
        Channel channel =
                new Channel(IpAddress.of(new byte[] {10, 0, 0, 1}), IpAddress.of(new byte[] {(byte) 232, 0, 0, 1}));
        for (int label = 1; label <= WARM_UP_FLOWS; label++) {
            Flow flow = new Flow("", channel, "1", label % 2 == 0, label, Set.of("2"), Set.of("3"));
            Stream.of(new FlowChange(null, flow), new FlowChange(flow, flow), new FlowChange(flow, null))
                    .forEach(change -> messages.write(change).writeTo(Unpooled.buffer()));
        }
    }

    private <T> CompletableFuture<T> at(String device, Function<OpenFlowSwitch, CompletableFuture<T>> request) {
        return CompletableFuture.completedFuture(device)
                .thenComposeAsync(
                        id -> {
                            OpenFlowSwitch found = switches.get(id);
                            return found == null
                                    ? CompletableFuture.failedFuture(new TargetException("it is not connected"))
                                    : request.apply(found);
                        },
                        loop);
    }
}
