package dev.coppice.controller.openflow;

import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import dev.coppice.controller.device.TargetException;
import dev.coppice.controller.packet.Wire;
import dev.coppice.export.rules.Cookies;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFeaturesReply;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFPacketIn;
import org.projectfloodlight.openflow.protocol.OFPacketOut;
import org.projectfloodlight.openflow.protocol.OFPortConfig;
import org.projectfloodlight.openflow.protocol.OFPortDesc;
import org.projectfloodlight.openflow.protocol.OFPortDescPropEthernet;
import org.projectfloodlight.openflow.protocol.OFPortDescStatsReply;
import org.projectfloodlight.openflow.protocol.OFPortDescStatsRequest;
import org.projectfloodlight.openflow.protocol.OFPortState;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.IpProtocol;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;
import org.projectfloodlight.openflow.types.U8;

/** A switch that has connected: its ports, its flows and its packets. Use it on its event loop only. */
final class OpenFlowSwitch {
    static final Pattern ID = Pattern.compile("of:[0-9a-f]{16}");
    static final long HIGHEST_PORT = 0xFFFF_FF00L;

    /** Above the streams' flows, and not a number that people choose. */
    private static final int PUNT_PRIORITY = 40_961;

    private static final int MUTE_SECONDS = 5;
    private static final int WHOLE_PACKET = 0xFFFF;

    final String id;
    final SwitchChannel channel;

    private final OFFactory factory;
    private final FlowMessages messages;
    private boolean reportsLiveness;
    private boolean answered = true;

    OpenFlowSwitch(SwitchChannel channel, OFFeaturesReply features, Cookies cookies) {
        this.channel = channel;
        id = "of:%016x".formatted(features.getDatapathId().getLong());
        factory = channel.factory();
        messages = new FlowMessages(factory, cookies);
    }

    /** The speed of each live port. */
    CompletableFuture<Map<String, Double>> livePorts() {
        OFPortDescStatsRequest.Builder request = factory.buildPortDescStatsRequest();
        if (factory.getVersion() == OFVersion.OF_15) {
            request.setPortNo(OFPort.ANY);
        }
        return channel.ask(request.build()).thenApply(answer -> {
            List<OFPortDesc> ports = answer.stream()
                    .flatMap(part -> ((OFPortDescStatsReply) part).getEntries().stream())
                    .toList();
            reportsLiveness = ports.stream().anyMatch(port -> port.getState().contains(OFPortState.LIVE));
            return ports.stream()
                    .filter(this::isLive)
                    .collect(Collectors.toMap(
                            port -> FlowMessages.name(port.getPortNo()), OpenFlowSwitch::speedMbps, Math::max));
        });
    }

    /** LIVE is the first bit that a failure clears, and the only one that BFD does. But not every switch ever sets it. */
    boolean isLive(OFPortDesc port) {
        boolean live = port.getState().contains(OFPortState.LIVE);
        reportsLiveness |= live;
        return Integer.toUnsignedLong(port.getPortNo().getPortNumber()) <= HIGHEST_PORT
                && (live || !reportsLiveness)
                && !port.getState().contains(OFPortState.LINK_DOWN)
                && !port.getConfig().contains(OFPortConfig.PORT_DOWN);
    }

    static double speedMbps(OFPortDesc port) {
        long kbps = port.getVersion() == OFVersion.OF_13
                ? port.getCurrSpeed()
                : port.getProperties().stream()
                        .mapToLong(property ->
                                property instanceof OFPortDescPropEthernet ethernet ? ethernet.getCurrSpeed() : 0)
                        .sum();
        return kbps / 1000.0;
    }

    /** Returns whether the last echo has come back, and if so sends the next. */
    boolean takeAnswer() {
        if (!answered) {
            return false;
        }
        answered = false;
        var unused = channel.ask(factory.echoRequest(new byte[0])).thenRun(() -> answered = true);
        return true;
    }

    /** Adds those flows for probes and reports that the switch lacks, and gives its errors. */
    CompletableFuture<Collection<String>> ensurePunts() {
        U64 cookie = U64.of(messages.cookies().punt());
        List<OFAction> toController = List.of(factory.actions().output(OFPort.CONTROLLER, WHOLE_PACKET));
        return channel.ask(messages.listWith(cookie))
                .thenCompose(answer -> {
                    Set<Match> present = FlowMessages.entries(answer)
                            .map(OFFlowStatsEntry::getMatch)
                            .collect(Collectors.toSet());
                    return channel.confirm(punted(factory::buildMatch)
                            .filter(match -> !present.contains(match))
                            .map(match -> punt(match, PUNT_PRIORITY)
                                    .setInstructions(messages.applying(toController))
                                    .build())
                            .toList());
                })
                .thenApply(Map::values);
    }

    /** A flood from one port could otherwise crowd the links' probes out of the control channel. */
    void mute(String port) {
        punted(() -> factory.buildMatch().setExact(MatchField.IN_PORT, FlowMessages.port(port)))
                .forEach(match -> channel.send(punt(match, PUNT_PRIORITY + 1)
                        .setHardTimeout(MUTE_SECONDS)
                        .build()));
    }

    /** Packets that other people's flows send to their controllers reach every controller. */
    boolean isPunted(OFPacketIn packet) {
        long cookie = packet.getCookie().getValue();
        return packet.getMatch().get(MatchField.IN_PORT) != null && (cookie == -1 || Cookies.isPunt(cookie));
    }

    void send(String port, byte[] frame) {
        OFPacketOut.Builder out = factory.buildPacketOut()
                .setBufferId(OFBufferId.NO_BUFFER)
                .setActions(List.of(factory.actions().output(FlowMessages.port(port), 0)))
                .setData(frame);
        if (factory.getVersion() == OFVersion.OF_15) {
            out.setMatch(factory.buildMatch()
                    .setExact(MatchField.IN_PORT, OFPort.CONTROLLER)
                    .build());
        } else {
            out.setInPort(OFPort.CONTROLLER);
        }
        channel.send(out.build());
    }

    CompletableFuture<List<Flow>> read() {
        return channel.ask(messages.listWith(U64.of(messages.cookies().versioned())))
                .thenApply(answer -> FlowMessages.entries(answer)
                        .flatMap(entry -> messages.read(id, entry).stream())
                        .toList());
    }

    CompletableFuture<Map<FlowChange, String>> write(List<FlowChange> changes) {
        Map<FlowChange, String> refused = new HashMap<>();
        // Adding replaces a flow with the same match, whosever it is. Only a root's match has no label to make it ours
        // alone.
        CompletableFuture<?>[] checks = changes.stream()
                .filter(change -> change.before() == null && change.flow().ingress())
                .map(change -> rivalOf(change.flow())
                        .thenAccept(rival -> rival.ifPresent(reason -> refused.put(change, reason))))
                .toArray(CompletableFuture<?>[]::new);
        return CompletableFuture.allOf(checks).thenCompose(checked -> {
            List<FlowChange> sent = changes.stream()
                    .filter(change -> refused.isEmpty() || !refused.containsKey(change))
                    .toList();
            return channel.confirm(sent.stream().map(messages::write).toList()).thenApply(errors -> {
                errors.forEach((index, error) -> refused.put(sent.get(index), error));
                return refused;
            });
        });
    }

    private CompletableFuture<Optional<String>> rivalOf(Flow flow) {
        String what = flow.channel() + " on port " + flow.inPort();
        return channel.ask(messages.listLike(flow)).handle((answer, failure) -> {
            if (failure != null) {
                return Optional.of("cannot tell whose flows match " + what + ": " + TargetException.describe(failure));
            }
            return FlowMessages.entries(answer)
                    .filter(entry -> messages.isRival(entry, flow))
                    .findAny()
                    .map(entry -> "somebody else's flow matches " + what);
        });
    }

    private OFFlowAdd.Builder punt(Match match, int priority) {
        return factory.buildFlowAdd()
                .setTableId(TableId.ZERO)
                .setCookie(U64.of(messages.cookies().punt()))
                .setPriority(priority)
                .setMatch(match);
    }

    private static Stream<Match> punted(Supplier<Match.Builder> start) {
        Stream<Match.Builder> mld = Stream.of(Wire.MLD_V1_REPORT, Wire.MLD_DONE, Wire.MLD_V2_REPORT)
                .map(type -> start.get()
                        .setExact(MatchField.ETH_TYPE, EthType.IPv6)
                        .setExact(MatchField.IP_PROTO, IpProtocol.IPv6_ICMP)
                        .setExact(MatchField.ICMPV6_TYPE, U8.of(type.shortValue())));
        Stream<Match.Builder> others = Stream.of(
                start.get().setExact(MatchField.ETH_TYPE, EthType.LLDP),
                start.get().setExact(MatchField.ETH_TYPE, EthType.IPv4).setExact(MatchField.IP_PROTO, IpProtocol.IGMP));
        return Stream.concat(others, mld).map(Match.Builder::build);
    }
}
