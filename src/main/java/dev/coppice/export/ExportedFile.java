package dev.coppice.export;

import dev.coppice.text.Wording;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.UUID;
import java.util.regex.Pattern;

/** A text file with a plain name, which cannot lead out of the folder that it is written to. */
public record ExportedFile(String name, String content) {
    private static final Pattern SAFE = Pattern.compile("[\\w%][\\w%.~-]{0,254}");
    private static final int LONGEST_STEM = 200;

    public ExportedFile {
        if (!SAFE.matcher(name).matches()) {
            throw new IllegalArgumentException(Wording.quote(name) + " is not a plain file name");
        }
    }

    /** A file named after a node or group, with a suffix such as ".json". */
    public static ExportedFile of(String id, String suffix, String content) {
        return new ExportedFile(stem(id) + suffix, content);
    }

    /** An id with its odd characters percent-encoded, so that different ids give different names. */
    public static String stem(String id) {
        StringBuilder stem = new StringBuilder();
        byte[] bytes = id.getBytes(StandardCharsets.UTF_8);
        for (byte code : bytes) {
            boolean plain = code > 0
                    && (Character.isLetterOrDigit(code)
                            || code == '_'
                            || (!stem.isEmpty() && (code == '-' || code == '.')));
            stem.append(
                    plain
                            ? Character.toString(code)
                            : "%" + HexFormat.of().withUpperCase().toHexDigits(code));
        }
        return stem.length() <= LONGEST_STEM
                ? stem.toString()
                : stem.substring(0, LONGEST_STEM - 40) + "~" + UUID.nameUUIDFromBytes(bytes);
    }
}
