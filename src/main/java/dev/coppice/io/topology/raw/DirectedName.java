package dev.coppice.io.topology.raw;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The name of a measure that holds for one direction of a link, such as "reverse_cost" or "Delay A-B (ms)".
 *
 * @param measure the name without its word for the direction
 */
public record DirectedName(String measure, boolean isReverse) {
    private static final String ARROW = "[\\h_>→-]{0,4}(?:to|2)?[\\h_-]?";
    private static final List<Pattern> REVERSE = around("reverse|rev|return|backward|bwd|[bz]" + ARROW + "a");
    private static final List<Pattern> FORWARD = around("forward|fwd|a" + ARROW + "[bz]");
    private static final int LONGEST = 80;

    /** Null for a name that states no direction. */
    public static @Nullable DirectedName of(String name, Predicate<String> isMeasure) {
        if (name.length() > LONGEST || isMeasure.test(name)) {
            return null;
        }
        String reverse = without(REVERSE, name, isMeasure);
        if (reverse != null) {
            return new DirectedName(reverse, true);
        }
        String forward = without(FORWARD, name, isMeasure);
        return forward == null ? null : new DirectedName(forward, false);
    }

    private static @Nullable String without(List<Pattern> places, String name, Predicate<String> isMeasure) {
        for (Pattern place : places) {
            Matcher word = place.matcher(name);
            while (word.find()) {
                String rest = Attributes.tidy(name.substring(0, word.start()) + " " + name.substring(word.end()));
                if (isMeasure.test(rest)) {
                    return rest;
                }
            }
        }
        return null;
    }

    private static List<Pattern> around(String word) {
        return List.of(
                Pattern.compile("(?i)^(?:" + word + ")[\\h_.-]*"),
                Pattern.compile("(?i)[\\h_.(-]*(?:" + word + ")\\)?(?!\\p{L})[\\h_-]*"));
    }
}
