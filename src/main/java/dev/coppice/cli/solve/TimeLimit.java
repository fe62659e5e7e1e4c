package dev.coppice.cli.solve;

import dev.coppice.text.Wording;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time such as {@code 200ms}, {@code 0.5s}, {@code 2m} or {@code 1h}. A bare number is in seconds. */
final class TimeLimit implements ITypeConverter<Duration> {
    private static final Pattern FORM = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+) *(ms|s|sec|m|min|h|)");
    private static final Duration LONGEST = Duration.ofDays(365);

    @Override
    public Duration convert(String text) {
        Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new TypeConversionException(Wording.quote(text) + " is not a time such as 200ms, 10s, 5m or 1h");
        }
        double unitNanos = switch (parts.group(2)) {
            case "ms" -> 1e6;
            case "m", "min" -> 60e9;
            case "h" -> 3600e9;
            default -> 1e9;
        };
        double nanos = Double.parseDouble(parts.group(1)) * unitNanos;
        if (nanos < 1 || nanos > LONGEST.toNanos()) {
            throw new TypeConversionException(Wording.quote(text) + " must be above zero and at most a year");
        }
        return Duration.ofNanos((long) nanos);
    }
}
