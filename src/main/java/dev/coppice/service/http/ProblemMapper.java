package dev.coppice.service.http;

import dev.coppice.plugin.PluginException;
import dev.coppice.service.kafka.TooLargeException;
import dev.coppice.service.kafka.UnavailableException;
import dev.coppice.text.InputException;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.Response.Status;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.io.IOException;
import java.lang.System.Logger.Level;

/** Turns whatever a route throws into a problem. */
@Provider
public final class ProblemMapper implements ExceptionMapper<Exception> {
    private static final System.Logger LOG = System.getLogger(ProblemMapper.class.getName());

    @Override
    public Response toResponse(Exception failure) {
        return describe(failure).toResponse();
    }

    private static Problem describe(Exception failure) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof Refusal refusal) {
            return refusal.problem();
        } else if (failure instanceof PluginException) {
            return Problem.of(Status.INTERNAL_SERVER_ERROR, message);
        } else if (failure instanceof InputException) {
            return Problem.of(Status.BAD_REQUEST, message);
        } else if (failure instanceof TooLargeException) {
            return Problem.of(Status.REQUEST_ENTITY_TOO_LARGE, message);
        } else if (failure instanceof UnavailableException) {
            return Problem.of(Status.SERVICE_UNAVAILABLE, message);
        } else if (failure instanceof WebApplicationException web) {
            Response.StatusType status = web.getResponse().getStatusInfo();
            return switch (status.getStatusCode()) {
                case 404, 405 -> Problem.of(status, "there is no such route; /q/openapi lists them");
                case 413 -> Bodies.tooLarge();
                default -> Problem.of(status, message);
            };
        } else if (failure instanceof IOException) {
            return Problem.of(Status.BAD_REQUEST, "the body cannot be read: " + message);
        }
        LOG.log(Level.ERROR, "a request failed", failure);
        return Problem.of(Status.INTERNAL_SERVER_ERROR, "the service failed; its log has the cause");
    }
}
