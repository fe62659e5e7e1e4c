package dev.coppice.controller.openflow;

import dev.coppice.export.rules.Cookies;
import dev.coppice.net.PortTable;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.projectfloodlight.openflow.protocol.OFControllerRole;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFeaturesReply;
import org.projectfloodlight.openflow.protocol.OFPacketOut;
import org.projectfloodlight.openflow.protocol.OFPortConfig;
import org.projectfloodlight.openflow.protocol.OFPortDesc;
import org.projectfloodlight.openflow.protocol.OFPortDescPropEthernet;
import org.projectfloodlight.openflow.protocol.OFPortDescStatsReply;
import org.projectfloodlight.openflow.protocol.OFPortDescStatsRequest;
import org.projectfloodlight.openflow.protocol.OFPortState;
import org.projectfloodlight.openflow.protocol.OFRoleRequest;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.OFBufferId;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.U64;

/** A switch that has connected: its role, its ports and its packets. Use it on its event loop only. */
final class OpenFlowSwitch {
    static final Pattern ID = Pattern.compile("of:[0-9a-f]{16}");

    final String id;
    final SwitchChannel channel;
    final SwitchFlows flows;
    final StandingFlows standing;
    private final OFFactory factory;
    private boolean reportsLiveness;
    private boolean echoUnderWay;
    private boolean answered = true;

    OpenFlowSwitch(SwitchChannel channel, OFFeaturesReply features, Cookies cookies) {
        this.channel = channel;
        id = "of:%016x".formatted(features.getDatapathId().getLong());
        factory = channel.factory();
        FlowMessages messages = new FlowMessages(factory, cookies);
        flows = new SwitchFlows(id, channel, messages);
        standing = new StandingFlows(id, channel, messages);
    }

    /** A switch refuses the master and slave roles to a generation below the highest that it has seen. */
    CompletableFuture<Void> assume(OFControllerRole role, long generation) {
        OFRoleRequest request = factory.buildRoleRequest()
                .setRole(role)
                .setGenerationId(U64.of(generation))
                .build();
        return channel.ask(request, reply -> {});
    }

    CompletableFuture<PortTable> ports() {
        OFPortDescStatsRequest.Builder request = factory.buildPortDescStatsRequest();
        if (factory.getVersion() == OFVersion.OF_15) {
            request.setPortNo(OFPort.ANY);
        }
        return channel.ask(request.build()).thenApply(answer -> {
            List<OFPortDesc> ports = answer.stream()
                    .flatMap(part -> ((OFPortDescStatsReply) part).getEntries().stream())
                    .toList();
            reportsLiveness = ports.stream().anyMatch(port -> port.getState().contains(OFPortState.LIVE));
            return new PortTable(ports.stream()
                    .filter(port -> PortNumbers.isReal(port.getPortNo()))
                    .collect(Collectors.toMap(
                            port -> PortNumbers.name(port.getPortNo()), this::stateOf, (first, next) -> next)));
        });
    }

    PortTable.PortState stateOf(OFPortDesc port) {
        return new PortTable.PortState(port.getName(), isLive(port), speedMbps(port));
    }

    /** LIVE is the first bit that a failure clears, and the only one that BFD does. But not every switch ever sets it. */
    private boolean isLive(OFPortDesc port) {
        boolean live = port.getState().contains(OFPortState.LIVE);
        reportsLiveness |= live;
        return (live || !reportsLiveness)
                && !port.getState().contains(OFPortState.LINK_DOWN)
                && !port.getConfig().contains(OFPortConfig.PORT_DOWN);
    }

    private static double speedMbps(OFPortDesc port) {
        long kbps = port.getVersion() == OFVersion.OF_13
                ? port.getCurrSpeed()
                : port.getProperties().stream()
                        .mapToLong(property ->
                                property instanceof OFPortDescPropEthernet ethernet ? ethernet.getCurrSpeed() : 0)
                        .sum();
        return kbps / 1000.0;
    }

    /** Returns whether an echo has come back since this was last asked, and sends the next unless one is under way. */
    boolean takeAnswer() {
        boolean was = answered;
        answered = false;
        if (!echoUnderWay) {
            echoUnderWay = true;
            var unused = channel.ask(factory.echoRequest(new byte[0]), reply -> answered = true)
                    .whenComplete((reply, failure) -> echoUnderWay = false);
        }
        return was;
    }

    void send(String port, byte[] frame) {
        OFPacketOut.Builder out = factory.buildPacketOut()
                .setBufferId(OFBufferId.NO_BUFFER)
                .setActions(List.of(factory.actions().output(PortNumbers.port(port), 0)))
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
}
