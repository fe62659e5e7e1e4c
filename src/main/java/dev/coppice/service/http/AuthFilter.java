package dev.coppice.service.http;

import dev.coppice.text.Json;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.HostAndPort;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response.Status;
import java.net.URI;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Stands before every route, those of Quarkus too, and refuses a request before its body is read. */
@Singleton
final class AuthFilter {
    private static final int BEFORE_ALL = Integer.MIN_VALUE;
    private static final Problem BROKEN_URL = Problem.of(
            Status.BAD_REQUEST, "the URL has a broken escape, or a character that needs one; write % as %25");

    private final Access access;

    AuthFilter(Access access) {
        this.access = access;
    }

    void install(@Observes Router router) {
        router.route().order(BEFORE_ALL).handler(this::admit);
        // A path that cannot be decoded fails while it is matched, before any handler runs.
        router.errorHandler(Status.BAD_REQUEST.getStatusCode(), context -> refuse(context, BROKEN_URL));
    }

    private void admit(RoutingContext context) {
        check(context).ifPresentOrElse(problem -> refuse(context, problem), context::next);
    }

    private static void refuse(RoutingContext context, Problem problem) {
        problem.headers().forEach(context.response()::putHeader);
        context.response().setStatusCode(problem.status()).end(Json.write(problem));
        // Discards the body, so that a client that is still sending it gets to read the answer.
        context.request().resume();
    }

    private Optional<Problem> check(RoutingContext context) {
        HttpServerRequest request = context.request();
        String path;
        try {
            var unusedUri = URI.create(request.uri());
            path = context.normalizedPath();
            var unused = request.params();
        } catch (IllegalArgumentException e) {
            return Optional.of(BROKEN_URL);
        }
        Map<String, String> headers = new HashMap<>();
        request.headers().forEach(header -> headers.put(header.getKey().toLowerCase(Locale.ROOT), header.getValue()));
        return access.check(new Access.Request(request.method().name(), path, authority(request), headers))
                .or(() -> Bodies.checkLength(headers.get("content-length")));
    }

    private static String authority(HttpServerRequest request) {
        HostAndPort authority = request.authority();
        if (authority == null) {
            return "localhost";
        }
        return authority.port() < 0 ? authority.host() : authority.host() + ":" + authority.port();
    }
}
