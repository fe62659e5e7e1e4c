package dev.coppice.cli.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.coppice.controller.runtime.ControlLoop;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import io.micrometer.prometheus.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The health and metrics of {@code control}, at the same paths as the service's. */
final class HealthServer implements AutoCloseable {
    static final int USUAL_PORT = 8081;

    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(4, ControlLoop.daemons("health"));

    /** With no port, it takes the usual one, or any if that is in use. */
    @SuppressWarnings("deprecation") // Quarkus ships this registry.
    HealthServer(
            String host, @Nullable Integer port, PrometheusMeterRegistry meters, Supplier<Optional<String>> problem) {
        server = bind(host, port);
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            switch (exchange.getRequestURI().getPath()) {
                case "/q/metrics" -> answer(exchange, 200, "text/plain; version=0.0.4; charset=utf-8", meters.scrape());
                case "/q/health/live" -> health(exchange, Optional.empty());
                case "/q/health", "/q/health/ready" -> health(exchange, problem.get());
                default -> answer(exchange, 404, "text/plain", "Try /q/health/ready, /q/health/live or /q/metrics.\n");
            }
        });
        server.start();
    }

    int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private static HttpServer bind(String host, @Nullable Integer port) {
        try {
            return HttpServer.create(new InetSocketAddress(host, port == null ? USUAL_PORT : port), 0);
        } catch (IOException e) {
            if (port == null) {
                return bind(host, 0);
            }
            throw new InputException(
                    "cannot serve health and metrics on " + host + ":" + port + ": " + e.getMessage(), e);
        }
    }

    private static void health(HttpExchange exchange, Optional<String> problem) throws IOException {
        String status = problem.isPresent() ? "DOWN" : "UP";
        ObjectNode body = Json.MAPPER.createObjectNode().put("status", status);
        ObjectNode check =
                body.putArray("checks").addObject().put("name", "control").put("status", status);
        problem.ifPresent(reason -> check.putObject("data").put("reason", reason));
        answer(exchange, problem.isPresent() ? 503 : 200, "application/json", body.toString());
    }

    private static void answer(HttpExchange exchange, int status, String type, String body) throws IOException {
        try (exchange) {
            byte[] bytes = body.getBytes(UTF_8);
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(status, head ? -1 : bytes.length);
            if (!head) {
                exchange.getResponseBody().write(bytes);
            }
        }
    }
}
