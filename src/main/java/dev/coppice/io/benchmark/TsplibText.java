package dev.coppice.io.benchmark;

import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A TSPLIB file split into its {@code KEY : value} lines and its sections, all under upper-case names. */
final class TsplibText {
    private static final Pattern KEYWORD = Pattern.compile("([A-Za-z]\\w*+)\\s*+:?\\s*+(.*)", Pattern.DOTALL);

    private record Entry(String value, int line) {}

    private final Map<String, Entry> entries = new HashMap<>();
    private final Map<String, TsplibSection> sections = new HashMap<>();

    TsplibText(String text) {
        TsplibSection open = null;
        Iterator<String> lines = text.lines().map(String::strip).iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String line = lines.next();
            Matcher keyword = KEYWORD.matcher(line);
            if (line.equalsIgnoreCase("EOF")) {
                break;
            }
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            if (keyword.matches()) {
                open = add(keyword.group(1).toUpperCase(Locale.ROOT), keyword.group(2), number);
            } else if (open != null) {
                open.append(line, number);
            } else {
                throw new InputException("line " + number + ": expected a keyword, not " + Wording.quote(line));
            }
        }
    }

    private @Nullable TsplibSection add(String key, String rest, int line) {
        if (sections.containsKey(key) || (entries.containsKey(key) && !key.equals("COMMENT"))) {
            throw new InputException("line " + line + ": " + key + " is given twice");
        }
        if (!key.endsWith("_SECTION")) {
            entries.put(key, new Entry(rest, line));
            return null;
        }
        TsplibSection section = new TsplibSection(key, line);
        section.append(rest, line);
        sections.put(key, section);
        return section;
    }

    boolean has(String key) {
        return entries.containsKey(key) || sections.containsKey(key);
    }

    boolean says(String key, String value) {
        return has(key) && entry(key).value().equalsIgnoreCase(value);
    }

    int count(String key, int most) {
        Entry entry = entry(key);
        int count = entry.value().matches("\\d{1,9}") ? Integer.parseInt(entry.value()) : 0;
        if (count < 1 || count > most) {
            throw new InputException("line %d: %s must be a whole number from 1 to %d, not %s"
                    .formatted(entry.line(), key, most, Wording.quote(entry.value())));
        }
        return count;
    }

    <E extends Enum<E>> E choice(String key, E[] choices) {
        Entry entry = entry(key);
        List<String> names = Arrays.stream(choices).map(Enum::name).toList();
        int index = names.indexOf(entry.value().toUpperCase(Locale.ROOT));
        if (index < 0) {
            throw new InputException("line %d: %s %s is not supported; %s"
                    .formatted(entry.line(), key, Wording.quote(entry.value()), Wording.suggest(entry.value(), names)));
        }
        return choices[index];
    }

    TsplibSection section(String name) {
        return required(sections.get(name), name);
    }

    private Entry entry(String key) {
        return required(entries.get(key), key);
    }

    private static <T> T required(@Nullable T part, String name) {
        if (part == null) {
            throw new InputException(name + " is missing");
        }
        return part;
    }
}
