package dev.coppice.controller.openflow;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.device.TargetException;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import java.net.InetSocketAddress;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFEchoRequest;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPacketIn;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.projectfloodlight.openflow.protocol.OFStatsReply;
import org.projectfloodlight.openflow.protocol.OFStatsReplyFlags;
import org.projectfloodlight.openflow.protocol.OFVersion;
import org.projectfloodlight.openflow.protocol.errormsg.OFFlowModFailedErrorMsg;

/** One connection from a switch: its messages, and the answers to requests. Use it on its event loop only. */
final class SwitchChannel extends SimpleChannelInboundHandler<ByteBuf> {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final int XID_OFFSET = 4;
    private static final String CLOSED_BY_PEER = "it closed the connection";

    interface Owner {
        void greeted(SwitchChannel channel);

        /** A message that answers no request. */
        void received(SwitchChannel channel, OFMessage message);

        void closed(SwitchChannel channel, String reason);
    }

    private record Request(List<OFMessage> parts, CompletableFuture<List<OFMessage>> answer) {}

    private final io.netty.channel.Channel socket;
    private final Owner owner;
    private final Map<Long, Request> requests = new HashMap<>();
    private final Map<Long, Consumer<String>> errorHandlers = new HashMap<>();
    private @Nullable OFFactory factory;
    private String closeReason = CLOSED_BY_PEER;
    private long lastHeardNanos = System.nanoTime();
    private long lastXid;
    private boolean flushPlanned;

    SwitchChannel(io.netty.channel.Channel socket, Owner owner) {
        this.socket = socket;
        this.owner = owner;
    }

    OFFactory factory() {
        return requireNonNull(factory);
    }

    String peer() {
        return socket.remoteAddress() instanceof InetSocketAddress address ? address.getHostString() : "a switch";
    }

    /** Sends a message whose failure is of no interest. */
    void send(OFMessage message) {
        write(message);
    }

    /** The parts of the answer. It fails with a {@link TargetException} on an error, or if the connection ends. */
    CompletableFuture<List<OFMessage>> ask(OFMessage request) {
        CompletableFuture<List<OFMessage>> answer = new CompletableFuture<>();
        if (socket.isActive()) {
            requests.put(write(request), new Request(new ArrayList<>(), answer));
        } else {
            answer.completeExceptionally(new TargetException(closeReason));
        }
        return answer;
    }

    /** Sends messages and a barrier, and gives the error for each message, by its index, that the switch refused. */
    CompletableFuture<Map<Integer, String>> confirm(List<? extends OFMessage> messages) {
        Map<Integer, String> errors = new HashMap<>();
        List<Long> xids = new ArrayList<>();
        for (OFMessage message : messages) {
            int index = xids.size();
            xids.add(write(message));
            errorHandlers.put(xids.get(index), error -> errors.put(index, error));
        }
        return ask(factory().barrierRequest())
                .whenComplete((answer, failure) -> xids.forEach(errorHandlers::remove))
                .thenApply(answer -> errors);
    }

    void close(String reason) {
        closeReason = closeReason.equals(CLOSED_BY_PEER) ? reason : closeReason;
        var unused = socket.close();
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        watch();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf frame) {
        if (factory == null) {
            greet(frame);
            return;
        }
        long xid = frame.getUnsignedInt(XID_OFFSET);
        OFMessage message;
        try {
            message = factory.getReader().readFrom(FlowCounters.without(frame));
        } catch (OFParseError | RuntimeException e) {
            // A vendor's extension spoils only the message that has it.
            fail(xid, "its answer has fields that are not OpenFlow's own");
            return;
        }
        if (message instanceof OFErrorMsg error) {
            fail(xid, describe(error));
        } else if (message instanceof OFEchoRequest echo) {
            write(factory.echoReply(echo.getData()), xid);
        } else if (message instanceof OFPacketIn || message instanceof OFPortStatus) {
            owner.received(this, message);
        } else if (message != null) {
            collect(xid, message);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        List.copyOf(requests.keySet()).forEach(xid -> fail(xid, closeReason));
        owner.closed(this, closeReason);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
        Throwable cause = failure.getCause() == null ? failure : failure.getCause();
        close(Objects.toString(cause.getMessage(), cause.toString()));
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof SslHandshakeCompletionEvent handshake && !handshake.isSuccess()) {
            Throwable cause = handshake.cause();
            boolean plain = cause instanceof NotSslRecordException || cause instanceof ClosedChannelException;
            close(
                    plain
                            ? "it did not complete TLS; is its controller set to ssl:, with our authority?"
                            : "TLS failed: " + cause.getMessage());
        }
    }

    private void greet(ByteBuf hello) {
        Optional<OFVersion> version = Hello.choose(hello);
        var unused = socket.writeAndFlush(Hello.offering(version.orElse(OFVersion.OF_13)));
        if (version.isEmpty()) {
            close("it does not speak OpenFlow 1.3, 1.4 or 1.5");
        } else {
            factory = OFFactories.getFactory(version.get());
            owner.greeted(this);
        }
    }

    private void collect(long xid, OFMessage part) {
        Request request = requests.get(xid);
        if (request != null) {
            lastHeardNanos = System.nanoTime();
            request.parts().add(part);
            if (!(part instanceof OFStatsReply stats && stats.getFlags().contains(OFStatsReplyFlags.REPLY_MORE))) {
                requests.remove(xid);
                request.answer().complete(request.parts());
            }
        }
    }

    private void fail(long xid, String reason) {
        errorHandlers.getOrDefault(xid, error -> {}).accept(reason);
        Request request = requests.remove(xid);
        if (request != null) {
            request.answer().completeExceptionally(new TargetException(reason));
        }
    }

    // An echo is under way in every round, so a healthy switch is never quiet for long.
    private void watch() {
        if (System.nanoTime() - lastHeardNanos
                > PATIENCE.toNanos() + TimeUnit.MILLISECONDS.toNanos(errorHandlers.size())) {
            close("it has not answered for " + PATIENCE.toSeconds() + " seconds");
        } else if (socket.isOpen()) {
            var unused = socket.eventLoop().schedule(this::watch, 1, TimeUnit.SECONDS);
        }
    }

    private long write(OFMessage message) {
        lastXid = lastXid % Integer.MAX_VALUE + 1;
        write(message, lastXid);
        return lastXid;
    }

    // One system call carries all that a task has to say.
    private void write(OFMessage message, long xid) {
        ByteBuf bytes = Unpooled.buffer();
        message.writeTo(bytes);
        var unused = socket.write(bytes.setInt(XID_OFFSET, (int) xid), socket.voidPromise());
        if (!flushPlanned) {
            flushPlanned = true;
            socket.eventLoop().execute(() -> {
                flushPlanned = false;
                socket.flush();
            });
        }
    }

    private static String describe(OFErrorMsg error) {
        if (error instanceof OFFlowModFailedErrorMsg failed) {
            return switch (failed.getCode()) {
                case TABLE_FULL -> "its table is full";
                case OVERLAP -> "somebody else's flow of the same priority overlaps it";
                default -> "FLOW_MOD_FAILED, " + failed.getCode();
            };
        }
        Matcher code = Pattern.compile("code=(\\w+)").matcher(error.toString());
        return error.getErrType() + (code.find() ? ", " + code.group(1) : "");
    }
}
