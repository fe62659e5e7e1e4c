package dev.coppice.cli.export;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.export.PlanJson;
import dev.coppice.export.TreeNumbers;
import dev.coppice.plan.Plan;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import dev.coppice.text.TextInput;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The newest plan of each group in a file: JSON Lines, an array, or a page of the service's plans route. */
final class LatestPlans {
    private final SortedMap<String, SortedMap<String, Plan>> networks = new TreeMap<>();
    private final TreeNumbers numbers = new TreeNumbers();

    LatestPlans(Path file, Consumer<String> warnings) {
        int line = 1;
        Reader text = TextInput.open(file, warnings);
        try (text;
                JsonParser parser = Json.MAPPER.createParser(text)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                line = parser.currentTokenLocation().getLineNr();
                // Kafka's tools print a tombstone as null.
                if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY && token != JsonToken.VALUE_NULL) {
                    addAll(Json.MAPPER.readTree(parser));
                }
            }
        } catch (JsonProcessingException e) {
            throw new InputException(
                    file + ": line "
                            + (e.getLocation() == null ? line : e.getLocation().getLineNr()) + ": not JSON, or cut off",
                    e);
        } catch (IOException e) {
            throw TextInput.unreadable(file, e);
        } catch (InputException e) {
            throw new InputException(file + ": line " + line + ": " + e.getMessage(), e);
        }
    }

    /** By network, then by group. */
    SortedMap<String, SortedMap<String, Plan>> byNetwork() {
        return networks;
    }

    /** Every tree that the file has named keeps its number, so plans added to its end never renumber the others. */
    TreeNumbers numbers() {
        return numbers;
    }

    private void addAll(JsonNode json) {
        if (json.hasNonNull("next") && json.has("plans")) {
            throw new InputException(
                    "this is one page of the plans, and more follow; export from the topic, or ask for a larger limit");
        }
        for (JsonNode item : json.has("plans") ? json.path("plans") : List.of(json)) {
            Plan plan = PlanJson.read(item);
            numbers.register(plan);
            networks.computeIfAbsent(plan.network(), network -> new TreeMap<>())
                    .merge(plan.group(), plan, (old, next) -> next.version() >= old.version() ? next : old);
        }
    }
}
