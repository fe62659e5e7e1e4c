package dev.coppice.io.benchmark;

import dev.coppice.solver.graph.IntList;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.Arrays;
import java.util.BitSet;
import java.util.StringTokenizer;
import java.util.regex.Pattern;

/** The numbers of one section, read in order. Line breaks mean nothing, and serve only to place errors. */
final class TsplibSection {
    private static final double LARGEST_NUMBER = 1e15;
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

    private final String name;
    private final int headingLine;
    private final IntList lineOf = new IntList();
    private double[] numbers = new double[64];
    private int next;

    TsplibSection(String name, int headingLine) {
        this.name = name;
        this.headingLine = headingLine;
    }

    void append(String text, int line) {
        StringTokenizer words = new StringTokenizer(text, " \t\u00a0");
        while (words.hasMoreTokens()) {
            String word = words.nextToken();
            double value = NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
            if (!(Math.abs(value) <= LARGEST_NUMBER)) {
                throw new InputException("line %d: %s in %s is not a number of at most 15 digits"
                        .formatted(line, Wording.quote(word), name));
            }
            if (lineOf.size() == numbers.length) {
                numbers = Arrays.copyOf(numbers, 2 * numbers.length);
            }
            numbers[lineOf.size()] = value;
            lineOf.add(line);
        }
    }

    void expect(long count, String purpose) {
        if (lineOf.size() != count) {
            throw new InputException("line %d: %s has %s, but %s needs %d"
                    .formatted(headingLine, name, Wording.count(lineOf.size(), "number"), purpose, count));
        }
    }

    boolean hasNext() {
        return next < lineOf.size();
    }

    /** Passes over the -1 that ends a list, if it comes next. */
    boolean endsList() {
        if (!hasNext()) {
            throw error(name + " ends without its closing -1");
        }
        boolean ends = numbers[next] == -1;
        next += ends ? 1 : 0;
        return ends;
    }

    double number() {
        return numbers[next++];
    }

    double amount(String what) {
        double value = number();
        if (value < 0) {
            throw error(what + " cannot be negative, as " + Wording.number(value) + " is");
        }
        return value;
    }

    /** Reads a vertex that this section has not named before, and gives its number from zero. */
    int newVertex(BitSet seen, int vertexCount) {
        double value = number();
        if (value != Math.rint(value) || value < 1 || value > vertexCount) {
            throw error("there is no vertex " + Wording.number(value) + "; they run from 1 to " + vertexCount);
        }
        int vertex = (int) value - 1;
        if (seen.get(vertex)) {
            throw error("vertex " + (vertex + 1) + " is listed twice in " + name);
        }
        seen.set(vertex);
        return vertex;
    }

    /** An error at the number that was read last. */
    InputException error(String cause) {
        return new InputException("line " + (next == 0 ? headingLine : lineOf.get(next - 1)) + ": " + cause);
    }
}
