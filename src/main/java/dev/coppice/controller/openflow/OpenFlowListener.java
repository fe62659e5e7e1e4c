package dev.coppice.controller.openflow;

import dev.coppice.controller.runtime.ControlLog;
import dev.coppice.controller.runtime.Scheduler;
import dev.coppice.text.InputException;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes connections from switches, until its event loop is shut down. One thread must open it. */
final class OpenFlowListener {
    private static final Duration BETWEEN_TRIES = Duration.ofMillis(250);

    private final OpenFlowOptions options;
    private final Scheduler scheduler;
    private final ControlLog log;
    private final ServerBootstrap server;
    private volatile @Nullable String problem;
    private boolean opened;

    OpenFlowListener(
            OpenFlowOptions options,
            EventLoopGroup thread,
            Scheduler scheduler,
            Consumer<io.netty.channel.Channel> onConnection,
            ControlLog log) {
        this.options = options;
        this.scheduler = scheduler;
        this.log = log;
        SslContext tls = options.tls() == null ? null : context(options.tls());
        server = new ServerBootstrap()
                .group(thread)
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.SO_REUSEADDR, true)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel socket) {
                        if (tls != null) {
                            socket.pipeline().addLast(tls.newHandler(socket.alloc()));
                        }
                        onConnection.accept(socket);
                    }
                });
    }

    /** Throws {@link InputException} if the address cannot be had. */
    void open() {
        if (!opened) {
            opened = true;
            ChannelFuture bound = server.bind(options.address()).awaitUninterruptibly();
            if (!bound.isSuccess()) {
                throw new InputException(describe(bound.cause()), bound.cause());
            }
            announce(bound);
        }
    }

    /** Keeps trying, since the holder may have the same port on this machine. */
    void openOnceFree() {
        if (!opened) {
            opened = true;
            tryToBind();
        }
    }

    Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    private void tryToBind() {
        ChannelFuture bound = server.bind(options.address());
        var unused = bound.addListener(done -> {
            if (bound.isSuccess()) {
                announce(bound);
                return;
            }
            if (problem == null) {
                log.warning(describe(bound.cause()) + "; a takeover is quicker with a port of its own");
            }
            problem = describe(bound.cause());
            scheduler.after(BETWEEN_TRIES, this::tryToBind);
        });
    }

    private void announce(ChannelFuture bound) {
        problem = null;
        InetSocketAddress address = (InetSocketAddress) bound.channel().localAddress();
        log.info("listening for switches on %s:%d%s"
                .formatted(address.getHostString(), address.getPort(), options.tls() == null ? "" : ", with TLS"));
    }

    private String describe(Throwable failure) {
        return "cannot listen for switches on %s:%d: %s"
                .formatted(options.address().getHostString(), options.address().getPort(), failure.getMessage());
    }

    private static SslContext context(OpenFlowOptions.Tls files) {
        try {
            return SslContextBuilder.forServer(
                            files.certificate().toFile(), files.key().toFile())
                    .trustManager(files.trusted().toFile())
                    .clientAuth(ClientAuth.REQUIRE)
                    .build();
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(
                    "cannot use TLS for switches: " + e.getMessage() + "; expected PEM files, with the key in PKCS #8",
                    e);
        }
    }
}
