package dev.coppice.cli.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Places a forest that comes without coordinates: each tree in rings around its centre, and the trees on a grid. */
final class RadialLayout {
    /** From the centre of one tree to the next. A tree has radius 1. */
    private static final double PITCH = 2.3;

    private final Map<Integer, List<Integer>> neighbours = new HashMap<>();
    private final Map<Integer, Integer> parents = new HashMap<>();
    private final Map<Integer, Integer> depths = new HashMap<>();

    RadialLayout(Answer answer) {
        for (Answer.Edge edge : answer.edges()) {
            neighbours.computeIfAbsent(edge.a(), vertex -> new ArrayList<>()).add(edge.b());
            neighbours.computeIfAbsent(edge.b(), vertex -> new ArrayList<>()).add(edge.a());
        }
    }

    /** The vertices of each tree. */
    List<List<Integer>> trees(List<Integer> vertices) {
        List<List<Integer>> trees = new ArrayList<>();
        Set<Integer> placed = new HashSet<>();
        for (int vertex : vertices) {
            if (!placed.contains(vertex)) {
                List<Integer> tree = walkFrom(vertex);
                placed.addAll(tree);
                trees.add(tree);
            }
        }
        return trees;
    }

    Map<Integer, DrawingHints.Position> place(List<List<Integer>> trees) {
        Map<Integer, DrawingHints.Position> positions = new HashMap<>();
        int columns = (int) Math.ceil(Math.sqrt(trees.size()));
        for (int i = 0; i < trees.size(); i++) {
            int row = i / columns;
            place(walkFrom(centre(trees.get(i))), PITCH * (i % columns), -PITCH * row, positions);
        }
        return positions;
    }

    /** Each subtree gets a wedge in proportion to its leaves. */
    private void place(List<Integer> order, double x, double y, Map<Integer, DrawingHints.Position> positions) {
        Map<Integer, Integer> leaves = new HashMap<>();
        for (int i = order.size() - 1; i > 0; i--) {
            leaves.merge(parent(order.get(i)), leaves.computeIfAbsent(order.get(i), leaf -> 1), Integer::sum);
        }
        int root = order.get(0);
        double anglePerLeaf = 2 * Math.PI / leaves.getOrDefault(root, 1);
        double deepest = depth(order.get(order.size() - 1));
        Map<Integer, Double> freeFrom = new HashMap<>(Map.of(root, 0.0));
        positions.put(root, new DrawingHints.Position(x, y));
        for (int vertex : order.subList(1, order.size())) {
            double wedge = anglePerLeaf * leaves.getOrDefault(vertex, 1);
            double start = freeFrom.getOrDefault(parent(vertex), 0.0);
            freeFrom.put(parent(vertex), start + wedge);
            freeFrom.put(vertex, start);
            double radius = depth(vertex) / deepest;
            double angle = start + wedge / 2;
            positions.put(
                    vertex, new DrawingHints.Position(x + radius * Math.cos(angle), y + radius * Math.sin(angle)));
        }
    }

    /** The middle of a longest path, given the vertices in order of their distance from any one. */
    private int centre(List<Integer> tree) {
        int vertex = walkFrom(tree.get(tree.size() - 1)).get(tree.size() - 1);
        for (int steps = depth(vertex) / 2; steps > 0; steps--) {
            vertex = parent(vertex);
        }
        return vertex;
    }

    /** Breadth first, noting parents and depths. */
    private List<Integer> walkFrom(int root) {
        List<Integer> order = new ArrayList<>(List.of(root));
        parents.put(root, root);
        depths.put(root, 0);
        for (int next = 0; next < order.size(); next++) {
            int vertex = order.get(next);
            for (int neighbour : neighbours.getOrDefault(vertex, List.of())) {
                if (neighbour != parent(vertex)) {
                    parents.put(neighbour, vertex);
                    depths.put(neighbour, depth(vertex) + 1);
                    order.add(neighbour);
                }
            }
        }
        return order;
    }

    private int parent(int vertex) {
        return Objects.requireNonNull(parents.get(vertex));
    }

    private int depth(int vertex) {
        return Objects.requireNonNull(depths.get(vertex));
    }
}
