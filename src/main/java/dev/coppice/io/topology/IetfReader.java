package dev.coppice.io.topology;

import dev.coppice.io.text.InputException;
import dev.coppice.io.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the JSON form of RFC 8345's network model, with the metrics of RFC 8346 and the attributes of RFC 8795. */
final class IetfReader {
    private static final double MEGABITS_PER_BYTE = 8e-6;

    private IetfReader() {}

    static boolean recognises(JsonPart document) {
        return !networks(document).isEmpty();
    }

    static RawGraph read(JsonPart document, @Nullable String layer, Consumer<String> warnings) {
        JsonPart network = choose(networks(document), layer);
        List<RawGraph.Node> nodes = new ArrayList<>();
        for (JsonPart node : network.list("node")) {
            Attributes attributes = node.attributes();
            node.get("l3-node-attributes").addTo(attributes);
            node.get("te").get("te-node-attributes").addTo(attributes);
            nodes.add(new RawGraph.Node(node.get("node-id").requiredText(), isUp(node), attributes));
        }
        List<RawGraph.Link> links = new ArrayList<>();
        Mentions loose = new Mentions();
        for (JsonPart link : network.list("link")) {
            if (link.get("source").has("source-node") && link.get("destination").has("dest-node")) {
                links.add(link(link));
            } else {
                loose.add(link.path());
            }
        }
        loose.report("links with an end missing are left out", warnings);
        return new RawGraph("RFC 8345 JSON", nodes, links);
    }

    private static List<JsonPart> networks(JsonPart document) {
        JsonPart data = document.has("data") ? document.get("data") : document;
        JsonPart holder = data.has("networks") ? data.get("networks") : data;
        return holder.get("network").json().isContainerNode() ? holder.list("network") : List.of();
    }

    private static JsonPart choose(List<JsonPart> networks, @Nullable String layer) {
        List<JsonPart> fitting = networks.stream()
                .filter(network -> layer == null
                        ? networks.size() == 1 || !network.list("link").isEmpty()
                        : layer.equals(network.get("network-id").text()))
                .toList();
        if (fitting.size() != 1) {
            String ids = networks.stream()
                    .map(network -> Wording.quote(network.get("network-id").requiredText()))
                    .collect(Collectors.joining(", "));
            throw new InputException("holds the networks " + ids + "; choose one of them with --layer");
        }
        return fitting.get(0);
    }

    private static RawGraph.Link link(JsonPart link) {
        JsonPart engineering = link.get("te").get("te-link-attributes");
        Attributes attributes = link.attributes()
                .put("aPort", link.get("source").get("source-tp").text())
                .put("bPort", link.get("destination").get("dest-tp").text())
                .put("delay (us)", engineering.get("te-delay-metric").text())
                .put(
                        "capacity (Mbps)",
                        megabits(engineering
                                .get("max-link-bandwidth")
                                .get("te-bandwidth")
                                .get("generic")));
        return new RawGraph.Link(
                attributes.text("linkid"),
                link.get("source").get("source-node").requiredText(),
                link.get("destination").get("dest-node").requiredText(),
                RawGraph.Direction.ONE_WAY,
                isUp(link),
                engineering.addTo(link.get("l3-link-attributes").addTo(attributes)));
    }

    private static @Nullable Boolean isUp(JsonPart element) {
        String status =
                Objects.requireNonNullElse(element.get("te").get("oper-status").text(), "unknown");
        return status.equalsIgnoreCase("unknown") ? null : status.equalsIgnoreCase("up");
    }

    /** The model's bandwidth is in bytes a second: decimal, hexadecimal, or a hexadecimal float such as 0x1p10. */
    private static @Nullable String megabits(JsonPart bandwidth) {
        String text = bandwidth.text();
        if (text == null) {
            return null;
        }
        try {
            double bytes = Double.parseDouble(text.matches("(?i)0x[^p]*") ? text + "p0" : text);
            return Wording.number(bytes * MEGABITS_PER_BYTE);
        } catch (NumberFormatException e) {
            throw new InputException(
                    bandwidth.path() + ": " + Wording.quote(text) + " is not a number of bytes a second", e);
        }
    }
}
