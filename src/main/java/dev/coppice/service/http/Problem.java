package dev.coppice.service.http;

import dev.coppice.text.Json;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * An error as RFC 9457 has it.
 *
 * @param errors the first few faults of a body that has any
 */
@Schema(description = "An error, as RFC 9457 has it")
public record Problem(
        String title, int status, String detail, @Nullable List<Fault> errors) {
    static final String MEDIA_TYPE = "application/problem+json";

    /** What is wrong with the event that starts on one line. */
    public record Fault(int line, String message) {}

    static Problem of(Response.StatusType status, String detail) {
        return new Problem(status.getReasonPhrase(), status.getStatusCode(), detail, null);
    }

    /** The headers that go with the status. */
    Map<String, String> headers() {
        return switch (status) {
            case 401 -> Map.of("Content-Type", MEDIA_TYPE, "WWW-Authenticate", "Bearer");
            case 429, 503 -> Map.of("Content-Type", MEDIA_TYPE, "Retry-After", "1");
            default -> Map.of("Content-Type", MEDIA_TYPE);
        };
    }

    Response toResponse() {
        Response.ResponseBuilder response = Response.status(status).entity(Json.write(this));
        headers().forEach(response::header);
        return response.build();
    }
}
