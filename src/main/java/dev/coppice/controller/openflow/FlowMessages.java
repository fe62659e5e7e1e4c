package dev.coppice.controller.openflow;

import dev.coppice.controller.driver.EntryChange;
import dev.coppice.controller.driver.EntryKey;
import dev.coppice.controller.driver.ForwardingEntry;
import dev.coppice.export.rules.Cookies;
import dev.coppice.net.IpAddress;
import dev.coppice.net.PortNames;
import dev.coppice.net.VlanPort;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
import org.projectfloodlight.openflow.protocol.action.OFActionPopVlan;
import org.projectfloodlight.openflow.protocol.action.OFActionPushVlan;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.action.OFActions;
import org.projectfloodlight.openflow.protocol.instruction.OFInstruction;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmEthDst;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmVlanVid;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.IPv4Address;
import org.projectfloodlight.openflow.types.IPv6Address;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFGroup;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.OFVlanVidMatch;
import org.projectfloodlight.openflow.types.TableId;
import org.projectfloodlight.openflow.types.U64;

/** The entries of versioned trees as OpenFlow messages, and back. */
record FlowMessages(OFFactory factory, Cookies cookies) {
    /**
     * All bits but one of the hash. Given a whole cookie, Open vSwitch finds a flow by going through all that have it, and not
     * by its match. Changing a thousand flows then holds up the thread that forwards, until its sockets overflow.
     */
    private static final U64 OWN_COOKIES = U64.of(~1L);

    /** In an order in which no packet is tagged twice. */
    Map<EntryFlow, OFFlowMod> write(EntryChange change) {
        Map<EntryFlow, OFFlowMod> messages = new LinkedHashMap<>();
        ForwardingEntry after = change.after();
        if (after != null) {
            List<EntryFlow> flows = EntryFlow.allOf(after);
            flows.stream().skip(1).forEach(flow -> messages.put(flow, put(flow, after)));
            OFFlowMod.Builder main = change.before() == null
                    ? factory.buildFlowAdd()
                            .setFlags(after.key().isPlain() ? Set.of(OFFlowModFlags.CHECK_OVERLAP) : Set.of())
                    // It names the cookie, so it cannot touch a flow that somebody has put in the place of ours.
                    : factory.buildFlowModifyStrict().setCookieMask(OWN_COOKIES);
            messages.put(flows.get(0), build(main.setInstructions(instructions(flows.get(0), after)), flows.get(0)));
        }
        EntryFlow.allOf(change.before()).forEach(flow -> messages.computeIfAbsent(flow, this::delete));
        return messages;
    }

    /** Adds a flow, or replaces it. */
    OFFlowMod put(EntryFlow flow, ForwardingEntry entry) {
        return build(factory.buildFlowAdd().setInstructions(instructions(flow, entry)), flow);
    }

    OFFlowMod delete(EntryFlow flow) {
        return build(factory.buildFlowDeleteStrict().setCookieMask(OWN_COOKIES), flow);
    }

    OFMessage listAll() {
        return list().build();
    }

    OFMessage listWith(long cookie, long mask) {
        return list().setCookie(U64.of(cookie)).setCookieMask(U64.of(mask)).build();
    }

    /** The answer has an entry's flows, and anybody's that are narrower. */
    OFMessage listLike(EntryKey key) {
        return list().setMatch(match(new EntryFlow(key, EntryFlow.Variant.MAIN)))
                .build();
    }

    /** Whether adding the entry would replace this flow of somebody else's. */
    boolean isRival(OFFlowStatsEntry listed, ForwardingEntry entry) {
        return listed.getCookie().getValue() != cookies.versioned()
                && EntryFlow.allOf(entry).stream().anyMatch(flow -> is(listed, flow));
    }

    static Stream<OFFlowStatsEntry> entries(List<OFMessage> answer) {
        return answer.stream().flatMap(part -> ((OFFlowStatsReply) part).getEntries().stream());
    }

    /** The listed flows whose matches are ours, with their actions. */
    Map<EntryFlow, List<FlowAction>> read(String device, List<OFMessage> answer) {
        Map<EntryFlow, List<FlowAction>> flows = new HashMap<>();
        entries(answer).forEach(listed -> {
            ByteBuf match = Unpooled.buffer();
            listed.getMatch().writeTo(match);
            new MatchFields(match)
                    .asFlow(device)
                    .filter(flow -> is(listed, flow))
                    .ifPresent(flow ->
                            flows.put(flow, actionsOf(listed, flow.key().input().port())));
        });
        return flows;
    }

    List<OFInstruction> applying(List<OFAction> actions) {
        return actions.isEmpty() ? List.of() : List.of(factory.instructions().applyActions(actions));
    }

    OFAction setDestination(long mac) {
        return factory.actions().setField(factory.oxms().ethDst(MacAddress.of(mac)));
    }

    private OFFlowMod build(OFFlowMod.Builder message, EntryFlow flow) {
        return message.setTableId(TableId.ZERO)
                .setCookie(U64.of(cookies.versioned()))
                .setPriority(flow.priority())
                .setMatch(match(flow))
                .build();
    }

    private OFFlowStatsRequest.Builder list() {
        return factory.buildFlowStatsRequest()
                .setTableId(TableId.ZERO)
                .setOutPort(OFPort.ANY)
                .setOutGroup(OFGroup.ANY);
    }

    private boolean is(OFFlowStatsEntry listed, EntryFlow flow) {
        return listed.getPriority() == flow.priority() && listed.getMatch().equals(match(flow));
    }

    private Match match(EntryFlow flow) {
        IpAddress source = flow.key().channel().source();
        IpAddress group = flow.key().address();
        Match.Builder match = factory.buildMatch()
                .setExact(
                        MatchField.IN_PORT, PortNumbers.port(flow.key().input().port()))
                .setExact(MatchField.ETH_DST, MacAddress.of(flow.matchedMac()))
                .setExact(MatchField.ETH_TYPE, group.isV6() ? EthType.IPv6 : EthType.IPv4);
        if (flow.variant() == EntryFlow.Variant.TAGGED) {
            match.setMasked(MatchField.VLAN_VID, OFVlanVidMatch.PRESENT, OFVlanVidMatch.PRESENT);
        } else if (!flow.isMain() || flow.key().vlan() != VlanPort.NO_VLAN) {
            match.setExact(MatchField.VLAN_VID, tagOf(flow.key().vlan()));
        }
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

    private static OFVlanVidMatch tagOf(int vlan) {
        return OFVlanVidMatch.ofRawVid((short) (OFVlanVidMatch.PRESENT.getRawVid() | vlan));
    }

    private List<OFInstruction> instructions(EntryFlow flow, ForwardingEntry entry) {
        OFActions make = factory.actions();
        List<OFAction> actions = new ArrayList<>();
        for (FlowAction action : flow.actionsFor(entry)) {
            if (action instanceof FlowAction.Send send) {
                // A switch sends nothing back through the incoming port if that is given by its number.
                send.ports().stream()
                        .sorted(PortNames.ORDER)
                        .map(port -> port.equals(entry.inPort()) ? OFPort.IN_PORT : PortNumbers.port(port))
                        .forEach(port -> actions.add(make.output(port, 0)));
            } else if (action instanceof FlowAction.SetDestination set) {
                actions.add(setDestination(set.mac()));
            } else if (action instanceof FlowAction.SetVlan set) {
                actions.add(make.setField(factory.oxms().vlanVid(tagOf(set.vlan()))));
            } else {
                actions.add(action instanceof FlowAction.PushTag ? make.pushVlan(EthType.VLAN_FRAME) : make.popVlan());
            }
        }
        return applying(actions);
    }

    private static List<FlowAction> actionsOf(OFFlowStatsEntry listed, String inPort) {
        List<FlowAction> actions = new ArrayList<>();
        for (OFInstruction instruction : listed.getInstructions()) {
            for (OFAction action :
                    instruction instanceof OFInstructionApplyActions apply ? apply.getActions() : List.<OFAction>of()) {
                if (action instanceof OFActionOutput output
                        && !PortNumbers.name(output.getPort()).equals(inPort)) {
                    OFPort port = output.getPort();
                    FlowAction.addOutputs(
                            actions, List.of(port.equals(OFPort.IN_PORT) ? inPort : PortNumbers.name(port)));
                } else {
                    actions.add(changeBy(action));
                }
            }
        }
        return actions;
    }

    private static FlowAction changeBy(OFAction action) {
        if (action instanceof OFActionSetField set && set.getField() instanceof OFOxmEthDst mac) {
            return new FlowAction.SetDestination(mac.getValue().getLong());
        } else if (action instanceof OFActionSetField set && set.getField() instanceof OFOxmVlanVid vlan) {
            return new FlowAction.SetVlan(vlan.getValue().getVlan());
        } else if (action instanceof OFActionPushVlan) {
            return new FlowAction.PushTag();
        }
        return action instanceof OFActionPopVlan ? new FlowAction.PopTag() : new FlowAction.Foreign();
    }
}
