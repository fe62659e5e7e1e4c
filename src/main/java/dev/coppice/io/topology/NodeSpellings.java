package dev.coppice.io.topology;

import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.text.Wording;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the nodes of a list of links that go by two names. A router's neighbours may know it as R2.example.net while it
 * calls itself r2. Only two rows that describe one cable, port for port, are taken as proof of that.
 */
final class NodeSpellings {
    /** A domain, or the serial number that CDP adds. */
    private static final Pattern SUFFIX = Pattern.compile("(?s)(?<=.)(\\.\\p{L}.*|\\(\\w+\\))$");

    private NodeSpellings() {}

    /** The name to use for each of the others. */
    static Map<String, String> proven(List<Cable> cables) {
        Map<List<String>, Cable> byEnds = new HashMap<>();
        Map<String, String> names = new LinkedHashMap<>();
        Set<String> ownNames = cables.stream().map(cable -> cable.a().node()).collect(Collectors.toSet());
        for (Cable cable : cables) {
            if (cable.hasPorts()) {
                Cable mirror = byEnds.get(key(cable.b(), cable.a()));
                byEnds.put(key(cable.a(), cable.b()), cable);
                if (mirror != null) {
                    names.put(cable.b().node(), mirror.a().node());
                    names.put(mirror.b().node(), cable.a().node());
                }
            }
        }
        // Two names that each have rows of their own may be two routers in different domains.
        names.keySet().removeAll(ownNames);
        return names;
    }

    static boolean hasAlike(Collection<String> nodes) {
        return nodes.stream().map(NodeSpellings::stem).distinct().count() < nodes.size();
    }

    static void warnOfAlike(Collection<String> nodes, Consumer<String> warnings) {
        Map<String, String> spellings = new HashMap<>();
        Mentions alike = new Mentions();
        for (String node : nodes) {
            spellings.putIfAbsent(node.toLowerCase(Locale.ROOT), node);
        }
        for (String node : nodes) {
            String other =
                    spellings.getOrDefault(stem(node), spellings.getOrDefault(node.toLowerCase(Locale.ROOT), node));
            if (!other.equals(node)) {
                alike.add(Wording.quote(other) + " and " + Wording.quote(node));
            }
        }
        alike.report("ids that differ only in letter case or a domain are different nodes", warnings);
    }

    private static List<String> key(Cable.End from, Cable.End to) {
        return List.of(
                stem(from.node()),
                InterfaceNames.position(String.valueOf(from.port())),
                stem(to.node()),
                InterfaceNames.position(String.valueOf(to.port())));
    }

    /** Equal for all spellings of a node. */
    static String stem(String node) {
        return SUFFIX.matcher(node).replaceFirst("").toLowerCase(Locale.ROOT);
    }
}
