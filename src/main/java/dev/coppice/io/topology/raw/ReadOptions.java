package dev.coppice.io.topology.raw;

import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about a file that the file leaves open.
 *
 * @param cost the attribute of the links that is their cost
 * @param layer the network, sheet or list to take from a file that has several
 * @param columns a table's own name for each field
 * @param headerLine the line of a table's header, or 0 if it has none
 * @param units the unit of numbers that state none
 * @param states the meanings of words for a status, by their keys
 * @param endsByIndex whether the links of node-link JSON count the nodes, as opposed to naming them
 * @param defaultCapacityMbps for the links that state no capacity
 * @param msPerKm gives the links that state no delay one from their length
 */
public record ReadOptions(
        @Nullable String cost,
        @Nullable String layer,
        Map<String, String> columns,
        @Nullable Integer headerLine,
        Map<Quantity, String> units,
        Map<String, ElementState> states,
        @Nullable Boolean endsByIndex,
        @Nullable Double defaultCapacityMbps,
        @Nullable Double msPerKm) {
    public static final List<String> FIELDS =
            List.of("a", "b", "aPort", "bPort", "link", "cost", "delay", "capacity", "status", "tags", "risks");
    public static final ReadOptions USUAL = parse(name -> null);

    /**
     * Reads the options as the command and the route take them.
     *
     * @param option gives the text of the option with a name, or null
     * @throws InputException with the option's name and the cause
     */
    public static ReadOptions parse(Source option) {
        Map<String, String> columns = pairs(option, "columns", field -> oneOf(field, FIELDS));
        String cost = columns.remove("cost");
        if (cost != null && option.text("cost") != null) {
            throw new InputException("--cost and --columns both name the cost; give it once");
        }
        String ends = option.text("ends");
        try {
            return new ReadOptions(
                    cost == null ? option.text("cost") : cost,
                    option.text("layer"),
                    columns,
                    headerLine(option.text("header")),
                    units(option),
                    states(option),
                    ends == null ? null : oneOf(ends, List.of("id", "index")).equals("index"),
                    measure(option, "default-capacity", Quantity.CAPACITY, "10G"),
                    measure(option, "delay-per-km", Quantity.DELAY, "5us"));
        } catch (IllegalArgumentException e) {
            throw new InputException("--ends: " + e.getMessage(), e);
        }
    }

    /** Where the options' texts come from. */
    public interface Source {
        @Nullable
        String text(String option);
    }

    private static @Nullable Integer headerLine(@Nullable String text) {
        if (text == null) {
            return null;
        }
        if (!text.matches("(?i)none|\\d{1,6}")) {
            throw new InputException("--header: " + Wording.quote(text) + " is neither a line's number nor none");
        }
        return text.equalsIgnoreCase("none") ? 0 : Integer.parseInt(text);
    }

    /** The unit is required, since a bare 5 or 10 would more often mean microseconds or gigabits than the usual units. */
    private static @Nullable Double measure(Source option, String name, Quantity quantity, String example) {
        String text = option.text(name);
        if (text == null) {
            return null;
        }
        String digits = Quantity.digitsOf(text);
        String unit = text.substring(digits.length()).strip();
        double number = Numerals.PLAIN.parse(digits).orElse(-1);
        BigDecimal size = Units.couldBeBitsOrBytes(unit) ? null : quantity.sizeOf(unit);
        if (number <= 0 || size == null) {
            throw new InputException("--%s: %s is not a %s with its unit, such as %s"
                    .formatted(name, Wording.quote(text), quantity, example));
        }
        return BigDecimal.valueOf(number).multiply(size).doubleValue();
    }

    private static Map<Quantity, String> units(Source option) {
        List<String> names =
                Arrays.stream(Quantity.values()).map(Quantity::toString).toList();
        Map<Quantity, String> units = new LinkedHashMap<>();
        pairs(option, "units", name -> oneOf(name, names)).forEach((name, unit) -> {
            Quantity quantity = Quantity.valueOf(name.toUpperCase(Locale.ROOT));
            if (quantity.sizeOf(unit) == null || Units.couldBeBitsOrBytes(unit)) {
                throw new InputException("--units: %s is not a unit of %s such as %s"
                        .formatted(Wording.quote(unit), name, quantity.usualUnit()));
            }
            units.put(quantity, unit);
        });
        return units;
    }

    private static Map<String, ElementState> states(Source option) {
        try {
            return pairs(option, "states", Attributes::keyOf).entrySet().stream()
                    .collect(Collectors.toMap(Map.Entry::getKey, word -> ElementState.named(word.getValue())));
        } catch (IllegalArgumentException e) {
            throw new InputException("--states: " + e.getMessage(), e);
        }
    }

    /** Reads "a=From,b=To". A comma that no other pair follows belongs to the value. */
    private static Map<String, String> pairs(Source option, String name, UnaryOperator<String> key) {
        Map<String, String> pairs = new LinkedHashMap<>();
        String text = option.text(name);
        try {
            for (String pair : text == null ? new String[0] : text.split(",(?=[^,=]*+=)", -1)) {
                String[] sides = pair.split("=", 2);
                if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
                    throw new IllegalArgumentException(Wording.quote(pair) + " is not of the form NAME=VALUE");
                }
                if (pairs.put(key.apply(sides[0].strip()), Attributes.tidy(sides[1])) != null) {
                    throw new IllegalArgumentException(Wording.quote(sides[0]) + " is given twice");
                }
            }
        } catch (IllegalArgumentException e) {
            throw new InputException("--" + name + ": " + e.getMessage(), e);
        }
        return pairs;
    }

    private static String oneOf(String word, List<String> known) {
        return known.stream()
                .filter(word::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        Wording.quote(word) + " is unknown; " + Wording.suggest(word, known)));
    }
}
