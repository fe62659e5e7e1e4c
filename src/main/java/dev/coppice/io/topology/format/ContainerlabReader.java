package dev.coppice.io.topology.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads containerlab's topology file, with links in the brief form or the extended one. */
final class ContainerlabReader {
    /** What a link can end at without its being declared. */
    private static final Set<String> OUTSIDE = Set.of("host", "mgmt-net", "macvlan");

    private record End(String node, @Nullable String port) {}

    private ContainerlabReader() {}

    static boolean recognises(JsonPart document) {
        return document.get("topology").get("nodes").json().isObject();
    }

    static RawGraph read(JsonPart document, Consumer<String> warnings) {
        JsonPart listed = document.get("topology").get("nodes");
        RawGraph.checkSize(listed.json().size());
        List<RawGraph.Node> nodes = new ArrayList<>();
        for (Map.Entry<String, JsonNode> entry : listed.json().properties()) {
            JsonPart node = new JsonPart(entry.getValue(), listed.path() + "." + entry.getKey());
            nodes.add(new RawGraph.Node(Attributes.tidy(entry.getKey()), annotations(node)));
        }
        List<RawGraph.Link> links = new ArrayList<>();
        Mentions outward = new Mentions();
        for (JsonPart link : document.get("topology").list("links")) {
            List<End> ends = link.items("endpoints").stream()
                    .map(ContainerlabReader::end)
                    .toList();
            if (link.has("endpoint")
                    || ends.stream()
                            .anyMatch(end -> OUTSIDE.contains(end.node())
                                    && !listed.json().has(end.node()))) {
                outward.add(link.path());
            } else if (ends.size() != 2) {
                throw new InputException(
                        link.path() + ": has " + Wording.count(ends.size(), "endpoint") + ", and must have two");
            } else {
                Attributes attributes = annotations(link)
                        .put("aPort", ends.get(0).port())
                        .put("bPort", ends.get(1).port());
                links.add(new RawGraph.Link(
                        null, ends.get(0).node(), ends.get(1).node(), RawGraph.Direction.TWO_WAY, attributes));
            }
        }
        outward.report("links that lead out of the lab are left out", warnings);
        return new RawGraph("containerlab", nodes, links);
    }

    /** The format has no costs or coordinates of its own, but users may put anything under these two keys. */
    private static Attributes annotations(JsonPart element) {
        return element.get("vars").addTo(element.get("labels").addTo(new Attributes(element.path())));
    }

    private static End end(JsonPart end) {
        if (end.json().isObject()) {
            return new End(end.get("node").requiredText(), end.get("interface").text());
        }
        String[] parts = end.requiredText().split(":", 2);
        if (parts.length < 2 || parts[0].isBlank()) {
            throw new InputException(
                    end.path() + ": expected NODE:INTERFACE, not " + Wording.quote(end.requiredText()));
        }
        return new End(parts[0].strip(), parts[1]);
    }
}
