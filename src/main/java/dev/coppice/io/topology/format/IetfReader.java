package dev.coppice.io.topology.format;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.Names;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads the JSON form of RFC 8345's network model, with what RFC 8346, RFC 8795, RFC 8944 and OpenROADM add to it. */
final class IetfReader {
    private static final List<String> STATES =
            List.of("admin-status", "oper-status", "administrative-state", "operational-state", "lifecycle-state");

    private IetfReader() {}

    static boolean recognises(JsonPart document) {
        return !networks(document).isEmpty();
    }

    static RawGraph read(JsonPart document, @Nullable String layer, Consumer<String> warnings) {
        return readNetwork("RFC 8345 JSON", choose(networks(document), "network-id", layer), warnings);
    }

    /** The one with links, or the one that the user asked for. */
    static JsonPart choose(List<JsonPart> networks, String idField, @Nullable String layer) {
        List<JsonPart> fitting = networks.stream()
                .filter(network -> layer == null
                        ? networks.size() == 1 || !network.list("link").isEmpty()
                        : layer.equals(network.get(idField).text()))
                .toList();
        if (fitting.size() != 1) {
            String ids = networks.stream()
                    .map(network -> Wording.quote(network.get(idField).requiredText()))
                    .collect(Collectors.joining(", "));
            throw new InputException("holds the networks " + ids + "; choose one of them with --layer");
        }
        return fitting.get(0);
    }

    static RawGraph readNetwork(String format, JsonPart network, Consumer<String> warnings) {
        List<RawGraph.Node> nodes = new ArrayList<>();
        Map<List<String>, JsonPart> ports = new HashMap<>();
        for (JsonPart node : network.list("node")) {
            String id = node.get("node-id").requiredText();
            JsonPart engineering = node.get("te").get("te-node-attributes");
            Attributes attributes = node.get("l3-node-attributes").addTo(node.attributes());
            addStates("node ", node.get("te"), attributes);
            nodes.add(new RawGraph.Node(id, engineering.addTo(attributes)));
            for (JsonPart port : node.list("termination-point")) {
                ports.put(Arrays.asList(id, port.get("tp-id").text()), port);
            }
        }
        List<RawGraph.Link> links = new ArrayList<>();
        Mentions loose = new Mentions();
        Mentions listed = new Mentions();
        for (JsonPart link : network.list("link")) {
            if (link.get("source").has("source-node") && link.get("destination").has("dest-node")) {
                links.add(link(link, ports, listed));
            } else {
                loose.add(link.path());
            }
        }
        loose.report("links with an end missing are left out", warnings);
        listed.report("a bandwidth that is a list, as for optical channels, gives no capacity", warnings);
        return new RawGraph(format, nodes, links);
    }

    private static List<JsonPart> networks(JsonPart document) {
        JsonPart data = document.has("data") ? document.get("data") : document;
        JsonPart holder = data.has("networks") ? data.get("networks") : data;
        return holder.get("network").json().isContainerNode() ? holder.list("network") : List.of();
    }

    private static RawGraph.Link link(JsonPart link, Map<List<String>, JsonPart> ports, Mentions listed) {
        String from = link.get("source").get("source-node").requiredText();
        String to = link.get("destination").get("dest-node").requiredText();
        String fromPort = link.get("source").get("source-tp").text();
        String toPort = link.get("destination").get("dest-tp").text();
        JsonPart engineering = link.get("te").get("te-link-attributes");
        JsonPart bandwidth =
                engineering.get("max-link-bandwidth").get("te-bandwidth").get("generic");
        boolean isList = String.valueOf(bandwidth.text()).contains(",");
        if (isList) {
            listed.add(link.path());
        }
        Attributes attributes = link.addTo(new Attributes(link.path()).put("tags", tags(link, engineering)))
                .put("aPort", fromPort)
                .put("bPort", toPort)
                .put("delay (us)", engineering.get("te-delay-metric").text())
                .put("capacity (bytes/s)", isList ? null : decimal(bandwidth))
                .put("delay (us)", link.get("l2-link-attributes").get("delay").text())
                .put(
                        "capacity (Gbps)",
                        link.get("l2-link-attributes").get("rate").text())
                .put("risks", engineering.get("te-srlgs").get("value").text());
        addFibre(link.get("OMS-attributes").get("span").list("link-concatenation"), attributes);
        addStates("link ", link.get("te"), attributes);
        // A link carries nothing through a port that is disabled.
        addPortStates("source ", ports.get(Arrays.asList(from, fromPort)), attributes);
        addPortStates("target ", ports.get(Arrays.asList(to, toPort)), attributes);
        return new RawGraph.Link(
                attributes.text("linkid"),
                from,
                to,
                RawGraph.Direction.ONE_WAY,
                engineering.addTo(link.get("l3-link-attributes").addTo(attributes)));
    }

    /** The link's own tags, and those of its mask. That is in hexadecimal bytes, as in 00:00:00:05, or a plain number. */
    private static @Nullable String tags(JsonPart link, JsonPart engineering) {
        JsonPart group = engineering.get("administrative-group");
        String text = group.text();
        if (text == null) {
            return null;
        }
        boolean isNumber = group.json().isNumber();
        String digits = text.replaceFirst("(?i)^0x", "").replace(":", "");
        if (!digits.matches(isNumber ? "\\d{1,20}" : "\\p{XDigit}{0,512}")) {
            throw new InputException(group.path() + ": " + Wording.quote(text) + " is not a mask such as 00:00:00:05");
        }
        return AdminGroups.tags(AdminGroups.bitsOf(new BigInteger("0" + digits, isNumber ? 10 : 16)))
                + Objects.toString(link.attributes().text(Names.TAGS), "");
    }

    private static void addPortStates(String end, @Nullable JsonPart port, Attributes link) {
        if (port != null) {
            addStates(end, port, link);
            addStates(end + "port ", port.get("te"), link);
        }
    }

    private static void addStates(String prefix, JsonPart element, Attributes attributes) {
        STATES.forEach(name -> attributes.put(prefix + name, element.get(name).text()));
    }

    /** OpenROADM lists the stretches of a fibre, each with its risk group and its length in metres. */
    private static void addFibre(List<JsonPart> stretches, Attributes link) {
        link.put(
                "risks",
                stretches.stream()
                        .map(stretch -> stretch.get("SRLG-Id").text())
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining(",")));
        stretches.stream()
                .map(stretch -> decimal(stretch.get("SRLG-length")))
                .filter(Objects::nonNull)
                .map(BigDecimal::new)
                .reduce(BigDecimal::add)
                .ifPresent(metres -> link.put("length (m)", metres.toPlainString()));
    }

    /** The models allow decimal, hexadecimal, and a hexadecimal float such as 0x1p10. */
    private static @Nullable String decimal(JsonPart number) {
        String text = number.text();
        if (text == null) {
            return null;
        }
        try {
            return Wording.number(Double.parseDouble(text.matches("(?i)0x[^p]*") ? text + "p0" : text));
        } catch (NumberFormatException e) {
            throw new InputException(number.path() + ": " + Wording.quote(text) + " is not a number", e);
        }
    }
}
