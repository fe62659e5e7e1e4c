package dev.coppice.service.http;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.IndexView;
import org.jspecify.annotations.Nullable;

/** Corrects the description of the routes where the generator does not know how records and parameters are read and written. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class OpenApiRecords implements OASFilter {
    private static final BigDecimal LARGEST_INT = BigDecimal.valueOf(Integer.MAX_VALUE);

    private final IndexView index;

    public OpenApiRecords(IndexView index) {
        this.index = index;
    }

    @Override
    public Schema filterSchema(Schema schema) {
        if ("int32".equals(schema.getFormat()) && schema.getMaximum() != null) {
            schema.setMaximum(schema.getMaximum().min(LARGEST_INT));
        }
        return schema;
    }

    /** The routes take it as text only to explain a wrong one. */
    @Override
    public Parameter filterParameter(Parameter parameter) {
        return "limit".equals(parameter.getName())
                ? parameter.schema(OASFactory.createSchema()
                        .addType(Schema.SchemaType.INTEGER)
                        .minimum(BigDecimal.ONE))
                : parameter;
    }

    @Override
    public void filterOpenAPI(OpenAPI api) {
        for (ClassInfo type : index.getKnownClasses()) {
            Schema schema = type.isRecord() && type.name().toString().startsWith("dev.coppice.")
                    ? api.getComponents().getSchemas().get(type.simpleName())
                    : null;
            if (schema != null && schema.getProperties() != null) {
                Map<String, Boolean> fields = fieldsOf(load(type));
                if (fields.keySet().equals(schema.getProperties().keySet())) {
                    fields.values().removeIf(always -> !always);
                    schema.setRequired(fields.isEmpty() ? null : List.copyOf(fields.keySet()));
                }
            }
        }
    }

    /**
     * For each field of a record's JSON, whether it is always there. One that an earlier release lacks says
     * {@code JsonInclude.Include.ALWAYS}, so that a generated client can read that release too.
     */
    private static Map<String, Boolean> fieldsOf(Class<?> type) {
        Map<String, Boolean> fields = new LinkedHashMap<>();
        for (RecordComponent component : type.getRecordComponents()) {
            boolean always = !component.getAnnotatedType().isAnnotationPresent(Nullable.class)
                    && !component.getAccessor().isAnnotationPresent(JsonInclude.class);
            if (component.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
                fieldsOf(component.getType()).forEach((name, inner) -> fields.put(name, always && inner));
            } else {
                fields.put(component.getName(), always);
            }
        }
        return fields;
    }

    private static Class<?> load(ClassInfo type) {
        try {
            return Class.forName(type.name().toString(), false, OpenApiRecords.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
