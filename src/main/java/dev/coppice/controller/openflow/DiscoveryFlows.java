package dev.coppice.controller.openflow;

import dev.coppice.controller.packet.LldpProbe;
import dev.coppice.controller.packet.Wire;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.IpProtocol;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;
import org.projectfloodlight.openflow.types.U8;

/** The flows by which a switch hands probes and hosts' reports to the controller, and returns a neighbour's probes itself. */
record DiscoveryFlows(String device, FlowMessages messages) {
    /** Above the streams' flows, and not a number that people choose. */
    private static final int PUNT_PRIORITY = 40_961;

    private static final int MUTE_PRIORITY = PUNT_PRIORITY + 1;
    private static final int RETURN_PRIORITY = PUNT_PRIORITY + 2;
    private static final int MUTE_SECONDS = 5;
    private static final int WHOLE_PACKET = 0xFFFF;

    /** Whether a flow with our cookie goes by itself. */
    static boolean isMute(int priority) {
        return priority == MUTE_PRIORITY;
    }

    List<OFFlowAdd> all() {
        List<OFInstruction> punt =
                messages.applying(List.of(factory().actions().output(OFPort.CONTROLLER, WHOLE_PACKET)));
        return Stream.concat(
                        punted(factory()::buildMatch)
                                .map(match -> flow(match, PUNT_PRIORITY)
                                        .setInstructions(punt)
                                        .build()),
                        Stream.of(returnOfProbes()))
                .toList();
    }

    /** It readdresses the probe, so that the neighbour does not return it in turn. */
    OFFlowAdd returnOfProbes() {
        Match match = factory()
                .buildMatch()
                .setExact(MatchField.ETH_DST, MacAddress.of(LldpProbe.returnAddressOf(device)))
                .setExact(MatchField.ETH_TYPE, EthType.of(Wire.BRIDGED_PROBE))
                .build();
        return flow(match, RETURN_PRIORITY)
                .setInstructions(messages.applying(List.of(
                        messages.setDestination(LldpProbe.BEYOND_BRIDGES),
                        factory().actions().output(OFPort.IN_PORT, 0))))
                .build();
    }

    /** A flood from one port could otherwise crowd the links' probes out of the control channel. */
    Stream<OFFlowAdd> muting(String port) {
        return punted(() -> factory().buildMatch().setExact(MatchField.IN_PORT, PortNumbers.port(port)))
                .map(match ->
                        flow(match, MUTE_PRIORITY).setHardTimeout(MUTE_SECONDS).build());
    }

    private OFFactory factory() {
        return messages.factory();
    }

    private OFFlowAdd.Builder flow(Match match, int priority) {
        return factory()
                .buildFlowAdd()
                .setTableId(TableId.ZERO)
                .setCookie(U64.of(messages.cookies().punt()))
                .setPriority(priority)
                .setMatch(match);
    }

    private static Stream<Match> punted(Supplier<Match.Builder> start) {
        Stream<Match.Builder> mld = Stream.of(Wire.MLD_QUERY, Wire.MLD_V1_REPORT, Wire.MLD_DONE, Wire.MLD_V2_REPORT)
                .map(type -> start.get()
                        .setExact(MatchField.ETH_TYPE, EthType.IPv6)
                        .setExact(MatchField.IP_PROTO, IpProtocol.IPv6_ICMP)
                        .setExact(MatchField.ICMPV6_TYPE, U8.of(type.shortValue())));
        Stream<Match.Builder> others = Stream.of(
                start.get().setExact(MatchField.ETH_TYPE, EthType.LLDP),
                start.get()
                        .setExact(MatchField.ETH_DST, MacAddress.of(LldpProbe.BEYOND_BRIDGES))
                        .setExact(MatchField.ETH_TYPE, EthType.of(Wire.BRIDGED_PROBE)),
                start.get().setExact(MatchField.ETH_TYPE, EthType.IPv4).setExact(MatchField.IP_PROTO, IpProtocol.IGMP));
        return Stream.concat(others, mld).map(Match.Builder::build);
    }
}
