package dev.coppice.io.topology.table;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.EndColumn;
import dev.coppice.io.topology.raw.EndColumn.Side;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The columns of a list of links that hold its two nodes and their ports; -1 for a port that it lacks. */
record Ends(int a, int b, int aPort, int bPort) {
    private static final int MOST_CANDIDATES = 100;

    private record Candidate(int column, String key, Side side, int rank) {}

    /**
     * Null if the header does not name both nodes.
     *
     * @param chosen the user's column for some of the fields
     */
    static @Nullable Ends in(List<String> header, Map<String, Integer> chosen) {
        Candidate first = null;
        Candidate second = null;
        List<Candidate> nodes = candidates(header, false, chosen, "a", "b");
        for (Candidate one : nodes) {
            for (Candidate other : nodes) {
                if (arePair(one, other)
                        && (first == null || second == null || misfit(one, other) < misfit(first, second))) {
                    first = one;
                    second = other;
                }
            }
        }
        if (first == null || second == null) {
            return chosen.containsKey("a") || chosen.containsKey("b") ? null : ofInterfaces(header);
        }
        List<Candidate> ports = candidates(header, true, chosen, "aPort", "bPort");
        List<Integer> unmarked = new ArrayList<>(ports.stream()
                .filter(port -> port.side() == Side.UNMARKED)
                .map(Candidate::column)
                .toList());
        // A port's name never agrees with its id, so both ends take the kind of column that both have.
        List<Candidate> alike = ports.stream()
                .filter(port -> ports.stream().anyMatch(other -> areAlike(port, other)))
                .toList();
        boolean isChosen = chosen.containsKey("aPort") || chosen.containsKey("bPort");
        List<Candidate> marked = isChosen || alike.isEmpty() ? ports : alike;
        int aPort = best(marked, Side.FIRST);
        int bPort = best(marked, Side.SECOND);
        if (aPort < 0 && !unmarked.isEmpty() && (bPort >= 0 || unmarked.size() == 2 || first.side() == Side.UNMARKED)) {
            aPort = unmarked.remove(0);
        }
        if (bPort < 0 && aPort >= 0 && !unmarked.isEmpty()) {
            bPort = unmarked.get(0);
        }
        return new Ends(first.column(), second.column(), aPort, bPort);
    }

    boolean contains(int column) {
        return column == a || column == b || column == aPort || column == bPort;
    }

    /** Batfish's tables give an end's node and port in one cell. */
    private static @Nullable Ends ofInterfaces(List<String> header) {
        List<String> keys = header.stream().map(Attributes::keyOf).toList();
        Ends ends = new Ends(keys.indexOf("interface"), keys.indexOf("remoteinterface"), -1, -1);
        return ends.a < 0 || ends.b < 0 ? null : ends;
    }

    /** As in "source, target", "device, neighbor", "local device, device id" and "node, node". */
    private static boolean arePair(Candidate first, Candidate second) {
        return switch (second.side()) {
            case FIRST -> false;
            case SECOND -> first.side() != Side.SECOND;
            case UNMARKED ->
                first.key().startsWith("local")
                        || (first.key().equals(second.key()) && first.column() < second.column());
        };
    }

    /** Two columns with the same noun belong together, as "Device A" and "Device B" do beside "Source". */
    private static int misfit(Candidate first, Candidate second) {
        int unmarked = first.side() == Side.UNMARKED || second.side() == Side.UNMARKED ? 1 : 0;
        return first.rank()
                + second.rank()
                + unmarked
                + (first.rank() == second.rank() ? 0 : EndColumn.LAST_RESORT / 2);
    }

    private static boolean areAlike(Candidate one, Candidate other) {
        return one.rank() == other.rank()
                && one.side() != other.side()
                && one.side() != Side.UNMARKED
                && other.side() != Side.UNMARKED;
    }

    private static int best(List<Candidate> ports, Side side) {
        return ports.stream()
                .filter(port -> port.side() == side)
                .min(Comparator.comparingInt(Candidate::rank))
                .map(Candidate::column)
                .orElse(-1);
    }

    private static List<Candidate> candidates(
            List<String> header, boolean ports, Map<String, Integer> chosen, String firstField, String secondField) {
        int preferred = -10 * EndColumn.LAST_RESORT;
        List<Candidate> found = new ArrayList<>();
        if (chosen.containsKey(firstField)) {
            found.add(new Candidate(chosen.get(firstField), "", Side.FIRST, preferred));
        }
        if (chosen.containsKey(secondField)) {
            found.add(new Candidate(chosen.get(secondField), "", Side.SECOND, preferred));
        }
        for (int column = 0; column < header.size() && found.size() < MOST_CANDIDATES; column++) {
            String key = Attributes.keyOf(header.get(column));
            EndColumn end = EndColumn.of(key);
            if (end != null && end.isPort() == ports && !chosen.containsValue(column)) {
                found.add(new Candidate(column, key, end.side(), end.rank()));
            }
        }
        return found;
    }
}
