package dev.coppice.io.topology.raw;

import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.text.Normalizer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The attributes of a node or link. Names are matched without regard to case, spaces or punctuation. */
public final class Attributes {
    private static final Pattern OUTER_SPACE =
            Pattern.compile("^[\\s\\h\\u200b\\ufeff]+|(?<![\\s\\h\\u200b\\ufeff])[\\s\\h\\u200b\\ufeff]++$");

    /** One attribute, under the name that the file gave it. */
    public record Value(String name, String text) {}

    private final String place;
    private final Numerals numerals;
    private final Map<String, Value> values = new LinkedHashMap<>();

    /** The place is how an error names the node or link, such as "line 7". */
    public Attributes(String place) {
        this(place, Numerals.PLAIN);
    }

    public Attributes(String place, Numerals numerals) {
        this.place = place;
        this.numerals = numerals;
    }

    public static String keyOf(String name) {
        StringBuilder key = new StringBuilder(name.length());
        name.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(c -> key.appendCodePoint(c == 'µ' || c == 'μ' ? 'u' : c));
        return key.toString();
    }

    /** Makes texts that look the same equal. */
    public static String tidy(String text) {
        return Normalizer.normalize(OUTER_SPACE.matcher(text).replaceAll(""), Normalizer.Form.NFC);
    }

    /** A blank value counts as none, and of two values under one name the first holds. */
    public Attributes put(String name, @Nullable String text) {
        String tidy = text == null ? "" : tidy(text);
        if (!tidy.isEmpty()) {
            values.putIfAbsent(keyOf(name), new Value(tidy(name), tidy));
        }
        return this;
    }

    /** The same place and style of numbers, with no values yet. */
    public Attributes blank() {
        return new Attributes(place, numerals);
    }

    public String place() {
        return place;
    }

    public Map<String, Value> byKey() {
        return Collections.unmodifiableMap(values);
    }

    /** The text under the first of these keys that is there. */
    public @Nullable String text(List<String> keys) {
        Value value = first(keys);
        return value == null ? null : value.text();
    }

    public @Nullable String text(String key) {
        return text(List.of(key));
    }

    public String required(String name) {
        String text = text(keyOf(name));
        if (text == null) {
            throw error(Wording.quote(name) + " is missing");
        }
        return text;
    }

    public @Nullable Double number(List<String> keys) {
        Value value = first(keys);
        return value == null ? null : number(value, value.text());
    }

    public boolean isNumber(String digits) {
        return numerals.parse(digits).isPresent();
    }

    /** Reads the digits in a value, which may be only a part of it. */
    public double number(Value value, String digits) {
        return numerals.parse(digits).orElseThrow(() -> error(value, "is not a number"));
    }

    public InputException error(Value value, String cause) {
        return error(Wording.quote(value.name()) + " is " + Wording.quote(value.text()) + ", which " + cause);
    }

    public InputException error(String cause) {
        return new InputException(place + ": " + cause);
    }

    private @Nullable Value first(List<String> keys) {
        return keys.stream()
                .map(values::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
