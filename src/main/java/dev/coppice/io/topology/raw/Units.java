package dev.coppice.io.topology.raw;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The size of a unit as it is written, in milliseconds, Mbit/s or kilometres. Null for an unknown one. */
public final class Units {
    private static final Pattern RATE = Pattern.compile("(?i)(?<prefix>kilo|mega|giga?|tera|[kmgt])?(?<binary>i)?"
            + "(?:(?<base>bits?|bytes?|octets?|[bo])(?<time>p?s|/s|(/|per)sec(ond)?|e|ethernet)?|(?<=g)e)?");
    private static final Pattern BITS_OR_BYTES = Pattern.compile("[kKmMgGtT]?B([sS]|/S|/SEC)?");
    private static final Pattern SEPARATORS = Pattern.compile("[\\h_.-]");

    private Units() {}

    /** People write 10GB for ten gigabits, and a sheet in capitals has lost the letter that would tell. */
    public static boolean couldBeBitsOrBytes(String unit) {
        return BITS_OR_BYTES.matcher(unit).matches();
    }

    public static boolean isBytes(String unit) {
        Matcher rate = RATE.matcher(SEPARATORS.matcher(unit).replaceAll(""));
        if (!rate.matches() || rate.group("base") == null) {
            return false;
        }
        String time = rate.group("time");
        return rate.group("base").matches("(?i)byte.*|o.*")
                || (rate.group("base").equals("B") && time != null && time.matches("ps|/s.*|per.*"));
    }

    static @Nullable BigDecimal megabitsPerSecond(String unit) {
        Matcher rate = RATE.matcher(SEPARATORS.matcher(unit).replaceAll(""));
        if (!rate.matches() || (rate.group("prefix") == null && rate.group("base") == null)) {
            return null;
        }
        String prefix = rate.group("prefix");
        int power = prefix == null ? 0 : 1 + "kmgt".indexOf(Character.toLowerCase(prefix.charAt(0)));
        return BigDecimal.valueOf(rate.group("binary") == null ? 1000 : 1024)
                .pow(power)
                .multiply(BigDecimal.valueOf(isBytes(unit) ? 8 : 1))
                .scaleByPowerOfTen(-6);
    }

    static @Nullable BigDecimal milliseconds(String unit) {
        return switch (singular(unit)) {
            case "ns", "nsec", "nanosecond" -> new BigDecimal("1e-6");
            case "us", "usec", "microsecond", "microsec", "micro" -> new BigDecimal("1e-3");
            case "ms", "msec", "millisecond", "millisec", "milli" -> BigDecimal.ONE;
            case "s", "sec", "second" -> new BigDecimal("1e3");
            default -> null;
        };
    }

    static @Nullable BigDecimal kilometres(String unit) {
        return switch (singular(unit).replace("metre", "meter")) {
            case "km", "kilometer" -> BigDecimal.ONE;
            case "m", "meter" -> new BigDecimal("1e-3");
            case "cm", "centimeter" -> new BigDecimal("1e-5");
            case "mi", "mile" -> new BigDecimal("1.609344");
            case "kft" -> new BigDecimal("0.3048");
            case "yd", "yard" -> new BigDecimal("9.144e-4");
            case "ft", "foot", "feet" -> new BigDecimal("3.048e-4");
            case "in", "inch", "inche" -> new BigDecimal("2.54e-5");
            default -> null;
        };
    }

    private static String singular(String unit) {
        String key = Attributes.keyOf(unit);
        return key.length() > 2 && key.endsWith("s") ? key.substring(0, key.length() - 1) : key;
    }
}
