package dev.coppice.io.topology.format;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads FRR's traffic engineering database, from {@code show isis mpls-te database json} or its OSPF twin. */
final class FrrReader {
    private static final String IPV4 = "ipv4";
    private static final String IPV6 = "ipv6";

    /** One direction of a link. The addresses of its interfaces stand for its ports, whose names the IGP lacks. */
    private record Edge(
            JsonPart json,
            String from,
            @Nullable String to,
            @Nullable String local,
            @Nullable String remote) {
        String family() {
            return local != null && local.contains(":") ? IPV6 : IPV4;
        }
    }

    private FrrReader() {}

    static boolean recognises(JsonPart document) {
        return document.has("ted");
    }

    static RawGraph read(JsonPart document, @Nullable String layer, Consumer<String> warnings) {
        if (layer != null && !layer.equalsIgnoreCase(IPV4) && !layer.equalsIgnoreCase(IPV6)) {
            throw new InputException("has the layers ipv4 and ipv6; choose one of them with --layer");
        }
        Map<String, RawGraph.Node> routers = routers(document.get("ted").list("vertices"));
        List<Edge> edges = document.get("ted").list("edges").stream()
                .filter(edge -> !isDeleted(edge))
                .map(edge -> edge(edge, routers))
                .filter(edge -> layer == null || layer.equalsIgnoreCase(edge.family()))
                .toList();
        Set<List<@Nullable String>> advertised = new HashSet<>();
        edges.forEach(edge -> advertised.add(Arrays.asList(edge.from(), edge.to(), edge.local())));
        List<RawGraph.Link> links = new ArrayList<>();
        Mentions halves = new Mentions();
        for (Edge edge : edges) {
            // A dead router's edges stay until they age out, so the IGP itself uses only what both ends advertise.
            if (edge.to() != null && advertised.contains(Arrays.asList(edge.to(), edge.from(), edge.remote()))) {
                links.add(
                        new RawGraph.Link(null, edge.from(), edge.to(), RawGraph.Direction.ONE_WAY, attributes(edge)));
            } else {
                halves.add(Wording.quote(edge.from() + (edge.local() == null ? "" : " " + edge.local())));
            }
        }
        halves.report("edges that no neighbour confirms, or that are not point-to-point, are left out", warnings);
        warnOfDualStack(edges, warnings);
        return new RawGraph("FRR JSON", List.copyOf(routers.values()), links);
    }

    /** By their vertex ids. A router is called by its host name if it alone has that name, else by its router id. */
    private static Map<String, RawGraph.Node> routers(List<JsonPart> vertices) {
        Map<String, Integer> uses = new HashMap<>();
        vertices.forEach(vertex -> uses.merge(String.valueOf(vertex.get("name").text()), 1, Integer::sum));
        Map<String, RawGraph.Node> routers = new LinkedHashMap<>();
        for (JsonPart vertex : vertices) {
            String name = vertex.get("name").text();
            boolean isOwn = name != null && uses.getOrDefault(name, 0) == 1;
            String id = vertex.attributes()
                    .text(
                            isOwn
                                    ? List.of("name", "routerid", "vertexid")
                                    : List.of("routerid", "routeridv6", "vertexid"));
            Attributes attributes = new Attributes(vertex.path())
                    .put("name", isOwn ? null : name)
                    .put("oper-status", isDeleted(vertex) ? "down" : "up");
            routers.put(vertex.get("vertex-id").requiredText(), new RawGraph.Node(String.valueOf(id), attributes));
        }
        return routers;
    }

    private static Edge edge(JsonPart edge, Map<String, RawGraph.Node> routers) {
        RawGraph.Node from = routers.get(edge.get("local-vertex-id").text());
        RawGraph.Node to = routers.get(edge.get("remote-vertex-id").text());
        Attributes own = edge.get("edge-attributes").attributes();
        return new Edge(
                edge,
                from == null ? edge.path() : from.id(),
                from == null || to == null ? null : to.id(),
                own.text(List.of("localaddress", "localaddressv6", "localidentifier")),
                own.text(List.of("remoteaddress", "remoteaddressv6", "remoteidentifier")));
    }

    private static Attributes attributes(Edge edge) {
        JsonPart engineering = edge.json().get("edge-attributes");
        return new Attributes(edge.json().path())
                .put("aPort", edge.local())
                .put("bPort", edge.remote())
                .put("oper-status", "up")
                .put("metric", edge.json().get("metric").text())
                .put("te-metric", engineering.get("te-metric").text())
                .put("delay (us)", microseconds(engineering))
                .put("capacity (bytes/s)", engineering.get("max-link-bandwidth").text())
                .put("tags", adminGroups(engineering))
                .put(
                        "risks",
                        engineering.list("srlgs").stream()
                                .map(group -> group.get("srlg").requiredText())
                                .collect(Collectors.joining(",")));
    }

    /** A tag for each bit of the mask, and of the extended one that later releases add. */
    private static @Nullable String adminGroups(JsonPart engineering) {
        Double mask = engineering.attributes().number(List.of("admingroup"));
        if (mask == null && !engineering.has("extAdminGroup")) {
            return null;
        }
        return AdminGroups.tags(Stream.concat(
                AdminGroups.bitsOf(BigInteger.valueOf(mask == null ? 0 : mask.longValue() & 0xFFFF_FFFFL)),
                engineering.get("extAdminGroup").items("bitPositions").stream().map(JsonPart::requiredText)));
    }

    /** FRR prints the whole word of RFC 8570, whose top bit says that the delay is anomalous. The delay has 24 bits. */
    private static @Nullable String microseconds(JsonPart engineering) {
        String text = engineering.get("delay").text();
        return text != null && text.matches("\\d{1,10}|-2\\d{9}")
                ? Long.toString(Long.parseLong(text) & 0xFF_FFFF)
                : text;
    }

    private static boolean isDeleted(JsonPart element) {
        return "delete".equalsIgnoreCase(element.get("status").text());
    }

    private static void warnOfDualStack(List<Edge> edges, Consumer<String> warnings) {
        Map<String, Set<String>> families = new LinkedHashMap<>();
        edges.stream()
                .filter(edge -> edge.to() != null && edge.from().compareTo(edge.to()) < 0)
                .forEach(edge -> families.computeIfAbsent(
                                Wording.quote(edge.from() + "-" + edge.to()), ends -> new HashSet<>())
                        .add(edge.family()));
        Mentions both = new Mentions();
        families.forEach((ends, seen) -> {
            if (seen.size() > 1) {
                both.add(ends);
            }
        });
        both.report(
                "an IPv4 and an IPv6 link may be one cable, counted twice; --layer ipv4 or ipv6 takes one kind",
                warnings);
    }
}
