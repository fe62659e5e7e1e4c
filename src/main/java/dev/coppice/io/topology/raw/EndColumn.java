package dev.coppice.io.topology.raw;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a name says about one end of a link. Such names are a word for the side and a noun, in either order: "Device A",
 * "remote_router", "StartPort".
 *
 * @param rank lower for the noun that is likelier to be meant, where a table has several; equal for equal nouns
 */
public record EndColumn(Side side, boolean isPort, int rank) {
    /** Nouns from here on name an end only where nothing else does. */
    public static final int LAST_RESORT = 1000;

    private static final List<String> FIRST = words("a source src from origin local sidea aside aend enda headend u");
    private static final List<String> SECOND = words("b z target dst dest destination to remote neighbor neighbour"
            + " nbr peer sideb sidez bside zside bend zend endb endz tailend v");
    // Alone, these words could as well head two dates.
    private static final List<String> VAGUE_FIRST = words("start near left head");
    private static final List<String> VAGUE_SECOND = words("end far right tail");
    private static final List<String> NODES =
            words("node device router switch host system sys ne equipment vertex endpoint");
    private static final List<String> PLACES = words("site pop city location");
    private static final List<String> PORTS =
            words("port interface intf intrfce iface int if termination terminations");
    /** Words between the noun and "name", as in "remote_node_object_name". */
    private static final Pattern LONG_NAME =
            Pattern.compile("(%s|%s)?(?:%s)(?:object|sys|system|host|full|short|display)name"
                    .formatted(String.join("|", FIRST), String.join("|", SECOND), String.join("|", NODES)));

    private static final Map<String, EndColumn> BY_KEY = new HashMap<>();

    public enum Side {
        FIRST,
        SECOND,
        /** A bare noun, as "device" is beside "neighbor". */
        UNMARKED
    }

    static {
        // NetBox's import form calls the port "name".
        BY_KEY.put("sideaname", new EndColumn(Side.FIRST, true, 0));
        BY_KEY.put("sidebname", new EndColumn(Side.SECOND, true, 0));
        BY_KEY.put("terminationaparent", new EndColumn(Side.FIRST, false, 0));
        BY_KEY.put("terminationbparent", new EndColumn(Side.SECOND, false, 0));
        FIRST.forEach(word -> BY_KEY.put(word, new EndColumn(Side.FIRST, false, 0)));
        SECOND.forEach(word -> BY_KEY.put(word, new EndColumn(Side.SECOND, false, 0)));
        VAGUE_FIRST.forEach(word -> BY_KEY.put(word, new EndColumn(Side.FIRST, false, 2 * LAST_RESORT)));
        VAGUE_SECOND.forEach(word -> BY_KEY.put(word, new EndColumn(Side.SECOND, false, 2 * LAST_RESORT)));
        defineNouns(NODES, false, 1);
        defineNouns(PLACES, false, LAST_RESORT);
        defineNouns(PORTS, true, 1);
        defineMarked("name", "", false, 100);
        defineMarked("id", "", false, 101);
        BY_KEY.put("end1", new EndColumn(Side.FIRST, false, 102));
        BY_KEY.put("end2", new EndColumn(Side.SECOND, false, 102));
    }

    /** Null for a key that names no end. */
    public static @Nullable EndColumn of(String key) {
        EndColumn usual = BY_KEY.get(key);
        Matcher name = LONG_NAME.matcher(key);
        if (usual != null || !name.matches()) {
            return usual;
        }
        String side = name.group(1);
        return new EndColumn(
                side == null ? Side.UNMARKED : FIRST.contains(side) ? Side.FIRST : Side.SECOND, false, 103);
    }

    private static void defineNouns(List<String> nouns, boolean isPort, int firstRank) {
        int rank = firstRank;
        for (String noun : nouns) {
            for (String suffix : List.of("", "name", "id")) {
                BY_KEY.putIfAbsent(noun + suffix, new EndColumn(Side.UNMARKED, isPort, rank));
                define(List.of("1"), noun, suffix, new EndColumn(Side.FIRST, isPort, rank));
                define(List.of("2"), noun, suffix, new EndColumn(Side.SECOND, isPort, rank));
                defineMarked(noun, suffix, isPort, rank++);
            }
        }
    }

    private static void defineMarked(String noun, String suffix, boolean isPort, int rank) {
        define(FIRST, noun, suffix, new EndColumn(Side.FIRST, isPort, rank));
        define(VAGUE_FIRST, noun, suffix, new EndColumn(Side.FIRST, isPort, rank));
        define(SECOND, noun, suffix, new EndColumn(Side.SECOND, isPort, rank));
        define(VAGUE_SECOND, noun, suffix, new EndColumn(Side.SECOND, isPort, rank));
    }

    private static void define(List<String> sides, String noun, String suffix, EndColumn column) {
        for (String side : sides) {
            BY_KEY.putIfAbsent(side + noun + suffix, column);
            BY_KEY.putIfAbsent(noun + side + suffix, column);
            BY_KEY.putIfAbsent(noun + suffix + side, column);
        }
    }

    private static List<String> words(String text) {
        return List.of(text.split(" "));
    }
}
