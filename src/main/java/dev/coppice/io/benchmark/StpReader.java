package dev.coppice.io.benchmark;

import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;

/**
 * Reads SteinLib's STP format, its prize-collecting form from the 11th DIMACS Challenge, and the form of PACE 2018.
 * Keywords may be in any letter case, and the header line may be missing. Sections that say nothing about the problem are
 * passed over; one that would change it, such as degree limits, is refused.
 */
public final class StpReader {
    private static final int MOST_VERTICES = 10_000_000;
    private static final int MOST_EDGES = 50_000_000;
    private static final int UNSTATED = -1;
    private static final Set<String> UNSUPPORTED_SECTIONS = Set.of("maximumdegrees", "nodeweights", "obstacles");

    private final StpLines lines;
    private final IntList ends = new IntList();
    private double[] costs = new double[16];
    private double[] prizes = new double[0];
    private double[] coordinates = new double[0];
    private boolean prizeCollecting;

    private StpReader(String text) {
        lines = new StpLines(text);
    }

    /** Whether a text has the header line or opens a section, as no other format here does. */
    public static boolean recognises(String text) {
        StpLines lines = new StpLines(text);
        for (int line = 0; line < 100 && lines.nextLine(); line++) {
            if (lines.is("33D32945") || lines.is("section")) {
                return true;
            }
        }
        return false;
    }

    /**
     * Reads a whole file. It may have no terminals.
     *
     * @throws InputException with the line and the cause, if it is malformed or cut short
     */
    public static StpFile read(String text) {
        return new StpReader(text).readSections();
    }

    private StpFile readSections() {
        boolean begun = false;
        while (lines.nextLine() && !lines.is("eof")) {
            if (lines.is("section")) {
                begun = true;
                readSection(lines.nextWord() ? lines.word() : "");
            } else if (begun) {
                throw lines.fault("expected SECTION or EOF, not " + Wording.quote(lines.word()));
            }
        }
        if (prizes.length == 0) {
            throw lines.fault("the file ends without a SECTION Graph");
        }
        Graph graph = Graph.of(prizes.length, ends.toArray(), Arrays.copyOf(costs, ends.size() / 2));
        boolean placed = Arrays.stream(coordinates).noneMatch(Double::isNaN);
        return new StpFile(graph, prizes, prizeCollecting, placed ? coordinates : new double[0]);
    }

    private void readSection(String title) {
        String name = title.toLowerCase(Locale.ROOT);
        switch (name) {
            case "graph" -> readGraph();
            case "terminals" -> readTerminals();
            case "coordinates" -> readCoordinates();
            default -> {
                if (UNSUPPORTED_SECTIONS.contains(name)) {
                    throw lines.fault("problems with a SECTION " + title + " are not supported");
                }
                while (nextIn(Wording.quote(title))) {
                    // Nothing here bears on the problem.
                }
            }
        }
    }

    private void readGraph() {
        int stated = UNSTATED;
        int found = 0;
        while (nextIn("Graph")) {
            if (lines.is("e")) {
                readEdge();
                found++;
            } else if (lines.is("nodes") && prizes.length == 0) {
                prizes = new double[lines.integer("Nodes", 1, MOST_VERTICES)];
            } else if (lines.is("edges")) {
                stated = lines.integer("Edges", 0, MOST_EDGES);
            } else if (lines.is("a") || lines.is("arcs")) {
                throw lines.fault("directed arcs are not supported; give undirected edges as E lines");
            } else {
                throw unexpected("one Nodes line, Edges, E or END");
            }
            lines.expectLineEnd();
        }
        checkCount("Edges", stated, found == stated, found);
    }

    private void readEdge() {
        int a = vertex();
        int b = vertex();
        double cost = lines.amount("the edge's cost");
        int edge = ends.size() / 2;
        if (edge == MOST_EDGES) {
            throw lines.fault("the graph is over the limit of " + MOST_EDGES + " edges");
        }
        if (a != b) {
            costs = edge < costs.length ? costs : Arrays.copyOf(costs, 2 * edge);
            costs[edge] = cost;
            ends.add(a);
            ends.add(b);
        }
    }

    private void readTerminals() {
        int stated = UNSTATED;
        int found = 0;
        int roots = 0;
        while (nextIn("Terminals")) {
            if (lines.is("terminals")) {
                stated = lines.integer("Terminals", 0, MOST_VERTICES);
            } else if (lines.is("tp")) {
                readPrize();
                found++;
            } else if (lines.is("t") || lines.is("root") || lines.is("rootp")) {
                prizeCollecting |= lines.is("rootp");
                found += lines.is("t") ? 1 : 0;
                roots += lines.is("t") ? 0 : 1;
                prizes[vertex()] = Double.POSITIVE_INFINITY;
            } else {
                throw unexpected("Terminals, T, TP, Root, RootP or END");
            }
            lines.expectLineEnd();
        }
        // Published files differ on whether a root counts.
        checkCount("Terminals", stated, stated >= found && stated <= found + roots, found);
    }

    private void readPrize() {
        prizeCollecting = true;
        int vertex = vertex();
        double prize = lines.amount("the prize");
        if (prizes[vertex] > 0 && prizes[vertex] != prize && Double.isFinite(prizes[vertex])) {
            throw lines.fault(
                    "vertex " + (vertex + 1) + " has the prize " + Wording.number(prizes[vertex]) + " already");
        }
        prizes[vertex] = Math.max(prizes[vertex], prize);
    }

    private void readCoordinates() {
        coordinates = new double[2 * prizes.length];
        Arrays.fill(coordinates, Double.NaN);
        while (nextIn("Coordinates")) {
            if (lines.is("dd") || lines.is("ddd")) {
                int vertex = vertex();
                coordinates[2 * vertex] = lines.number("the x coordinate");
                coordinates[2 * vertex + 1] = lines.number("the y coordinate");
            }
        }
    }

    private int vertex() {
        if (prizes.length == 0) {
            throw lines.fault("a vertex comes before the Nodes line of SECTION Graph");
        }
        return lines.integer("a vertex", 1, prizes.length) - 1;
    }

    /** Moves to the next line of a section, and returns false at its END. */
    private boolean nextIn(String section) {
        if (!lines.nextLine()) {
            throw lines.fault("the file ends inside SECTION " + section + "; is it cut short?");
        }
        if (lines.is("section")) {
            throw lines.fault("SECTION " + section + " has no END");
        }
        return !lines.is("end");
    }

    private void checkCount(String keyword, int stated, boolean agrees, int found) {
        if (stated != UNSTATED && !agrees) {
            throw lines.fault("the section says " + keyword + " " + stated + " but lists " + found);
        }
    }

    private InputException unexpected(String expected) {
        return lines.fault("expected " + expected + ", not " + Wording.quote(lines.word()));
    }
}
