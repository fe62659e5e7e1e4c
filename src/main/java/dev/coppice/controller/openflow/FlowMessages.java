package dev.coppice.controller.openflow;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.controller.flow.MacRewrite;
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

/** The entries of versioned trees as OpenFlow messages, and back. */
record FlowMessages(OFFactory factory, Cookies cookies) {
    /**
     * All bits but one of the hash. Given a whole cookie, Open vSwitch finds a flow by going through all that have it, and not
     * by its match. Changing a thousand flows then holds up the thread that forwards, until its sockets overflow.
     */
    private static final U64 OWN_COOKIES = U64.of(~1L);

    /** Modifying and deleting name the cookie, so they cannot touch a flow that somebody has put in the place of ours. */
    OFFlowMod write(EntryChange change) {
        ForwardingEntry flow = change.entry();
        OFFlowMod.Builder message;
        if (change.before() == null) {
            message = factory.buildFlowAdd()
                    .setFlags(flow.key().isPlain() ? Set.of(OFFlowModFlags.CHECK_OVERLAP) : Set.of());
        } else {
            message = (change.after() == null ? factory.buildFlowDeleteStrict() : factory.buildFlowModifyStrict())
                    .setCookieMask(OWN_COOKIES);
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

    OFMessage listWith(long cookie) {
        return list().setCookie(U64.of(cookie)).setCookieMask(U64.NO_MASK).build();
    }

    OFMessage listLike(ForwardingEntry flow) {
        return list().setMatch(match(flow, MacRewrite.of(flow))).build();
    }

    /** Whether adding the flow would replace this entry of somebody else's. */
    boolean isRival(OFFlowStatsEntry entry, ForwardingEntry flow) {
        return entry.getCookie().getValue() != cookies.versioned()
                && entry.getPriority() == flow.channel().priority()
                && entry.getMatch().equals(match(flow, MacRewrite.of(flow)));
    }

    static Stream<OFFlowStatsEntry> entries(List<OFMessage> answer) {
        return answer.stream().flatMap(part -> ((OFFlowStatsReply) part).getEntries().stream());
    }

    /** Empty for an entry whose match is none of ours. */
    Optional<ForwardingEntry> read(String device, OFFlowStatsEntry entry) {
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
        ForwardingEntry flow = rewriteOf(mac, entry).toEntry(device, channel, name(in));
        return Optional.of(flow)
                .filter(found ->
                        entry.getPriority() == channel.priority() && match.equals(match(found, MacRewrite.of(found))));
    }

    List<OFInstruction> applying(List<OFAction> actions) {
        return actions.isEmpty() ? List.of() : List.of(factory.instructions().applyActions(actions));
    }

    OFAction setDestination(long mac) {
        return factory.actions().setField(factory.oxms().ethDst(MacAddress.of(mac)));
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

    private Match match(ForwardingEntry flow, MacRewrite rewrite) {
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
            actions.add(setDestination(rewrite.rewritten()));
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
