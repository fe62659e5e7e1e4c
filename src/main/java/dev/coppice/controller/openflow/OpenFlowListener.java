package dev.coppice.controller.openflow;

import dev.coppice.text.InputException;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.LengthFieldBasedFrameDecoder;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;

/** Takes connections from switches, and cuts their bytes into messages. */
final class OpenFlowListener {
    private static final int LONGEST_MESSAGE = 0xFFFF;

    private OpenFlowListener() {}

    /** Returns the address that it listens on until the loop is shut down. */
    static InetSocketAddress open(OpenFlowOptions options, EventLoopGroup loop, SwitchChannel.Owner owner) {
        SslContext tls = options.tls() == null ? null : context(options.tls());
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.SO_REUSEADDR, true)
                .childOption(ChannelOption.TCP_NODELAY, true)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel socket) {
                        if (tls != null) {
                            socket.pipeline().addLast(tls.newHandler(socket.alloc()));
                        }
                        socket.pipeline()
                                .addLast(
                                        new LengthFieldBasedFrameDecoder(LONGEST_MESSAGE, 2, 2, -4, 0),
                                        new SwitchChannel(socket, owner));
                    }
                })
                .bind(options.address())
                .awaitUninterruptibly();
        if (!bound.isSuccess()) {
            throw new InputException(
                    "cannot listen for switches on %s:%d: %s"
                            .formatted(
                                    options.address().getHostString(),
                                    options.address().getPort(),
                                    bound.cause().getMessage()),
                    bound.cause());
        }
        return (InetSocketAddress) bound.channel().localAddress();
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
