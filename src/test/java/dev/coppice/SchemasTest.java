package dev.coppice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.event.RejectedEventException;
import dev.coppice.plan.Plan;
import dev.coppice.planner.Planner;
import dev.coppice.planner.RandomEvents;
import dev.coppice.service.kafka.Origin;
import dev.coppice.service.kafka.Rejection;
import dev.coppice.text.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the schemas in {@code topics} true to what the product reads and writes. */
class SchemasTest {
    private static final JsonSchema TOPOLOGY = schema("topology");
    private static final JsonSchema MEMBERSHIP = schema("membership");
    private static final JsonSchema PLANS = schema("plans");

    @Test
    void eventsAndTheirPlansAreValid() throws IOException {
        RandomEvents events = new RandomEvents(1);
        Planner planner = new Planner(RandomEvents.NETWORK);
        for (int i = 0; i < 400; i++) {
            Event event = events.next();
            JsonNode json = Json.MAPPER.readTree(EventJson.write(event));
            boolean topology = event.action().concernsTopology();
            assertThat((topology ? TOPOLOGY : MEMBERSHIP).validate(json))
                    .as("%s", json)
                    .isEmpty();
            assertThat((topology ? MEMBERSHIP : TOPOLOGY).validate(json))
                    .as("%s", json)
                    .isNotEmpty();
            planner.apply(event);
            for (Plan plan : planner.plan()) {
                assertThat(PLANS.validate(Json.MAPPER.valueToTree(plan)))
                        .as("%s", plan)
                        .isEmpty();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'type':'link.upsert','link':'l','a':'x','b':'y','cost':-1",
                "'type':'link.upsert','link':'l','a':'x','b':'y','cots':1",
                "'type':'link.down','link':''",
                "'type':'link.down','link':'a\\nb'",
                "'type':'node.down'",
                "'type':'link.up','link':'l','reason':'mended'",
                "'type':'port.upsert','node':'x','port':7,'allow':['sport']",
                "'type':'source.down','group':'g'",
                "'type':'member.join','group':'g','member':'m','node':'x','vlan':4095",
                "'type':'member.join','group':'g','member':'m','attachments':[{'node':'y'}],'vlan':7",
                "'type':'group.upsert','group':'g','sources':[]",
                "'type':'member.join','group':'g','member':'m'",
                "'type':'member.join','group':'g','member':'m','node':'x','attachments':[{'node':'y'}]",
                "'type':'batch','events':[{'type':'node.up','node':'x','network':'n'}]",
                "'type':'batch','events':[{'type':'node.up','node':'x'},{'type':'group.remove','group':'g'}]"
            })
    void whatTheProductRejectsTheSchemasRejectToo(String fields) throws IOException {
        String event = ("{'network':'n'," + fields + "}").replace('\'', '"');

        assertThatThrownBy(() -> EventJson.read(event)).isInstanceOf(RejectedEventException.class);
        assertThat(TOPOLOGY.validate(Json.MAPPER.readTree(event))).isNotEmpty();
        assertThat(MEMBERSHIP.validate(Json.MAPPER.readTree(event))).isNotEmpty();
    }

    @Test
    void rejectionsAreValid() {
        Rejection rejection = Rejection.of("not JSON", "n", new Origin("coppice.topology", 0, 7), new byte[] {0, -1});

        assertThat(schema("rejected").validate(Json.MAPPER.valueToTree(rejection)))
                .isEmpty();
    }

    /** Made strict, so that a field which the product writes and a schema forgets is a failure. */
    private static JsonSchema schema(String topic) {
        try {
            JsonNode schema = Json.MAPPER.readTree(
                    Path.of("topics", topic + ".schema.json").toFile());
            if (!schema.has("unevaluatedProperties")) {
                Stream.concat(Stream.of(schema), schema.path("$defs").valueStream())
                        .forEach(object -> ((ObjectNode) object).put("additionalProperties", false));
            }
            return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                    .getSchema(schema);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
