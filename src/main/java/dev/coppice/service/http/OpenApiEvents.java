package dev.coppice.service.http;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.text.Json;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;

/** Describes the bodies that hold events by the JSON Schemas of their topics, so that events are specified once. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class OpenApiEvents implements OASFilter {
    private static final String EVENT = "Event";

    @Override
    public void filterOpenAPI(OpenAPI api) {
        Schema event = OASFactory.createSchema()
                .description("An event of either topic. It may leave out its network.")
                .addProperty("network", reference(name("topology", "id")));
        for (String topic : List.of("topology", "membership")) {
            read(topic)
                    .path("$defs")
                    .properties()
                    .forEach(definition -> api.getComponents()
                            .addSchema(name(topic, definition.getKey()), convert(topic, definition.getValue())));
            event.addAnyOf(reference(name(topic, "action")));
        }
        api.getComponents().addSchema(EVENT, event);
        for (String route : List.of("events", "what-if")) {
            Schema several =
                    OASFactory.createSchema().addType(Schema.SchemaType.ARRAY).items(reference(EVENT));
            api.getPaths()
                    .getPathItem("/v1/networks/{network}/" + route)
                    .getPOST()
                    .getRequestBody()
                    .description("One event, an array of them, or one to a line. CloudEvents and gzip are read too.")
                    .content(OASFactory.createContent()
                            .addMediaType(
                                    "application/json",
                                    OASFactory.createMediaType()
                                            .schema(OASFactory.createSchema()
                                                    .addOneOf(reference(EVENT))
                                                    .addOneOf(several)))
                            .addMediaType(
                                    "application/x-ndjson",
                                    OASFactory.createMediaType().schema(reference(EVENT))));
        }
    }

    private static Schema convert(String topic, JsonNode json) {
        Schema schema = OASFactory.createSchema();
        if (json.isBoolean()) {
            return schema.booleanSchema(json.asBoolean());
        }
        for (Map.Entry<String, JsonNode> keyword : json.properties()) {
            JsonNode value = keyword.getValue();
            switch (keyword.getKey()) {
                case "$ref" -> schema.ref(name(topic, value.asText().replace("#/$defs/", "")));
                case "type" ->
                    (value.isArray() ? value.valueStream() : Stream.of(value))
                            .forEach(type -> schema.addType(
                                    Schema.SchemaType.valueOf(type.asText().toUpperCase(Locale.ROOT))));
                case "properties" ->
                    value.properties()
                            .forEach(field -> schema.addProperty(field.getKey(), convert(topic, field.getValue())));
                case "dependentSchemas" ->
                    value.properties()
                            .forEach(field ->
                                    schema.addDependentSchema(field.getKey(), convert(topic, field.getValue())));
                case "oneOf" -> value.forEach(choice -> schema.addOneOf(convert(topic, choice)));
                case "items", "additionalProperties", "unevaluatedProperties" ->
                    schema.set(keyword.getKey(), convert(topic, value));
                case "minimum", "maximum" -> schema.set(keyword.getKey(), value.decimalValue());
                default -> schema.set(keyword.getKey(), Json.MAPPER.convertValue(value, Object.class));
            }
        }
        return schema;
    }

    private static Schema reference(String name) {
        return OASFactory.createSchema().ref(name);
    }

    /** Such as {@code TopologyLinkUpsert}. */
    private static String name(String topic, String definition) {
        return Stream.of(topic, definition)
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining());
    }

    private static JsonNode read(String topic) {
        try (InputStream schema = OpenApiEvents.class.getResourceAsStream("/topics/" + topic + ".schema.json")) {
            return Json.MAPPER.readTree(schema);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
