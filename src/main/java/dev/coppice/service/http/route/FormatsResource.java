package dev.coppice.service.http.route;

import dev.coppice.export.Exporters;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** The formats in which a plan can be had. */
@Path("/v1/formats")
public final class FormatsResource {
    public record Formats(List<Format> formats) {}

    public record Format(String name, String description) {}

    @GET
    @Operation(summary = "List the export formats")
    public Formats list() {
        return new Formats(Exporters.all().stream()
                .map(exporter -> new Format(exporter.name(), exporter.description()))
                .toList());
    }
}
