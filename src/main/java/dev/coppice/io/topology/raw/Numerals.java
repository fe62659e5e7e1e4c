package dev.coppice.io.topology.raw;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** How a file writes its numbers. */
public enum Numerals {
    /** As programs do. */
    PLAIN('.', ""),
    /** 1,234.5 */
    DECIMAL_POINT('.', ","),
    /** 1.234,5 */
    DECIMAL_COMMA(',', ".");

    private static final int LONGEST = 64;
    private static final Pattern WHOLE_NUMBER = Pattern.compile("^(\\d+)[.,]0+$");
    private static final Pattern CURRENCY = Pattern.compile("^\\p{Sc}\\h?|\\h?\\p{Sc}$");

    private final char decimalMark;
    private final Pattern number;

    Numerals(char decimalMark, String groupMark) {
        this.decimalMark = decimalMark;
        String grouped =
                groupMark.isEmpty() ? "" : "[1-9]\\d{0,2}([%s'’\\h]\\d{2,3})*[%<s'’\\h]\\d{3}|".formatted(groupMark);
        number = Pattern.compile(
                "[-+−]?((%s\\d+)([%s]\\d*)?|[%<s]\\d+)([eE][-+]?\\d+)?".formatted(grouped, decimalMark));
    }

    /** An id or a port as it was meant, where a spreadsheet has saved 3 as 3.0. */
    public static String whole(String text) {
        return WHOLE_NUMBER.matcher(text).replaceFirst("$1");
    }

    public OptionalDouble parse(String written) {
        String text = CURRENCY.matcher(written).replaceFirst("");
        if (text.length() > LONGEST || !number.matcher(text).matches()) {
            return OptionalDouble.empty();
        }
        StringBuilder plain = new StringBuilder();
        for (char c : text.replace('−', '-').toCharArray()) {
            if (c == decimalMark) {
                plain.append('.');
            } else if (Character.isLetterOrDigit(c) || c == '-') {
                plain.append(c);
            }
        }
        // Adding zero turns -0 into 0.
        double value = Double.parseDouble(plain.toString()) + 0.0;
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
