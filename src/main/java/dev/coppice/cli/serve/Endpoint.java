package dev.coppice.cli.serve;

import dev.coppice.deployment.PortCheck;
import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.Set;

/**
 * Where the HTTP server listens.
 *
 * @param local how a user on this machine reaches it
 * @param advertised how other instances reach it
 */
record Endpoint(String host, int port, URI local, URI advertised) {
    private static final int USUAL_PORT = 8080;
    private static final Set<String> WILDCARDS = Set.of("0.0.0.0", "::", "[::]");

    static String host(Settings settings) {
        return settings.text(Setting.HOST).orElse(PortCheck.LOOPBACK);
    }

    /** Checks that the port is free, or finds one. */
    static Endpoint of(Settings settings) {
        String host = host(settings);
        int port =
                PortCheck.requireFree(host, settings.number(Setting.PORT, 0, PortCheck.HIGHEST, USUAL_PORT), "--port");
        boolean wildcard = WILDCARDS.contains(host);
        URI advertised =
                settings.url(Setting.ADVERTISED_URL).orElseGet(() -> url(wildcard ? ownAddress() : host, port));
        return new Endpoint(host, port, url(wildcard ? PortCheck.LOOPBACK : host, port), advertised);
    }

    private static URI url(String host, int port) {
        try {
            return new URI("http", null, host, port, null, null, null);
        } catch (URISyntaxException e) {
            throw new InputException("cannot listen on " + Wording.quote(host) + ": it is no host name", e);
        }
    }

    private static String ownAddress() {
        try {
            return InetAddress.getLocalHost().getHostAddress();
        } catch (UnknownHostException e) {
            return PortCheck.LOOPBACK;
        }
    }
}
