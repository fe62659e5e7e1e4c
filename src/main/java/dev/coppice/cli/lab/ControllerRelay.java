package dev.coppice.cli.lab;

import dev.coppice.controller.runtime.ControlLoop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;

/** Carries the switches' connections out of their namespace, by a socket file, so that the machine's network stays untouched. */
final class ControllerRelay implements AutoCloseable {
    private final ServerSocketChannel listener;
    private final ExecutorService threads = Executors.newCachedThreadPool(ControlLoop.daemons("lab-relay"));
    private final int port;

    ControllerRelay(Path socket, int port) {
        this.port = port;
        try {
            listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                    .bind(UnixDomainSocketAddress.of(socket), 1024);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        threads.execute(this::accept);
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private void accept() {
        try (listener) {
            while (listener.isOpen()) {
                SocketChannel device = listener.accept();
                threads.execute(() -> connect(device));
            }
        } catch (IOException | RejectedExecutionException closed) {
            // The lab is over.
        }
    }

    private void connect(SocketChannel device) {
        try (device;
                SocketChannel controller =
                        SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port))) {
            controller.setOption(StandardSocketOptions.TCP_NODELAY, true);
            threads.execute(() -> copy(controller, device));
            copy(device, controller);
        } catch (IOException | RejectedExecutionException noController) {
            // The switch tries again.
        }
    }

    private static void copy(SocketChannel from, SocketChannel to) {
        try (to) {
            ByteBuffer bytes = ByteBuffer.allocateDirect(1 << 16);
            while (from.read(bytes.clear()) >= 0) {
                for (bytes.flip(); bytes.hasRemaining(); ) {
                    to.write(bytes);
                }
            }
        } catch (IOException ended) {
            // Closing the other side passes it on.
        }
    }
}
