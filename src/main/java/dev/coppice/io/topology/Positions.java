package dev.coppice.io.topology;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.Names;
import dev.coppice.io.topology.raw.Quantity;
import dev.coppice.io.topology.raw.RawGraph;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where the nodes lie: on the globe if the file allows that reading, and otherwise in a plane. */
final class Positions {
    private static final double EARTH_RADIUS_KM = 6371.0088;

    record Position(double x, double y) {
        boolean fitsGlobe() {
            return Math.abs(x) <= 360 && Math.abs(y) <= 90;
        }
    }

    private final Map<String, Position> byNode = new HashMap<>();
    private final boolean onGlobe;

    Positions(List<RawGraph.Node> nodes) {
        collect(nodes, Names.LONGITUDE, Names.LATITUDE);
        if (byNode.isEmpty()) {
            collect(nodes, List.of("x"), List.of("y"));
        }
        boolean inPixels = byNode.isEmpty();
        if (inPixels) {
            collect(nodes, List.of("pixelx"), List.of("pixely"));
        }
        onGlobe = !inPixels && byNode.values().stream().allMatch(Position::fitsGlobe);
    }

    boolean areOnGlobe() {
        return onGlobe;
    }

    /** Longitude and latitude, if they are known. */
    @Nullable
    Position onGlobe(String node) {
        return onGlobe ? byNode.get(node) : null;
    }

    /** To two decimals; on the globe, along the great circle in kilometres. */
    @Nullable
    Double distance(String from, String to) {
        Position a = byNode.get(from);
        Position b = byNode.get(to);
        if (a == null || b == null) {
            return null;
        }
        return Math.rint(100 * (onGlobe ? greatCircleKm(a, b) : Math.hypot(a.x() - b.x(), a.y() - b.y()))) / 100;
    }

    private static double greatCircleKm(Position a, Position b) {
        double across = Math.sin(Math.toRadians(a.x() - b.x()) / 2);
        double along = Math.sin(Math.toRadians(a.y() - b.y()) / 2);
        double haversine =
                along * along + Math.cos(Math.toRadians(a.y())) * Math.cos(Math.toRadians(b.y())) * across * across;
        return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(1, haversine)));
    }

    private void collect(List<RawGraph.Node> nodes, List<String> xKeys, List<String> yKeys) {
        for (RawGraph.Node node : nodes) {
            Double x = coordinate(node.attributes(), xKeys);
            Double y = coordinate(node.attributes(), yKeys);
            if (x != null && y != null) {
                byNode.put(node.id(), new Position(x, y));
            }
        }
    }

    private static @Nullable Double coordinate(Attributes node, List<String> keys) {
        String text = node.text(keys);
        return text == null || Quantity.isAbsent(text) ? null : node.number(keys);
    }
}
