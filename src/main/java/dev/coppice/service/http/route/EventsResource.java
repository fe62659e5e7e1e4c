package dev.coppice.service.http.route;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.service.Service;
import dev.coppice.service.http.Bodies;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import java.io.InputStream;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

/** Events over HTTP. They go through Kafka like any others. */
@Path("/v1/networks/{network}/events")
public final class EventsResource {
    private static final char NOT_UTF_8 = 0xfffd;

    private final Service service;
    private final Bulkhead parsing = new Bulkhead("uploads", 4, Duration.ofSeconds(30));

    public record Accepted(int accepted) {}

    EventsResource(Service service) {
        this.service = service;
    }

    @POST
    @Consumes(MediaType.WILDCARD)
    @Produces(MediaType.APPLICATION_JSON)
    @ResponseStatus(202)
    @APIResponseSchema(value = Accepted.class, responseCode = "202", responseDescription = "Kafka has them all")
    @Operation(summary = "Send one event, an array of them, or one to a line")
    public Accepted send(@RestPath String network, HttpHeaders headers, InputStream body) {
        byte[] bytes = Bodies.read(body);
        List<ProducerRecord<byte[], byte[]>> records = parsing.run(() -> records(network, headers, bytes));
        service.sender().send(records);
        return new Accepted(records.size());
    }

    private List<ProducerRecord<byte[], byte[]>> records(String network, HttpHeaders headers, byte[] body) {
        boolean binaryCloudEvent = headers.getHeaderString("ce-specversion") != null;
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        EventBody.read(
                body,
                headers.getHeaderString(HttpHeaders.CONTENT_TYPE),
                network,
                event -> records.add(service.sender()
                        .record(
                                binaryCloudEvent
                                        ? event.orElse(attribute(headers, "ce-id"), attribute(headers, "ce-time"))
                                        : event)));
        return records;
    }

    // The HTTP binding of CloudEvents percent-encodes header values. A value that was not encoded stays as it is.
    private static @Nullable String attribute(HttpHeaders headers, String name) {
        String value = headers.getHeaderString(name);
        if (value == null) {
            return null;
        }
        try {
            String decoded = URLDecoder.decode(value.replace("+", "%2B"), UTF_8);
            return decoded.indexOf(NOT_UTF_8) < 0 ? decoded : value;
        } catch (IllegalArgumentException e) {
            return value;
        }
    }
}
