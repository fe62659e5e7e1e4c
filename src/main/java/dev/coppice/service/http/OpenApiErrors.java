package dev.coppice.service.http;

import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.util.regex.Pattern;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem.HttpMethod;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;

/** Adds to the description of the routes what their methods do not show: the errors, and the tokens. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class OpenApiErrors implements OASFilter {
    private static final String TOKEN = "token";
    private static final Pattern READS_STATE =
            Pattern.compile("/v1/networks/\\{network}(?!/(events|topology|updates)).*");

    @Override
    public void filterOpenAPI(OpenAPI api) {
        api.getComponents()
                .addSecurityScheme(
                        TOKEN,
                        OASFactory.createSecurityScheme()
                                .type(SecurityScheme.Type.HTTP)
                                .scheme("bearer")
                                .description("Needed where tokens are set. The read token opens GET and what-if."));
        api.addSecurityRequirement(OASFactory.createSecurityRequirement().addScheme(TOKEN));
        api.addSecurityRequirement(OASFactory.createSecurityRequirement());
        api.getPaths()
                .getPathItems()
                .forEach((path, item) ->
                        item.getOperations().forEach((method, operation) -> addErrors(path, method, operation)));
    }

    private static void addErrors(String path, HttpMethod method, Operation operation) {
        add(operation, "400", "A malformed event, file or parameter");
        add(operation, "401", "No token, or a wrong one");
        add(operation, "403", "A token, origin or host name that may not do this");
        if (READS_STATE.matcher(path).matches()) {
            add(operation, "404", "No such network or group");
        }
        if (method == HttpMethod.POST) {
            add(operation, "413", "A body or an event past its limit");
        }
        if (method == HttpMethod.POST || path.endsWith("/updates") || path.endsWith("/failures")) {
            add(operation, "429", "Too many such requests at once; try again");
        }
        add(operation, "500", "The service or a plug-in has failed");
        add(operation, "503", "Kafka does not answer, or the network is being loaded or moved; try again");
    }

    private static void add(Operation operation, String status, String description) {
        APIResponse response = OASFactory.createAPIResponse()
                .description(description)
                .content(OASFactory.createContent()
                        .addMediaType(
                                Problem.MEDIA_TYPE,
                                OASFactory.createMediaType()
                                        .schema(OASFactory.createSchema().ref("Problem"))));
        operation.getResponses().addAPIResponse(status, response);
    }
}
