package dev.coppice.planner;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The cheapest two trees with node-disjoint paths to each member, by trying all. Links are written as in {@link Scenario}. */
final class BestPair {
    /** A tree as the path to each member, in the letters of its nodes. */
    private record Candidate(List<String> paths, double cost) {}

    private BestPair() {}

    static double cost(List<String> links, char red, char blue, String members) {
        List<Candidate> blues = trees(links, blue, members);
        return trees(links, red, members).stream()
                .flatMapToDouble(first -> blues.stream()
                        .filter(second -> IntStream.range(0, members.length())
                                .allMatch(i -> areApart(
                                        first.paths().get(i), second.paths().get(i))))
                        .mapToDouble(second -> first.cost() + second.cost()))
                .min()
                .orElseThrow();
    }

    private static boolean areApart(String one, String two) {
        String inner = one.substring(one.charAt(0) == two.charAt(0) ? 1 : 0, one.length() - 1);
        return !one.equals(two) && inner.chars().allMatch(node -> two.indexOf(node) < 0);
    }

    /** Each set of links that is a tree from the source through all members. */
    private static List<Candidate> trees(List<String> links, char source, String members) {
        List<Candidate> trees = new ArrayList<>();
        for (int set = 0; set < 1 << links.size(); set++) {
            int chosen = set;
            List<String> used = IntStream.range(0, links.size())
                    .filter(i -> (chosen >> i & 1) == 1)
                    .mapToObj(links::get)
                    .toList();
            Map<Character, String> paths = new HashMap<>(Map.of(source, String.valueOf(source)));
            for (int round = 0; round < used.size(); round++) {
                for (String link : used) {
                    extend(paths, link.charAt(0), link.charAt(1));
                    extend(paths, link.charAt(1), link.charAt(0));
                }
            }
            if (paths.size() == used.size() + 1
                    && members.chars().allMatch(member -> paths.containsKey((char) member))) {
                trees.add(new Candidate(
                        members.chars()
                                .mapToObj(member -> paths.get((char) member))
                                .toList(),
                        used.stream()
                                .mapToDouble(link -> Double.parseDouble(link.substring(2)))
                                .sum()));
            }
        }
        return trees;
    }

    private static void extend(Map<Character, String> paths, char from, char to) {
        if (paths.containsKey(from)) {
            paths.putIfAbsent(to, paths.get(from) + to);
        }
    }
}
