package dev.coppice.io.topology.raw;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A measure of a link, whose unit may stand in the attribute's name, as in "Delay (µs)", or in its value, as in "10G". */
@SuppressWarnings("ImmutableEnumChecker") // The collections are unmodifiable.
public enum Quantity {
    DELAY("ms", "delay latency linkdelay linklatency propagationdelay onewaydelay onewaylatency", Map.of()),
    CAPACITY(
            "Mbit/s",
            "capacity bandwidth bw speed linkcapacity linkbandwidth linkspeed portspeed interfacespeed maxbandwidth"
                    + " maxbw circuitspeed bitrate datarate linerate",
            Map.of("linkspeedraw", "bps", "ifspeed", "bps", "ifhighspeed", "Mbps", "mbps", "Mbps", "gbps", "Gbps")),
    LENGTH(
            "km",
            "dist distance length cablelength linklength fiberlength fibrelength spanlength",
            Map.of("km", "km", "miles", "mi"));

    private static final Pattern WITH_UNIT = Pattern.compile("(.{0,63}[\\d.])\\h*([\\p{L}/]*)");
    private static final Pattern NO_VALUE =
            Pattern.compile("(?i)[-–—∞]|#?n/?a|nan|null|none|unknown|auto|unlimited|\\+?inf(inity)?");
    private static final Pattern UNLIMITED = Pattern.compile("(?i)∞|unlimited|\\+?inf(inity)?");
    private static final Pattern AROUND_UNIT =
            Pattern.compile("(?i)^[\\h_(\\[,:/-]*(in[\\h_]+(?=\\p{L}))?|[\\h)\\]]+$");
    private static final int LONGEST_NAME = 80;

    private final String usualUnit;
    private final List<String> stems;
    private final Map<String, String> unitsOfNames;

    Quantity(String usualUnit, String stems, Map<String, String> unitsOfNames) {
        this.usualUnit = usualUnit;
        this.stems = List.of(stems.split(" "));
        this.unitsOfNames = unitsOfNames;
    }

    /** Whether a text is one of the usual ways to say that there is no value. */
    public static boolean isAbsent(String text) {
        return NO_VALUE.matcher(text).matches();
    }

    /** Whether a text says that there is no limit, and not merely that none is known. */
    public static boolean isUnlimited(String text) {
        return UNLIMITED.matcher(text).matches();
    }

    /** The number in a value, without its unit. */
    public static String digitsOf(String text) {
        Matcher parts = WITH_UNIT.matcher(text);
        return parts.matches() ? parts.group(1) : text;
    }

    public static @Nullable Quantity named(String name) {
        return Arrays.stream(values())
                .filter(quantity -> quantity.unitIn(name) != null)
                .findFirst()
                .orElse(null);
    }

    /** The unit of the events, and of a number that states none. */
    public String usualUnit() {
        return usualUnit;
    }

    /** The unit that an attribute's name states: empty if none, and null if the name is not this quantity's. */
    public @Nullable String unitIn(String name) {
        String key = Attributes.keyOf(name);
        if (unitsOfNames.containsKey(key) || name.length() > LONGEST_NAME) {
            return unitsOfNames.get(key);
        }
        for (String stem : stems) {
            if (key.startsWith(stem)) {
                // The unit is cut from the name and not from its key, since one letter's case tells bytes from bits.
                String rest = Normalizer.normalize(name, Normalizer.Form.NFKC)
                        .replaceFirst("^(\\P{Alnum}*\\p{Alnum}){" + stem.length() + "}", "");
                String unit = AROUND_UNIT.matcher(rest).replaceAll("");
                if (unit.isEmpty() || sizeOf(unit) != null) {
                    return unit;
                }
            }
        }
        return null;
    }

    /** Whether a key is like "length_unit". */
    public boolean isUnitColumn(String key) {
        return (key.endsWith("unit") || key.endsWith("units"))
                && stems.contains(key.substring(0, key.lastIndexOf("unit")));
    }

    /** How many of the usual unit make this one; null if it is not a unit of this quantity. */
    public @Nullable BigDecimal sizeOf(String unit) {
        return switch (this) {
            case DELAY -> Units.milliseconds(unit);
            case CAPACITY -> Units.megabitsPerSecond(unit);
            case LENGTH -> Units.kilometres(unit);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
