package dev.coppice.controller.openflow;

import dev.coppice.controller.device.Flow;
import dev.coppice.controller.device.FlowChange;
import dev.coppice.controller.device.MacRewrite;
import dev.coppice.export.rules.Cookies;
import dev.coppice.net.Channel;
import dev.coppice.net.IpAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModFlags;
import org.projectfloodlight.openflow.protocol.OFFlowStatsEntry;
import org.projectfloodlight.openflow.protocol.OFFlowStatsReply;
import org.projectfloodlight.openflow.protocol.OFFlowStatsRequest;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmEthDst;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.IPAddress;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.IPv6Address;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/** The flows of versioned trees as OpenFlow messages, and back. */
record FlowMessages(OFFactory factory, Cookies cookies) {
    /** Modifying and deleting name the cookie, so they cannot touch a flow that somebody has put in the place of ours. */
    OFFlowMod write(FlowChange change) {
        Flow flow = change.flow();
        OFFlowMod.Builder message;
        if (change.before() == null) {
            message = factory.buildFlowAdd().setFlags(flow.ingress() ? Set.of(OFFlowModFlags.CHECK_OVERLAP) : Set.of());
        } else {
            message = (change.after() == null ? factory.buildFlowDeleteStrict() : factory.buildFlowModifyStrict())
                    .setCookieMask(U64.NO_MASK);
        }
        MacRewrite rewrite = MacRewrite.of(flow);
        if (change.after() != null) {
            message.setInstructions(applying(actions(rewrite)));
        }
        return message.setTableId(TableId.ZERO)
                .setCookie(U64.of(cookies.versioned()))
                .setPriority(flow.channel().priority())
                .setMatch(match(flow, rewrite))
                .build();
    }

    OFMessage listWith(U64 cookie) {
        return list().setCookie(cookie).setCookieMask(U64.NO_MASK).build();
    }

    OFMessage listLike(Flow flow) {
        return list().setMatch(match(flow, MacRewrite.of(flow))).build();
    }

    /** Whether adding the flow would replace this entry of somebody else's. */
    boolean isRival(OFFlowStatsEntry entry, Flow flow) {
        return entry.getCookie().getValue() != cookies.versioned()
                && entry.getPriority() == flow.channel().priority()
                && entry.getMatch().equals(match(flow, MacRewrite.of(flow)));
    }

    static Stream<OFFlowStatsEntry> entries(List<OFMessage> answer) {
        return answer.stream().flatMap(part -> ((OFFlowStatsReply) part).getEntries().stream());
    }

    /** Empty for an entry whose match is none of ours. */
    Optional<Flow> read(String device, OFFlowStatsEntry entry) {
        Match match = entry.getMatch();
        boolean v6 = EthType.IPv6.equals(match.get(MatchField.ETH_TYPE));
        IPAddress<?> source = v6 ? match.get(MatchField.IPV6_SRC) : match.get(MatchField.IPV4_SRC);
        IPAddress<?> group = v6 ? match.get(MatchField.IPV6_DST) : match.get(MatchField.IPV4_DST);
        MacAddress mac = match.get(MatchField.ETH_DST);
        OFPort in = match.get(MatchField.IN_PORT);
        if (group == null || mac == null || in == null) {
            return Optional.empty();
        }
        Channel channel =
                new Channel(source == null ? null : IpAddress.of(source.getBytes()), IpAddress.of(group.getBytes()));
        Flow flow = rewriteOf(mac, entry).toFlow(device, channel, name(in));
        return Optional.of(flow)
                .filter(found ->
                        entry.getPriority() == channel.priority() && match.equals(match(found, MacRewrite.of(found))));
    }

    List<OFInstruction> applying(List<OFAction> actions) {
        return actions.isEmpty() ? List.of() : List.of(factory.instructions().applyActions(actions));
    }

    static OFPort port(String name) {
        return OFPort.of(Integer.parseUnsignedInt(name));
    }

    static String name(OFPort port) {
        return Integer.toUnsignedString(port.getPortNumber());
    }

    private OFFlowStatsRequest.Builder list() {
        return factory.buildFlowStatsRequest()
                .setTableId(TableId.ZERO)
                .setOutPort(OFPort.ANY)
                .setOutGroup(OFGroup.ANY);
    }

    private Match match(Flow flow, MacRewrite rewrite) {
        IpAddress source = flow.channel().source();
        IpAddress group = flow.channel().group();
        Match.Builder match = factory.buildMatch()
                .setExact(MatchField.IN_PORT, port(flow.inPort()))
                .setExact(MatchField.ETH_DST, MacAddress.of(rewrite.matched()))
                .setExact(MatchField.ETH_TYPE, group.isV6() ? EthType.IPv6 : EthType.IPv4);
        if (source != null && group.isV6()) {
            match.setExact(MatchField.IPV6_SRC, IPv6Address.of(source.bytes()));
        } else if (source != null) {
            match.setExact(MatchField.IPV4_SRC, IPv4Address.of(source.bytes()));
        }
        return (group.isV6()
                        ? match.setExact(MatchField.IPV6_DST, IPv6Address.of(group.bytes()))
                        : match.setExact(MatchField.IPV4_DST, IPv4Address.of(group.bytes())))
                .build();
    }

    private List<OFAction> actions(MacRewrite rewrite) {
        List<OFAction> actions = new ArrayList<>();
        rewrite.outputsBefore().forEach(port -> actions.add(factory.actions().output(port(port), 0)));
        if (rewrite.rewritten() != null) {
            actions.add(factory.actions().setField(factory.oxms().ethDst(MacAddress.of(rewrite.rewritten()))));
        }
        rewrite.outputsAfter().forEach(port -> actions.add(factory.actions().output(port(port), 0)));
        return actions;
    }

    private static MacRewrite rewriteOf(MacAddress matched, OFFlowStatsEntry entry) {
        List<String> before = new ArrayList<>();
        List<String> after = new ArrayList<>();
        Long rewritten = null;
        for (OFInstruction instruction : entry.getInstructions()) {
            for (OFAction action :
                    instruction instanceof OFInstructionApplyActions apply ? apply.getActions() : List.<OFAction>of()) {
                if (action instanceof OFActionOutput output) {
                    (rewritten == null ? before : after).add(name(output.getPort()));
                } else if (rewritten == null
                        && action instanceof OFActionSetField set
                        && set.getField() instanceof OFOxmEthDst mac) {
                    rewritten = mac.getValue().getLong();
                } else {
                    return new MacRewrite(matched.getLong(), List.of(), null, List.of());
                }
            }
        }
        return new MacRewrite(matched.getLong(), before, rewritten, after);
    }
}
