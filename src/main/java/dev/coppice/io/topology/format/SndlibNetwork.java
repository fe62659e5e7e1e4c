package dev.coppice.io.topology.format;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.io.topology.raw.Quantity;
import dev.coppice.io.topology.raw.RawGraph;
import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers what either of SNDlib's forms holds. The library writes 0 for a capacity or a cost that it does not have. */
final class SndlibNetwork {
    static final String CAPACITY = "installed capacity";
    static final String ROUTING_COST = "routing cost";
    static final String SETUP_COST = "setup cost";
    static final String MODULE_COST = "module cost";

    private final List<RawGraph.Node> nodes = new ArrayList<>();
    private final List<Attributes> links = new ArrayList<>();
    private String unit = "MBITPERSEC";

    void unit(String name) {
        unit = name.isEmpty() ? unit : name;
    }

    void addNode(Attributes node) {
        nodes.add(new RawGraph.Node(node.required("id"), node));
        RawGraph.checkSize(nodes.size() + links.size());
    }

    void addLink(Attributes link) {
        links.add(link);
        RawGraph.checkSize(nodes.size() + links.size());
    }

    RawGraph graph(Consumer<String> warnings) {
        boolean inBits = Quantity.CAPACITY.sizeOf(unit) != null;
        boolean hasCosts = links.stream().anyMatch(link -> isPositive(link, ROUTING_COST));
        List<RawGraph.Link> read = new ArrayList<>();
        Mentions unlimited = new Mentions();
        for (Attributes link : links) {
            Attributes used = link.blank();
            if (inBits && isPositive(link, CAPACITY)) {
                used.put("capacity (" + unit + ")", text(link, CAPACITY));
            } else {
                unlimited.add(link.place());
            }
            used.put(ROUTING_COST, hasCosts ? text(link, ROUTING_COST) : null)
                    .put(SETUP_COST, text(link, SETUP_COST))
                    .put(MODULE_COST, text(link, MODULE_COST));
            read.add(new RawGraph.Link(
                    link.text("id"),
                    link.required("source"),
                    link.required("target"),
                    RawGraph.Direction.TWO_WAY,
                    used));
        }
        unlimited.report(
                inBits
                        ? "links with no installed capacity are unlimited"
                        : "capacities are in " + Wording.quote(unit) + ", not in bits, so links are unlimited",
                warnings);
        return new RawGraph("SNDlib", nodes, read);
    }

    private static @Nullable String text(Attributes link, String name) {
        return link.text(Attributes.keyOf(name));
    }

    private static boolean isPositive(Attributes link, String name) {
        Double number = link.number(List.of(Attributes.keyOf(name)));
        return number != null && number != 0;
    }
}
