package dev.coppice.io.benchmark;

import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.regex.Pattern;

/** Walks the lines of an STP file and the words on them, without making a string of each. */
final class StpLines {
    /** Sums of a million such costs stay far from overflow, and one of them is still an exact integer. */
    private static final double LARGEST_AMOUNT = 1e15;

    private static final int MOST_PLAIN_DIGITS = 15;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private final String text;
    private int line;
    private int wordStart;
    private int position;

    StpLines(String text) {
        this.text = text;
    }

    /** Moves to the first word of the next line that has one, and returns false at the end of the text. */
    boolean nextLine() {
        do {
            while (line > 0 && !atLineEnd()) {
                position++;
            }
            if (position >= text.length()) {
                return false;
            }
            if (line++ > 0) {
                position += text.startsWith("\r\n", position) ? 2 : 1;
            }
        } while (!nextWord());
        return true;
    }

    /** Moves to the next word of this line, if there is one before any comment. */
    boolean nextWord() {
        while (!atLineEnd() && isBlank(text.charAt(position))) {
            position++;
        }
        wordStart = position;
        while (!atLineEnd() && !isBlank(text.charAt(position)) && text.charAt(position) != '#') {
            position++;
        }
        return position > wordStart;
    }

    /** Whether the word is this keyword, in any letter case. */
    boolean is(String keyword) {
        return position - wordStart == keyword.length()
                && text.regionMatches(true, wordStart, keyword, 0, keyword.length());
    }

    String word() {
        return text.substring(wordStart, position);
    }

    /** Reads the next word as a finite number. */
    double number(String what) {
        if (!nextWord()) {
            throw fault(what + " is missing");
        }
        long digits = 0;
        int end = wordStart;
        while (end < position && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            digits = 10 * digits + (text.charAt(end++) - '0');
        }
        if (end == position && end - wordStart <= MOST_PLAIN_DIGITS) {
            return (double) digits;
        }
        if (position - wordStart > 400 || !DECIMAL.matcher(word()).matches()) {
            String hint = word().contains(",") ? "; write decimals with a point, and no thousands separator" : "";
            throw fault(what + " must be a number, not " + Wording.quote(word()) + hint);
        }
        double value = Double.parseDouble(word());
        if (Math.abs(value) > LARGEST_AMOUNT) {
            throw fault(what + " " + Wording.quote(word()) + " is over the limit of 1e15");
        }
        return value;
    }

    /** Reads a cost or prize. */
    double amount(String what) {
        double value = number(what);
        if (value < 0) {
            throw fault(what + " must not be negative, but is " + word());
        }
        return Math.abs(value);
    }

    int integer(String what, int least, int most) {
        double value = number(what);
        if (value < least || value > most || value != Math.rint(value)) {
            throw fault(what + " must be a whole number from " + least + " to " + most + ", not " + word());
        }
        return (int) value;
    }

    void expectLineEnd() {
        if (nextWord()) {
            throw fault("unexpected " + Wording.quote(word()) + " at the end of the line");
        }
    }

    InputException fault(String cause) {
        return new InputException("line " + line + ": " + cause);
    }

    private boolean atLineEnd() {
        return position >= text.length() || text.charAt(position) == '\n' || text.charAt(position) == '\r';
    }

    private static boolean isBlank(char c) {
        return c <= ' ' || (c > '~' && Character.isSpaceChar(c));
    }
}
