package dev.coppice.planner.check;

import dev.coppice.text.Wording;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the id that a wrong one was meant to be, in a time that hardly grows with their number. */
public final class KnownIds {
    /** One slip leaves the start or the end of an id as it was, so the right one is near in one of the two orders. */
    private static final int NEIGHBOURS = 40;

    private static final Pattern DECORATION = Pattern.compile("[^\\p{L}\\p{N}]|(?<!\\d)0+(?=\\d)");

    private final Map<String, String> byEssence = new HashMap<>();
    private final List<String> forwards;
    private final List<String> backwards;

    public KnownIds(Collection<String> ids) {
        forwards = ids.stream().sorted().toList();
        backwards = ids.stream().map(KnownIds::reversed).sorted().toList();
        forwards.forEach(id -> byEssence.putIfAbsent(essence(id), id));
    }

    public Optional<String> nearest(String unknown) {
        return Optional.ofNullable(byEssence.get(essence(unknown)))
                .or(() -> Wording.nearest(
                        unknown,
                        Stream.concat(
                                        around(unknown, forwards),
                                        around(reversed(unknown), backwards).map(KnownIds::reversed))
                                .distinct()
                                .toList()));
    }

    /** Without letter case, spaces, punctuation and leading zeros. */
    private static String essence(String id) {
        return DECORATION.matcher(id).replaceAll("").toLowerCase(Locale.ROOT);
    }

    private static Stream<String> around(String id, List<String> sorted) {
        int place = Math.abs(Collections.binarySearch(sorted, id));
        return sorted.subList(Math.max(0, place - NEIGHBOURS), Math.min(sorted.size(), place + NEIGHBOURS)).stream();
    }

    private static String reversed(String id) {
        return new StringBuilder(id).reverse().toString();
    }
}
