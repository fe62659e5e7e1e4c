package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What is shipped for other people's tools: the alert rules, and the description of the routes. */
class MonitoringIT {
    private final Http http = Instance.shared().http();

    @Test
    void eachAlertFiresForItsTroubleAndNoneWithout() {
        Product.Result result = Product.run(
                new ProcessBuilder(Product.require("promtool"), "test", "rules", "src/test/resources/alerts-test.yml"),
                "");

        assertThat(result.status()).as(result.out() + result.err()).isZero();
    }

    @Test
    void theAlertsAndTheManualNameMetricsThatExist() {
        Events events = new Events("metrics");
        http.send("metrics", events.fork());
        http.send("metrics", events.join("tv", "one", "a"), events.join("tv", "two", "b"));
        String texts = Product.read(Path.of("config/alerts.yml")) + Product.read(Path.of("docs/operations.md"));
        // That of plug-ins exists only where there are any, and control's are those of another process.
        List<String> named = Pattern.compile("(coppice|process)_(?!plugin|control)\\w+")
                .matcher(texts)
                .results()
                .map(name -> "\n" + name.group())
                .toList();

        assertThat(named).hasSizeGreaterThan(20);
        Product.await()
                .untilAsserted(() -> assertThat(http.get("/q/metrics").body()).contains(named));
    }

    @Test
    void theDescriptionHasTheStreamTheArchiveTheErrorsAndTheToken() {
        JsonNode api = http.get("/q/openapi?format=json").json();
        JsonNode updates =
                api.path("paths").path("/v1/networks/{network}/updates").at("/get/responses");
        JsonNode plan =
                api.path("paths").path("/v1/networks/{network}/plans/{group}").at("/get/responses");

        assertThat(updates.has("204")).isFalse();
        assertThat(updates.at("/200/content/text~1event-stream/schema/$ref").asText())
                .endsWith("/Plan");
        assertThat(plan.at("/200/content/application~1zip/schema/format").asText())
                .isEqualTo("binary");
        assertThat(plan.at("/404/content/application~1problem+json/schema/$ref").asText())
                .endsWith("/Problem");
        assertThat(api.at("/components/securitySchemes/token/scheme").asText()).isEqualTo("bearer");
        assertThat(api.findValuesAsText("$ref"))
                .allSatisfy(ref ->
                        assertThat(api.at(ref.substring(1)).isObject()).as(ref).isTrue());
    }
}
