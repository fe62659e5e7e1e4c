package dev.coppice.service.http;

import dev.coppice.service.Service;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Passes a request about a network that another instance plans on to that instance. */
final class OwnerProxy {
    private static final List<String> PASSED_BACK =
            List.of(HttpHeaders.CONTENT_TYPE, HttpHeaders.CONTENT_DISPOSITION, HttpHeaders.RETRY_AFTER);

    private final Service service;
    private final Peers peers;

    OwnerProxy(Service service, Peers peers) {
        this.service = service;
        this.peers = peers;
    }

    @AtOwner
    @ServerRequestFilter
    Optional<Response> relay(ContainerRequestContext context, HttpHeaders headers, HttpServerRequest request) {
        String network = context.getUriInfo().getPathParameters().getFirst("network");
        if (service.networks().isOwnedHere(network) || Peers.isRelayed(headers)) {
            return Optional.empty();
        }
        return service.streams().remoteOwner(network).map(owner -> {
            byte[] body = context.getMethod().equals("POST") ? Bodies.read(context.getEntityStream()) : new byte[0];
            return toResponse(peers.ask(owner, context.getMethod(), pathAndQuery(request), headers, body));
        });
    }

    // Clients send characters such as | and { as they are, and java.net.URI refuses them.
    private static String pathAndQuery(HttpServerRequest request) {
        String target = request.path() + (request.query() == null ? "" : "?" + request.query());
        return Pattern.compile("[^\\w%/?&=+.~:@,;!$'()*-]")
                .matcher(target)
                .replaceAll(odd -> "%%%02X".formatted(odd.group().charAt(0) & 0xff));
    }

    private static Response toResponse(HttpResponse<byte[]> answer) {
        Response.ResponseBuilder response = Response.status(answer.statusCode()).entity(answer.body());
        PASSED_BACK.forEach(name -> answer.headers().firstValue(name).ifPresent(value -> response.header(name, value)));
        return response.build();
    }
}
