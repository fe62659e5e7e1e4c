package dev.coppice.controller.opendaylight;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.controller.rest.RestClient.Answer;
import dev.coppice.export.rules.OpenDaylightJson;
import java.net.URI;
import java.util.List;
import java.util.Map;

/**
 * The paths of one RESTCONF dialect. Today's OpenDaylight serves RFC 8040 under {@code /rests}; lighty.io serves it under
 * {@code /restconf}, where older releases have the draft that came before it.
 */
record Restconf(String root, boolean isDraft) {
    /** Those to try at a URL, which may end in the root already. */
    static List<Restconf> candidates(URI url) {
        String base = url.toString().replaceFirst("/+$", "").replaceFirst("/(rests|restconf)(/data)?$", "");
        return List.of(
                new Restconf(base + "/rests", false),
                new Restconf(base + "/restconf", false),
                new Restconf(base + "/restconf", true));
    }

    String topology() {
        return operational("network-topology:network-topology/topology=flow%3A1");
    }

    String port(String node, String port) {
        return operational("opendaylight-inventory:nodes/node=%s/node-connector=%<s%%3A%s"
                .formatted(node.replace(":", "%3A"), port));
    }

    String operationalTable(String node) {
        return operational(OpenDaylightJson.tablePath(node));
    }

    String storedTable(String node) {
        return stored(OpenDaylightJson.tablePath(node));
    }

    String storedFlow(String node, String id) {
        return stored(OpenDaylightJson.tablePath(node) + "/flow=" + id);
    }

    String operation(String name) {
        return root + "/operations/" + name;
    }

    /** Releases differ in whether this is a 404 or a 409, and the draft may say it in plain text. */
    static boolean isMissing(Answer answer) {
        return !answer.isSuccess()
                && (error(answer).path("error-tag").asText().equals("data-missing")
                        || answer.json().asText().contains("error-tag: data-missing"));
    }

    static String message(Answer answer) {
        return error(answer).path("error-message").asText();
    }

    /** A field with or without its module's prefix, which dialects place differently. */
    static JsonNode field(JsonNode object, String name) {
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            if (field.getKey().endsWith(":" + name)) {
                return field.getValue();
            }
        }
        return object.path(name);
    }

    private static JsonNode error(Answer answer) {
        return field(answer.json(), "errors").path("error").path(0);
    }

    private String operational(String path) {
        return isDraft ? root + "/operational/" + inDraft(path) : root + "/data/" + path + "?content=nonconfig";
    }

    private String stored(String path) {
        return isDraft ? root + "/config/" + inDraft(path) : root + "/data/" + path;
    }

    private static String inDraft(String path) {
        return path.replace('=', '/').replace("%3A", ":");
    }
}
