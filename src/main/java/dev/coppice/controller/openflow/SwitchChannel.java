package dev.coppice.controller.openflow;

import static java.util.Objects.requireNonNull;

import dev.coppice.controller.driver.DeviceException;
import dev.coppice.controller.runtime.Scheduler;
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
import org.jspecify.annotations.Nullable;
import org.projectfloodlight.openflow.exceptions.OFParseError;
import org.projectfloodlight.openflow.protocol.OFBarrierRequest;
import org.projectfloodlight.openflow.protocol.OFEchoRequest;
import org.projectfloodlight.openflow.protocol.OFErrorMsg;
import org.projectfloodlight.openflow.protocol.OFFactories;
import org.projectfloodlight.openflow.protocol.OFFactory;
import org.projectfloodlight.openflow.protocol.OFMessage;
import org.projectfloodlight.openflow.protocol.OFPortStatus;
import org.projectfloodlight.openflow.protocol.OFVersion;

/** One connection from a switch, as messages. Use it on its event loop only. */
final class SwitchChannel extends SimpleChannelInboundHandler<ByteBuf> {
    private static final Duration SILENCE = Duration.ofSeconds(10);
    private static final Duration BETWEEN_CHECKS = Duration.ofMillis(500);
    private static final int XID_OFFSET = 4;
    private static final int ERROR = 1;
    private static final int ECHO_REQUEST = 2;
    private static final int PACKET_IN = 10;
    private static final int PORT_STATUS = 12;
    private static final String CLOSED_BY_PEER = "it closed the connection";

    interface Owner {
        void greeted(SwitchChannel channel);

        void received(SwitchChannel channel, PacketIn packet);

        void received(SwitchChannel channel, OFPortStatus status);

        void unreadable(SwitchChannel channel, int messageType);

        /** The switch has refused something because it has another master. */
        void overruled(SwitchChannel channel);

        void closed(SwitchChannel channel, String reason);
    }

    private final io.netty.channel.Channel socket;
    private final Scheduler scheduler;
    private final Owner owner;
    private final Requests requests;
    private @Nullable OFFactory factory;
    private String closeReason = CLOSED_BY_PEER;
    private long lastAnswerNanos;
    private long lastXid;
    private boolean flushPlanned;

    SwitchChannel(io.netty.channel.Channel socket, Scheduler scheduler, Owner owner) {
        this.socket = socket;
        this.scheduler = scheduler;
        this.owner = owner;
        requests = new Requests(scheduler);
        lastAnswerNanos = scheduler.nanoTime();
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

    /** The parts of the answer. It fails with a {@link DeviceException} on an error, on silence, or if the connection ends. */
    CompletableFuture<List<OFMessage>> ask(OFMessage request) {
        List<OFMessage> parts = new ArrayList<>();
        return ask(request, part -> parts.add(parse(part))).thenApply(done -> parts);
    }

    CompletableFuture<Void> ask(OFMessage request, Requests.Reader reader) {
        if (!socket.isActive()) {
            return CompletableFuture.failedFuture(new DeviceException(closeReason));
        }
        return requests.expect(write(request), request instanceof OFBarrierRequest ? "a barrier" : "a request", reader);
    }

    /** Sends messages and a barrier, and gives the error for each message, by its index, that the switch refused. */
    CompletableFuture<Map<Integer, String>> confirm(List<? extends OFMessage> messages) {
        Map<Integer, String> errors = new HashMap<>();
        List<Long> xids = new ArrayList<>();
        for (OFMessage message : messages) {
            int index = xids.size();
            xids.add(write(message));
            requests.expectError(xids.get(index), error -> errors.put(index, error));
        }
        return ask(factory().barrierRequest(), reply -> {})
                .whenComplete((answer, failure) -> xids.forEach(requests::forget))
                .thenApply(answer -> errors);
    }

    void close(String reason) {
        closeReason = closeReason.equals(CLOSED_BY_PEER) ? reason : closeReason;
        var unused = socket.close();
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        // Some switches wait for ours before they send their own.
        var unused = socket.writeAndFlush(Hello.offer());
        scheduler.after(BETWEEN_CHECKS, this::watch);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, ByteBuf frame) {
        if (factory == null) {
            greet(frame);
            return;
        }
        int type = frame.getUnsignedByte(1);
        long xid = frame.getUnsignedInt(XID_OFFSET);
        Object message;
        try {
            if (type != ERROR && type != ECHO_REQUEST && type != PACKET_IN && type != PORT_STATUS) {
                lastAnswerNanos = scheduler.nanoTime();
                requests.received(xid, frame);
                return;
            }
            message = type == PACKET_IN ? PacketIn.read(frame) : parse(frame);
        } catch (OFParseError | RuntimeException e) {
            // A vendor's extension spoils only the message that has it.
            owner.unreadable(this, type);
            if (type != PACKET_IN && type != PORT_STATUS) {
                requests.fail(xid, new DeviceException("its answer has fields that are not OpenFlow's own"));
            }
            return;
        }
        if (message instanceof OFErrorMsg error) {
            refused(xid, new SwitchError(error));
        } else if (message instanceof OFEchoRequest echo) {
            write(factory.echoReply(echo.getData()), xid);
        } else if (message instanceof PacketIn packet) {
            owner.received(this, packet);
        } else if (message instanceof OFPortStatus status) {
            owner.received(this, status);
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        owner.closed(this, closeReason);
        requests.failAll(closeReason);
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
        if (version.isEmpty()) {
            close("it does not speak OpenFlow 1.3, 1.4 or 1.5");
        } else {
            factory = OFFactories.getFactory(version.get());
            owner.greeted(this);
        }
    }

    private OFMessage parse(ByteBuf frame) throws OFParseError {
        return requireNonNull(factory().getReader().readFrom(FlowCounters.without(frame)));
    }

    private void refused(long xid, SwitchError error) {
        if (error.isOverruled()) {
            owner.overruled(this);
        }
        requests.fail(xid, error);
    }

    // An echo is under way in every tick, so a healthy switch is never quiet for long.
    private void watch() {
        if (scheduler.hasPassed(SILENCE.plus(requests.backlog()), lastAnswerNanos)) {
            close("it has not answered for " + SILENCE.toSeconds() + " seconds");
        } else if (socket.isOpen()) {
            requests.expire();
            scheduler.after(BETWEEN_CHECKS, this::watch);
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
            scheduler.execute(() -> {
                flushPlanned = false;
                socket.flush();
            });
        }
    }
}
