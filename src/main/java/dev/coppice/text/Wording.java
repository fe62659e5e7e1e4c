package dev.coppice.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Pieces of messages for people. */
public final class Wording {
    private static final int LONGEST_QUOTE = 60;
    private static final MathContext SHOWN_DIGITS = new MathContext(12);

    private Wording() {}

    /** A user's text in quotes: shortened, and on one line with no control characters. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().limit(LONGEST_QUOTE).forEach(c -> {
            quoted.append(Character.isISOControl(c) ? "\\u%04x".formatted(c) : Character.toString(c));
        });
        return quoted.append(text.codePointCount(0, text.length()) > LONGEST_QUOTE ? "...\"" : "\"")
                .toString();
    }

    /** A finite number without an exponent, needless zeros or the noise of binary fractions. */
    public static String number(double value) {
        return new BigDecimal(value, SHOWN_DIGITS).stripTrailingZeros().toPlainString();
    }

    /** For example "1 link" or "3 links". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** What to say after an unknown word: the one that was probably meant, or else all the known ones. */
    public static String suggest(String unknown, Collection<String> known) {
        return nearest(unknown, known)
                .map(word -> "did you mean " + quote(word) + "?")
                .orElseGet(() -> "expected one of " + String.join(", ", known));
    }

    /** The known word of which this one is probably a misspelling. */
    public static Optional<String> nearest(String unknown, Collection<String> known) {
        String typed =
                unknown.substring(0, Math.min(unknown.length(), LONGEST_QUOTE)).toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.comparingInt(word -> unlikeness(typed, word)))
                .filter(word -> unlikeness(typed, word) <= Math.min(3, Math.max(1, word.length() / 3)));
    }

    // A forgotten unit, as in "delay" for "delayMs", is as small a slip as one wrong letter.
    private static int unlikeness(String typed, String known) {
        String word = known.toLowerCase(Locale.ROOT);
        int edits = editDistance(typed, word);
        boolean stem =
                Math.min(typed.length(), word.length()) > 2 && (word.startsWith(typed) || typed.startsWith(word));
        return stem ? Math.min(1, edits) : edits;
    }

    /** Insertions, deletions, replacements and swaps of neighbours. */
    private static int editDistance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
