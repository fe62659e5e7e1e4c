package dev.coppice.controller.openflow;

import dev.coppice.net.IpPrefix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowAdd;
import org.projectfloodlight.openflow.protocol.OFMeterFlags;
import org.projectfloodlight.openflow.protocol.OFMeterMod;
import org.projectfloodlight.openflow.protocol.OFMeterModCommand;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.protocol.meterband.OFMeterBand;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.IPv6Address;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/**
 * The flows for multicast that no tree takes. Guards keep the groups' addresses from other people's flows, such as one that
 * floods. Two more, below everybody's, take what would be dropped anyway. A meter lets a few of all those packets through to
 * the controller, however many come.
 */
record GuardFlows(FlowMessages messages) {
    /** Just below the streams' flows. */
    static final int GUARD_PRIORITY = 39_990;

    static final int LAST_PRIORITY = 0;

    /** Not a number that people choose, and within the range of most switches. */
    private static final int METER = 3_083;

    private static final int SAMPLES_PER_SECOND = 23;
    private static final int SAMPLE_BYTES = 128;
    private static final int REPLY_HEADER = 16;
    private static final int RATE_OFFSET = REPLY_HEADER + 12;
    private static final List<IpPrefix> ALL_GROUPS = Stream.of("224.0.0.0/4", "ff00::/8")
            .flatMap(prefix -> IpPrefix.parse(prefix).stream())
            .toList();

    /** Unless it samples, which takes the meter, it only drops. */
    OFFlowAdd guard(IpPrefix addresses, boolean samples) {
        return flow(addresses, GUARD_PRIORITY, samples);
    }

    Stream<OFFlowAdd> last() {
        return ALL_GROUPS.stream().map(prefix -> flow(prefix, LAST_PRIORITY, true));
    }

    /** Adds the meter unless it is there, and gives whether it can be used. One of somebody else's is left alone. */
    CompletableFuture<Boolean> ensureMeter(SwitchChannel channel) {
        OFFactory factory = messages.factory();
        List<Boolean> isOurs = new ArrayList<>();
        return channel.ask(
                        factory.buildMeterConfigStatsRequest().setMeterId(METER).build(), reply -> {
                            if (reply.readableBytes() > REPLY_HEADER) {
                                isOurs.add(reply.readableBytes() > RATE_OFFSET
                                        && reply.getInt(RATE_OFFSET) == SAMPLES_PER_SECOND);
                            }
                        })
                // Some switches answer for a meter that they lack with an error.
                .exceptionally(failure -> null)
                .thenCompose(asked -> isOurs.isEmpty()
                        ? channel.confirm(List.of(meter())).thenApply(Map::isEmpty)
                        : CompletableFuture.completedFuture(isOurs.get(0)));
    }

    private OFMeterMod meter() {
        OFFactory factory = messages.factory();
        List<OFMeterBand> bands = List.of(factory.meterBands().drop(SAMPLES_PER_SECOND, 0));
        OFMeterMod.Builder meter = factory.buildMeterMod()
                .setCommand(OFMeterModCommand.ADD)
                .setMeterId(METER)
                .setFlags(Set.of(OFMeterFlags.PKTPS));
        return (factory.getVersion() == OFVersion.OF_13 ? meter.setMeters(bands) : meter.setBands(bands)).build();
    }

    private OFFlowAdd flow(IpPrefix addresses, int priority, boolean samples) {
        return messages.factory()
                .buildFlowAdd()
                .setTableId(TableId.ZERO)
                .setCookie(U64.of(messages.cookies().guard()))
                .setPriority(priority)
                .setMatch(match(addresses))
                .setInstructions(samples ? sampling() : List.of())
                .build();
    }

    private List<OFInstruction> sampling() {
        OFFactory factory = messages.factory();
        OFAction punt = factory.actions().output(OFPort.CONTROLLER, SAMPLE_BYTES);
        return factory.getVersion() == OFVersion.OF_15
                ? messages.applying(List.of(factory.actions().meter(METER), punt))
                : List.of(
                        factory.instructions().meter(METER),
                        factory.instructions().applyActions(List.of(punt)));
    }

    private Match match(IpPrefix addresses) {
        Match.Builder match = messages.factory().buildMatch();
        byte[] first = addresses.first().bytes();
        return (addresses.first().isV6()
                        ? match.setExact(MatchField.ETH_TYPE, EthType.IPv6)
                                .setMasked(
                                        MatchField.IPV6_DST,
                                        IPv6Address.of(first),
                                        IPv6Address.ofCidrMaskLength(addresses.length()))
                        : match.setExact(MatchField.ETH_TYPE, EthType.IPv4)
                                .setMasked(
                                        MatchField.IPV4_DST,
                                        IPv4Address.of(first),
                                        IPv4Address.ofCidrMaskLength(addresses.length())))
                .build();
    }
}
