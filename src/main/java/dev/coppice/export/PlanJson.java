package dev.coppice.export;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.coppice.event.Limits;
import dev.coppice.plan.Plan;
import dev.coppice.text.InputException;
import dev.coppice.text.Json;
import dev.coppice.text.Wording;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Reads a plan that came from outside, so that what a device's rules depend on is known to be there. */
public final class PlanJson {
    private PlanJson() {}

    /** Throws {@link InputException}, naming the field, unless the value is a plan. */
    public static Plan read(JsonNode json) {
        if (json.has("type") && !json.has("trees")) {
            throw new InputException("this is an event, not a plan; run the events through replay first");
        }
        require(json, "", "network", "group", "version", "status");
        ObjectNode plan = json.deepCopy();
        for (JsonNode tree : list(plan, "trees")) {
            require(tree, "trees[].", "source");
            checkVlan(tree, "trees[].");
            Set<String> reached = new HashSet<>(Set.of(tree.path("source").asText()));
            for (JsonNode link : list(tree, "links")) {
                require(link, "trees[].links[].", "link", "from", "to");
                if (!reached.contains(link.path("from").asText())
                        || !reached.add(link.path("to").asText())) {
                    throw new InputException(
                            "link " + Wording.quote(link.path("link").asText()) + " does not extend its tree");
                }
            }
            for (JsonNode member : list(tree, "members")) {
                require(member, "trees[].members[].", "member", "node");
                checkVlan(member, "trees[].members[].");
                if (!reached.contains(member.path("node").asText())) {
                    throw new InputException(
                            "member " + Wording.quote(member.path("member").asText()) + " is not on its tree");
                }
            }
        }
        list(plan, "unserved").forEach(member -> require(member, "unserved[].", "member", "reason"));
        if (plan.hasNonNull("drained")) {
            lists(plan.get("drained"), "drained", "links", "nodes");
        }
        if (plan.hasNonNull("twin")) {
            require(plan.get("twin"), "twin.", "group");
            list(plan.get("twin"), "exposed")
                    .forEach(entry -> lists(entry, "twin.exposed[]", "nodes", "links", "risks"));
        }
        // Rules are made from the whole plan, never from its changes.
        plan.putArray("changes");
        try {
            return Json.MAPPER.treeToValue(plan, Plan.class);
        } catch (JsonProcessingException e) {
            throw new InputException("not a plan: " + e.getOriginalMessage().replaceAll("`[^`]*` ?|\\p{Cc}", ""), e);
        }
    }

    private static void require(JsonNode json, String prefix, String... fields) {
        for (String field : fields) {
            if (json.path(field).asText("").isEmpty()) {
                throw new InputException("not a plan: " + prefix + field + " is missing");
            }
        }
    }

    private static void checkVlan(JsonNode owner, String prefix) {
        JsonNode id = owner.path("vlan");
        if (owner.hasNonNull("vlan") && !(id.isInt() && id.intValue() >= 1 && id.intValue() <= Limits.MAX_VLAN)) {
            throw new InputException("not a plan: " + prefix + "vlan must be from 1 to " + Limits.MAX_VLAN);
        }
    }

    private static void lists(JsonNode owner, String path, String... fields) {
        if (!owner.isObject()) {
            throw new InputException("not a plan: " + path + " must be an object");
        }
        Arrays.stream(fields).forEach(field -> list(owner, field));
    }

    private static ArrayNode list(JsonNode owner, String field) {
        if (owner.hasNonNull(field) && !owner.get(field).isArray()) {
            throw new InputException("not a plan: " + field + " must be a list");
        }
        return owner.withArrayProperty(field);
    }
}
