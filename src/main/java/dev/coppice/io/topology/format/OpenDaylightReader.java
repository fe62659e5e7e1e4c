package dev.coppice.io.topology.format;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.RawGraph;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads OpenDaylight's {@code network-topology}, the draft from which RFC 8345 grew. */
final class OpenDaylightReader {
    private static final Pattern SWITCH = Pattern.compile("openflow:(\\d{1,20})");

    private OpenDaylightReader() {}

    static boolean recognises(JsonPart document) {
        return holder(document).items("topology").stream().anyMatch(topology -> topology.has("topology-id"));
    }

    static RawGraph read(JsonPart document, @Nullable String layer, Consumer<String> warnings) {
        JsonPart topology = IetfReader.choose(holder(document).list("topology"), "topology-id", layer);
        RawGraph graph = IetfReader.readNetwork("OpenDaylight JSON", topology, warnings);
        List<RawGraph.Link> links = new ArrayList<>();
        Mentions toHosts = new Mentions();
        for (RawGraph.Link link : graph.links()) {
            if (isHost(link.from()) || isHost(link.to())) {
                toHosts.add(link.attributes().place());
            } else {
                links.add(SWITCH.matcher(link.from()).matches() ? withPortNumbers(link) : link);
            }
        }
        toHosts.report("links to hosts are left out", warnings);
        List<RawGraph.Node> nodes =
                graph.nodes().stream().filter(node -> !isHost(node.id())).toList();
        for (RawGraph.Node node : nodes) {
            Matcher datapath = SWITCH.matcher(node.id());
            if (datapath.matches()) {
                node.attributes().put("device", "of:%016x".formatted(new BigInteger(datapath.group(1))));
            }
        }
        return new RawGraph(graph.format(), nodes, links);
    }

    private static JsonPart holder(JsonPart document) {
        JsonPart data = document.has("data") ? document.get("data") : document;
        return data.has("network-topology") ? data.get("network-topology") : data;
    }

    private static boolean isHost(String node) {
        return node.startsWith("host:");
    }

    /** A port is written "openflow:1:2". Each direction has its source port as its id, so neither id is the cable's. */
    private static RawGraph.Link withPortNumbers(RawGraph.Link link) {
        Attributes attributes = link.attributes().blank().put("oper-status", "up");
        link.attributes().byKey().forEach((key, value) -> {
            boolean isPort = key.equals("aport") || key.equals("bport");
            attributes.put(value.name(), isPort ? value.text().replaceFirst("^openflow:\\d+:", "") : value.text());
        });
        return new RawGraph.Link(null, link.from(), link.to(), link.direction(), attributes);
    }
}
