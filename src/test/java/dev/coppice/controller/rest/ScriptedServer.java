package dev.coppice.controller.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

/** Answers each request, given as "METHOD PATH BODY", with a script's "STATUS BODY". Single quotes stand for double ones. */
public final class ScriptedServer implements AutoCloseable {
    public static final String PASSWORD = "s3cret";

    public final List<String> requests = new CopyOnWriteArrayList<>();
    private final HttpServer server;

    public ScriptedServer(UnaryOperator<String> script) throws IOException {
        this(HttpServer.create(), script);
    }

    ScriptedServer(HttpServer server, UnaryOperator<String> script) throws IOException {
        this.server = server;
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                String request = "%s %s %s"
                        .formatted(
                                exchange.getRequestMethod(),
                                exchange.getRequestURI(),
                                new String(exchange.getRequestBody().readAllBytes(), UTF_8));
                requests.add(request);
                String answer = script.apply(request);
                exchange.sendResponseHeaders(Integer.parseInt(answer.substring(0, 3)), 0);
                exchange.getResponseBody()
                        .write(answer.substring(3).replace('\'', '"').getBytes(UTF_8));
            }
        });
        server.start();
    }

    public RestClient client() {
        return client("http", null);
    }

    RestClient client(String scheme, Path trusted) {
        URI url = URI.create(scheme + "://127.0.0.1:" + server.getAddress().getPort());
        return new RestClient(
                "It",
                new RestOptions(
                        url,
                        new RestOptions.Login("admin", PASSWORD),
                        trusted,
                        Duration.ofMillis(10),
                        Duration.ofSeconds(20)));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
