package dev.coppice.io.topology.format;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.RawGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the answers of ONOS to {@code GET /onos/v1/devices} and {@code /links}. */
final class OnosReader {
    /** A named port, as in "[eth1](3)" or "[eth1]". */
    private static final Pattern NAMED_PORT = Pattern.compile("\\[(.*)](?:\\((\\d+)\\))?");

    private OnosReader() {}

    static boolean recognises(JsonPart document) {
        return document.has("devices")
                || document.list("links").stream()
                        .anyMatch(link -> link.get("src").json().isObject());
    }

    static RawGraph read(JsonPart document, Consumer<String> warnings) {
        List<RawGraph.Node> nodes = new ArrayList<>();
        for (JsonPart device : document.list("devices")) {
            Attributes attributes = new Attributes(device.path())
                    .put("oper-status", device.get("available").text());
            nodes.add(new RawGraph.Node(
                    device.get("id").requiredText(), device.get("annotations").addTo(attributes)));
        }
        List<RawGraph.Link> links = new ArrayList<>();
        Mentions toHosts = new Mentions();
        for (JsonPart link : document.list("links")) {
            if (link.get("src").has("host") || link.get("dst").has("host")) {
                toHosts.add(link.path());
            } else {
                links.add(link(link));
            }
        }
        toHosts.report("links to hosts are left out", warnings);
        return new RawGraph("ONOS JSON", nodes, links);
    }

    private static RawGraph.Link link(JsonPart link) {
        JsonPart annotations = link.get("annotations");
        Attributes attributes = new Attributes(link.path())
                .put("aPort", port(link.get("src")))
                .put("bPort", port(link.get("dst")))
                .put("oper-status", link.get("state").text())
                // The first holds, so this displaces the annotation itself, whose name has no unit.
                .put("latency (ns)", annotations.get("latency").text());
        return new RawGraph.Link(
                null,
                link.get("src").get("device").requiredText(),
                link.get("dst").get("device").requiredText(),
                RawGraph.Direction.ONE_WAY,
                annotations.addTo(attributes));
    }

    private static @Nullable String port(JsonPart end) {
        String port = end.get("port").text();
        Matcher named = NAMED_PORT.matcher(port == null ? "" : port);
        return named.matches() ? Objects.requireNonNullElse(named.group(2), named.group(1)) : port;
    }
}
