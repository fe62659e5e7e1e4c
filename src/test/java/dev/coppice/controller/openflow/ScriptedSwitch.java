package dev.coppice.controller.openflow;

import dev.coppice.controller.packet.Wire;
import dev.coppice.controller.runtime.ManualScheduler;
import dev.coppice.export.rules.Cookies;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import io.netty.channel.ChannelPromise;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFBadRequestCode;
import org.projectfloodlight.openflow.protocol.OFBarrierRequest;
import org.projectfloodlight.openflow.protocol.OFControllerRole;
import org.projectfloodlight.openflow.protocol.OFEchoRequest;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFFeaturesRequest;
import org.projectfloodlight.openflow.protocol.OFFlowDeleteStrict;
import org.projectfloodlight.openflow.protocol.OFFlowMod;
import org.projectfloodlight.openflow.protocol.OFFlowModFailedCode;
import org.projectfloodlight.openflow.protocol.OFFlowStatsRequest;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPacketIn;
import org.projectfloodlight.openflow.protocol.OFPacketInReason;
import org.projectfloodlight.openflow.protocol.OFPacketOut;
import org.projectfloodlight.openflow.protocol.OFPortDescStatsRequest;
import org.projectfloodlight.openflow.protocol.OFRoleRequest;
import org.projectfloodlight.openflow.protocol.OFRoleRequestFailedCode;
import org.projectfloodlight.openflow.protocol.OFTableFeaturesStatsRequest;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.action.OFAction;
import org.projectfloodlight.openflow.protocol.action.OFActionOutput;
import org.projectfloodlight.openflow.protocol.action.OFActionSetField;
import org.projectfloodlight.openflow.protocol.instruction.OFInstructionApplyActions;
import org.projectfloodlight.openflow.protocol.match.Match;
import org.projectfloodlight.openflow.protocol.match.MatchField;
import org.projectfloodlight.openflow.protocol.oxm.OFOxmEthDst;
import org.projectfloodlight.openflow.types.DatapathId;
import org.projectfloodlight.openflow.types.EthType;
import org.projectfloodlight.openflow.types.MacAddress;
import org.projectfloodlight.openflow.types.OFPort;
import org.projectfloodlight.openflow.types.U64;

/** A switch that speaks OpenFlow 1.3 in bytes, has ports 1 to 3, and misbehaves as it is told. */
final class ScriptedSwitch {
    static final OFFactory OF = OFFactories.getFactory(OFVersion.OF_13);

    /** One connection to a controller. */
    final class Connection {
        final EmbeddedChannel socket = new EmbeddedChannel(false, false);
        OFControllerRole role = OFControllerRole.ROLE_EQUAL;

        Connection(SwitchConnections controller) {
            socket.pipeline().addLast(new ChannelOutboundHandlerAdapter() {
                @Override
                public void write(ChannelHandlerContext context, Object bytes, ChannelPromise promise) {
                    time.execute(() -> handle(Connection.this, (ByteBuf) bytes));
                }
            });
            controller.accept(socket);
            try {
                socket.register();
            } catch (Exception e) {
                throw new AssertionError(e);
            }
        }

        void send(OFMessage message) {
            ByteBuf bytes = Unpooled.buffer();
            message.writeTo(bytes);
            send(bytes);
        }

        void send(ByteBuf bytes) {
            if (socket.isActive()) {
                socket.writeInbound(bytes);
            }
        }

        void close() {
            var unused = socket.close();
            socket.runPendingTasks();
        }
    }

    final String id;
    final Map<Match, OFFlowMod> table = new HashMap<>();
    final List<Connection> connections = new ArrayList<>();

    /** It reads nothing from its controllers, and sends them nothing. */
    boolean silent;

    boolean forwards = true;
    boolean knowsRoles = true;
    int barriersToLose;
    long generation;
    Predicate<OFFlowMod> refuses = flow -> false;

    /** The numbers of the fields that it says it can match, or null if it does not say. */
    List<Integer> matchFields;

    private final int number;
    private final ManualScheduler time;
    private final Map<OFPort, Consumer<byte[]>> cables = new HashMap<>();

    ScriptedSwitch(int number, ManualScheduler time) {
        this.number = number;
        this.time = time;
        id = "of:%016x".formatted(number);
    }

    /** The port to each is numbered as the other. */
    static void cable(ScriptedSwitch a, ScriptedSwitch b) {
        cable(a, b.number, b, a.number);
    }

    static void cable(ScriptedSwitch a, int aPort, ScriptedSwitch b, int bPort) {
        a.cables.put(OFPort.of(aPort), frame -> b.receive(OFPort.of(bPort), frame));
        b.cables.put(OFPort.of(bPort), frame -> a.receive(OFPort.of(aPort), frame));
    }

    Connection connect(SwitchConnections controller) {
        Connection connection = new Connection(controller);
        connections.add(connection);
        return connection;
    }

    /** The flows of trees. */
    long treeFlows() {
        return table.values().stream()
                .filter(flow -> flow.getCookie().getValue() == Cookies.of("eu").versioned())
                .count();
    }

    private void handle(Connection from, ByteBuf bytes) {
        if (silent) {
            return;
        }
        // It waits for the controller's hello before it sends its own.
        if (bytes.getByte(1) == 0) {
            from.send(OF.buildHello().build());
            return;
        }
        try {
            handle(from, OF.getReader().readFrom(bytes));
        } catch (OFParseError e) {
            throw new AssertionError(e);
        }
    }

    private void handle(Connection from, OFMessage message) {
        long xid = message.getXid();
        if (from.role == OFControllerRole.ROLE_SLAVE
                && (message instanceof OFFlowMod || message instanceof OFPacketOut)) {
            from.send(badRequest(xid, OFBadRequestCode.IS_SLAVE));
        } else if (message instanceof OFFeaturesRequest) {
            from.send(OF.buildFeaturesReply()
                    .setXid(xid)
                    .setDatapathId(DatapathId.of(number))
                    .build());
        } else if (message instanceof OFEchoRequest) {
            from.send(OF.buildEchoReply().setXid(xid).build());
        } else if (message instanceof OFBarrierRequest && barriersToLose > 0) {
            barriersToLose--;
        } else if (message instanceof OFBarrierRequest) {
            from.send(OF.buildBarrierReply().setXid(xid).build());
        } else if (message instanceof OFRoleRequest role && knowsRoles) {
            from.send(assign(from, role));
        } else if (message instanceof OFPortDescStatsRequest) {
            from.send(OF.buildPortDescStatsReply()
                    .setXid(xid)
                    .setEntries(IntStream.rangeClosed(1, 3)
                            .mapToObj(port -> OF.buildPortDesc()
                                    .setPortNo(OFPort.of(port))
                                    .build())
                            .toList())
                    .build());
        } else if (message instanceof OFFlowStatsRequest request) {
            from.send(list(request));
        } else if (message instanceof OFTableFeaturesStatsRequest && matchFields != null) {
            from.send(features(xid));
        } else if (message instanceof OFFlowMod flow && refuses.test(flow)) {
            from.send(OF.errorMsgs()
                    .buildFlowModFailedErrorMsg()
                    .setXid(xid)
                    .setCode(OFFlowModFailedCode.TABLE_FULL)
                    .build());
        } else if (message instanceof OFFlowMod flow) {
            table.compute(flow.getMatch(), (match, old) -> flow instanceof OFFlowDeleteStrict ? null : flow);
        } else if (message instanceof OFPacketOut out) {
            apply(out.getActions(), OFPort.CONTROLLER, out.getData());
        } else {
            from.send(badRequest(xid, OFBadRequestCode.BAD_TYPE));
        }
    }

    private OFMessage assign(Connection from, OFRoleRequest request) {
        if (request.getRole() != OFControllerRole.ROLE_EQUAL) {
            if (request.getGenerationId().getValue() < generation) {
                return OF.errorMsgs()
                        .buildRoleRequestFailedErrorMsg()
                        .setXid(request.getXid())
                        .setCode(OFRoleRequestFailedCode.STALE)
                        .build();
            }
            generation = request.getGenerationId().getValue();
        }
        connections.stream()
                .filter(other -> other.role == OFControllerRole.ROLE_MASTER && request.getRole() == other.role)
                .forEach(other -> other.role = OFControllerRole.ROLE_SLAVE);
        from.role = request.getRole();
        return OF.buildRoleReply().setXid(request.getXid()).setRole(from.role).build();
    }

    private OFMessage list(OFFlowStatsRequest request) {
        boolean byCookie = request.getCookieMask().getValue() != 0;
        return OF.buildFlowStatsReply()
                .setXid(request.getXid())
                .setEntries(table.values().stream()
                        .filter(flow -> byCookie
                                ? flow.getCookie()
                                        .applyMask(request.getCookieMask())
                                        .equals(request.getCookie().applyMask(request.getCookieMask()))
                                : flow.getMatch().equals(request.getMatch()))
                        .map(flow -> OF.buildFlowStatsEntry()
                                .setCookie(flow.getCookie())
                                .setPriority(flow.getPriority())
                                .setMatch(flow.getMatch())
                                .setInstructions(flow.getInstructions())
                                .build())
                        .toList())
                .build();
    }

    /** One table, with only the property that lists the fields to match. */
    private ByteBuf features(long xid) {
        ByteBuf property = Unpooled.buffer().writeShort(8).writeShort(4 + 4 * matchFields.size());
        matchFields.forEach(field -> property.writeInt(0x8000_0000 | field << 9));
        property.writeZero(-property.readableBytes() & 7);
        int length = 64 + property.readableBytes();
        ByteBuf reply = Unpooled.buffer()
                .writeByte(4)
                .writeByte(19)
                .writeShort(16 + length)
                .writeInt((int) xid);
        return reply.writeShort(12)
                .writeZero(6)
                .writeShort(length)
                .writeZero(62)
                .writeBytes(property);
    }

    /** It takes probes only, by the flow with the highest priority. */
    private void receive(OFPort in, byte[] frame) {
        MacAddress to = MacAddress.of(Arrays.copyOf(frame, 6));
        table.values().stream()
                .filter(flow -> forwards && Wire.isProbe(frame))
                .filter(flow ->
                        EthType.of(Wire.etherType(frame)).equals(flow.getMatch().get(MatchField.ETH_TYPE)))
                .filter(flow ->
                        to.equals(Objects.requireNonNullElse(flow.getMatch().get(MatchField.ETH_DST), to)))
                .max(Comparator.comparingInt(OFFlowMod::getPriority))
                .ifPresent(flow -> apply(
                        ((OFInstructionApplyActions) flow.getInstructions().get(0)).getActions(), in, frame.clone()));
    }

    private void apply(List<OFAction> actions, OFPort in, byte[] frame) {
        for (OFAction action : actions) {
            if (action instanceof OFActionSetField set) {
                System.arraycopy(((OFOxmEthDst) set.getField()).getValue().getBytes(), 0, frame, 0, 6);
            } else if (action instanceof OFActionOutput out && out.getPort().equals(OFPort.CONTROLLER)) {
                OFPacketIn packet = OF.buildPacketIn()
                        .setReason(OFPacketInReason.ACTION)
                        .setCookie(U64.NO_MASK)
                        .setMatch(
                                OF.buildMatch().setExact(MatchField.IN_PORT, in).build())
                        .setData(frame)
                        .build();
                connections.stream()
                        .filter(to -> !silent && to.role != OFControllerRole.ROLE_SLAVE)
                        .forEach(to -> to.send(packet));
            } else if (action instanceof OFActionOutput out) {
                cables.getOrDefault(out.getPort().equals(OFPort.IN_PORT) ? in : out.getPort(), lost -> {})
                        .accept(frame);
            }
        }
    }

    private static OFMessage badRequest(long xid, OFBadRequestCode code) {
        return OF.errorMsgs()
                .buildBadRequestErrorMsg()
                .setXid(xid)
                .setCode(code)
                .build();
    }
}
