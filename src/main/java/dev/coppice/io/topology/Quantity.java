package dev.coppice.io.topology;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A measure of a link, whose unit may stand in the attribute's name, as in "Delay (µs)", or in its value, as in "10G". */
@SuppressWarnings("ImmutableEnumChecker") // The collections are filled once.
enum Quantity {
    DELAY_MS(List.of("delay", "latency", "linkdelay"), Map.of("ns|nsec", -6, "us|usec", -3, "ms|msec|", 0, "s|sec", 3)),
    CAPACITY_MBPS(
            List.of("capacity", "bandwidth", "bw", "speed", "linkcapacity", "linkspeedraw"),
            Map.of(
                    "bps|bits?",
                    -6,
                    "k(bps|bits?|bs)?",
                    -3,
                    "m(bps|bits?|bs)?|",
                    0,
                    "g(bps|bits?|bs|be?|e)?",
                    3,
                    "t(bps|bits?|bs)?",
                    6));

    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,63}[\\d.])\\h*([\\p{L}/]*)");
    private static final Pattern NO_VALUE =
            Pattern.compile("(?i)[-–—]|#?n/?a|nan|null|none|unknown|unlimited|\\+?inf(inity)?");

    private final List<String> stems;
    private final Map<Pattern, Integer> powersOfTen = new HashMap<>();

    Quantity(List<String> stems, Map<String, Integer> powersOfTen) {
        this.stems = stems;
        powersOfTen.forEach((unit, power) -> this.powersOfTen.put(Pattern.compile(unit), power));
    }

    /** Whether a text is one of the usual ways to say that there is no value. */
    static boolean isAbsent(String text) {
        return NO_VALUE.matcher(text).matches();
    }

    /** The number in a value, without its unit. */
    static String digitsOf(String text) {
        Matcher parts = WITH_UNIT.matcher(text);
        return parts.matches() ? parts.group(1) : text;
    }

    boolean lacksUnit(String key) {
        return stems.contains(key);
    }

    boolean isNamedBy(String key) {
        return powerInName(key).isPresent();
    }

    @Nullable
    Double of(Attributes link) {
        for (var entry : link.byKey().entrySet()) {
            Optional<Integer> named = powerInName(entry.getKey());
            Attributes.Value value = entry.getValue();
            if (named.isPresent() && !isAbsent(value.text())) {
                String digits = digitsOf(value.text());
                double number = link.number(value, digits);
                String unit = value.text().substring(digits.length());
                // The case of one letter tells bytes from bits, and it would be lost in the key.
                Optional<Integer> stated =
                        unit.matches("\\h*[kKMGT]?B(/s|ps)?") ? Optional.empty() : power(Attributes.keyOf(unit));
                int power = unit.isEmpty()
                        ? named.get()
                        : stated.orElseThrow(() -> link.error(value, "has an unknown unit"));
                return BigDecimal.valueOf(number).scaleByPowerOfTen(power).doubleValue();
            }
        }
        return null;
    }

    private Optional<Integer> powerInName(String key) {
        // The Topology Zoo's attribute is in bits a second.
        return stems.stream()
                .filter(key::startsWith)
                .flatMap(stem -> power(key.equals("linkspeedraw") ? "bps" : key.substring(stem.length())).stream())
                .findFirst();
    }

    private Optional<Integer> power(String unit) {
        return powersOfTen.entrySet().stream()
                .filter(entry -> entry.getKey().matcher(unit).matches())
                .map(Map.Entry::getValue)
                .findFirst();
    }
}
