package dev.coppice.deployment;

import dev.coppice.text.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;

/** Tries a port before a server does, since the servers answer a port in use with pages of stack trace. */
public final class PortCheck {
    public static final String LOOPBACK = "127.0.0.1";
    public static final int HIGHEST = 65_535;

    private PortCheck() {}

    /** The given port if it is free, or any free one for 0. */
    public static int requireFree(String host, int port, String flag) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getByName(host))) {
            return socket.getLocalPort();
        } catch (IOException e) {
            String cause = String.valueOf(e.getMessage());
            throw new InputException(
                    cause.contains("in use")
                            ? "port " + port + " is in use on " + host + "; choose another with " + flag
                            : "cannot listen on port " + port + " of " + host + ": " + cause,
                    e);
        }
    }

    public static int anyFree() {
        return requireFree(LOOPBACK, 0, "");
    }
}
