package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import dev.coppice.released.Released;
import dev.coppice.text.Json;
import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the description of the routes to what they take and answer. */
class OpenApiIT {
    private static final String NETWORK = "/v1/networks/{network}";

    private final Http http = Instance.shared().http();
    private final JsonNode api = http.get("/q/openapi?format=json").json();

    @Test
    void everyAnswerOfTheLastReleaseFitsItsSchema() {
        for (JsonNode exchange : Released.V0_2.jsonLines("routes.jsonl")) {
            String route = exchange.path("path")
                    .asText()
                    .replaceFirst("\\?.*", "")
                    .replaceFirst("/networks/[^/]+", "/networks/{network}")
                    .replaceFirst("/(plans|groups|installed)/.+", "/$1/{group}");
            if (route.startsWith("/v1")) {
                JsonNode schema = api.path("paths")
                        .path(route)
                        .path(exchange.path("method").asText().toLowerCase(Locale.ROOT))
                        .path("responses")
                        .path(exchange.path("status").asText())
                        .path("content")
                        .path(exchange.path("type").asText())
                        .path("schema");
                assertThat(faults(schema, exchange.path("answer"))).as(route).isEmpty();
            }
        }
    }

    @Test
    void aPlanNeedsWhatItsTopicSaysItDoes() throws IOException {
        JsonNode topic = Json.MAPPER.readTree(
                Product.ROOT.resolve("topics/plans.schema.json").toFile());

        assertThat(api.at("/components/schemas/Plan/required"))
                .containsExactlyInAnyOrderElementsOf(topic.path("required"));
        assertThat(api.at("/components/schemas/SourceTree/required"))
                .containsExactlyInAnyOrderElementsOf(topic.at("/$defs/tree/required"));
    }

    @ParameterizedTest
    @CsvSource({"/events", "/what-if"})
    void theBodyIsEventsWithinTheLimitsThatTheRouteHas(String route) {
        JsonNode body =
                api.path("paths").path(NETWORK + route).at("/post/requestBody/content/application~1json/schema");
        String group = "{'type':'group.upsert','group':'tv','sources':[{'node':'a'}],'priority':%d}";
        String highest = Product.json(group, Integer.MAX_VALUE);
        String tooHigh = Product.json(group, Integer.MAX_VALUE + 1L);

        assertThat(faults(body, Product.parse(highest))).isEmpty();
        assertThat(faults(body, Product.parse("[" + String.join(",", new Events("eu").fork()) + "]")))
                .isEmpty();
        assertThat(faults(body, Product.parse(Product.json("{'type':'link.down'}"))))
                .isNotEmpty();
        assertThat(faults(body, Product.parse(tooHigh))).isNotEmpty();
        assertThat(http.post("/v1/networks/described/events", highest).status()).isEqualTo(202);
        assertThat(http.post("/v1/networks/described/events", tooHigh).problem(400))
                .contains("priority");
        assertThat(api.at("/components/schemas/GroupUpsert/properties/priority/maximum")
                        .asLong())
                .isEqualTo(Integer.MAX_VALUE);
    }

    @Test
    void warningsAreListedCountedAndDescribed() {
        Events events = new Events("slips");
        http.send("slips", events.fork());
        http.send("slips", events.join("TV", "one", "a"), events.join("tv", "two", "nowhere"));

        JsonNode all =
                http.await(events.route("/warnings"), list -> list.path("total").asInt() == 2);
        assertThat(all.at("/warnings/0/similar").asText()).isEqualTo("tv");
        assertThat(faults(api.at("/components/schemas/WarningList"), all)).isEmpty();
        assertThat(http.get(events.route("/warnings?kind=unknown-node")).json().findValuesAsText("value"))
                .containsExactly("nowhere");
        assertThat(http.get(events.route("/warnings?kind=unknown-nod")).problem(400))
                .contains("did you mean");
        Product.await()
                .untilAsserted(() -> assertThat(http.get("/q/metrics").body())
                        .containsPattern("coppice_warnings\\{kind=\"undefined-group\",network=\"slips\",?} 1"));
    }

    @Test
    void portsDownSourcesAndReasonsAreShownAsDescribed() {
        Events events = new Events("edge");
        String group = "{'type':'group.upsert','group':'%s','twin':'%s','address':'%s','bandwidthMbps':8,'priority':2,"
                + "'sources':[{'node':'s','vlan':10},{'node':'t'}]}";
        http.send(
                "edge",
                "{'type':'link.upsert','link':'l','a':'s','b':'t'}",
                "{'type':'link.down','link':'l','reason':'no light'}",
                "{'type':'port.upsert','node':'s','port':7,'allow':[]}",
                "{'type':'port.upsert','node':'s','port':8,'receiver':'mixer'}",
                group.formatted("red", "blue", "232.1.1.1"),
                group.formatted("blue", "red", "232.1.1.2"),
                group.formatted("stray", "red", "232.1.1.3"),
                "{'type':'source.down','group':'red','node':'t'}",
                "{'type':'member.join','group':'red','member':'m','node':'s','port':7,'vlan':20}");

        JsonNode red = http.await(
                events.route("/groups/red"),
                state -> state.at("/summary/served").asInt() == 1);
        JsonNode network =
                http.await(events.route(""), state -> state.path("ports").size() == 2);
        JsonNode channels = http.get(events.route("/channels")).json();

        assertThat(red.path("downSources")).hasToString("[\"t\"]");
        assertThat(red.path("unpairedMembers")).hasToString("[\"m\"]");
        assertThat(network.at("/links/0/downReason").asText()).isEqualTo("no light");
        assertThat(channels.path("ports"))
                .isEqualTo(network.path("ports"))
                .hasToString(Product.json(
                        "[{'node':'s','port':'7','allow':[]},{'node':'s','port':'8','receiver':'mixer'}]"));
        assertThat(channels.at("/groups/1"))
                .hasToString(Product.json(
                        "{'group':'red','address':'232.1.1.1','sources':[{'node':'s','vlan':10},{'node':'t'}],"
                                + "'bandwidthMbps':8,'priority':2,'twin':'blue','downSources':['t']}"));
        assertThat(channels.findValuesAsText("twin")).containsExactly("red", "blue");
        assertThat(faults(api.at("/components/schemas/GroupState"), red)).isEmpty();
        assertThat(faults(api.at("/components/schemas/NetworkState"), network)).isEmpty();
        assertThat(faults(api.at("/components/schemas/ChannelList"), channels)).isEmpty();
        assertThat(faults(
                        api.at("/components/schemas/Event"),
                        Product.parse(Product.json("{'type':'link.up','link':'l','reason':'x'}"))))
                .isNotEmpty();
        Product.await()
                .untilAsserted(() -> assertThat(http.get("/q/metrics").body())
                        .containsPattern("coppice_members_unpaired\\{network=\"edge\",?} 1")
                        .containsPattern("coppice_sources_down\\{network=\"edge\",?} 1"));
    }

    private Set<ValidationMessage> faults(JsonNode schema, JsonNode value) {
        assertThat(schema.isObject()).as("there is a schema for %s", value).isTrue();
        ObjectNode whole = schema.deepCopy();
        whole.set("components", api.path("components"));
        return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                .getSchema(whole)
                .validate(value);
    }
}
