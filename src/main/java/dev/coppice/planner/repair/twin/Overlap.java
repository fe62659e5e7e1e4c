package dev.coppice.planner.repair.twin;

import static dev.coppice.solver.graph.Graph.NONE;

import dev.coppice.plan.Exposure;
import dev.coppice.planner.state.Topology;
import dev.coppice.solver.graph.Blocks;
import dev.coppice.solver.graph.Graph;
import dev.coppice.solver.graph.IntList;
import dev.coppice.solver.steiner.tree.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Compares the two paths of a viewer that is served twice. Takes time in their lengths. */
final class Overlap {
    /** One needless node or link counts for more than any number of risks. */
    private static final long PER_PART = 1L << 32;

    private final Pair pair;
    private final Topology topology;
    private final PairWorkspace.Footprint first;
    private final IntList vertices = new IntList();
    private final IntList edges = new IntList();
    private final Set<String> risks = new TreeSet<>();

    Overlap(Pair pair) {
        this.pair = pair;
        topology = pair.topology();
        first = pair.workspace().measured();
    }

    static boolean includesNodeOrLink(long overlap) {
        return overlap >= PER_PART;
    }

    /** A measure of the risks that the paths share, and of the nodes and links that some routing would not. */
    long needless(int viewer) {
        compare(viewer);
        if (vertices.isEmpty() && edges.isEmpty()) {
            return risks.size();
        }
        if (!pair.hasOnePlace(viewer)) {
            return (vertices.size() + edges.size()) * PER_PART + risks.size();
        }
        Blocks blocks = pair.blocks();
        first.vertices().clear();
        for (int cut = blocks.cutAbove(pair.vertexOf(0, viewer)); cut != NONE; cut = blocks.cutAbove(cut)) {
            first.vertices().add(cut);
        }
        long parts = 0;
        for (int i = 0; i < vertices.size(); i++) {
            parts += first.vertices().contains(vertices.get(i)) ? 0 : 1;
        }
        for (int i = 0; i < edges.size(); i++) {
            parts += blocks.isBridge(edges.get(i)) ? 0 : 1;
        }
        return parts * PER_PART + risks.size();
    }

    /** All that the paths share, from the sources on, or null if they share nothing. */
    @Nullable
    Exposure exposure(int viewer) {
        compare(viewer);
        if (vertices.isEmpty() && edges.isEmpty() && risks.isEmpty()) {
            return null;
        }
        vertices.reverse();
        edges.reverse();
        List<String> nodes = new ArrayList<>();
        List<String> links = new ArrayList<>();
        vertices.forEach(vertex -> nodes.add(topology.nameOf(vertex)));
        edges.forEach(
                edge -> links.add(topology.linkOf(Graph.forwardArc(edge)).spec().link()));
        return new Exposure(pair.draft(0).members().get(viewer).id(), nodes, links, List.copyOf(risks));
    }

    private void compare(int viewer) {
        Tree tree = pair.treeOf(0, viewer);
        Tree twin = pair.treeOf(1, viewer);
        int end = pair.vertexOf(0, viewer);
        int twinEnd = pair.vertexOf(1, viewer);
        int steps = mark(tree, end);
        if (end == twinEnd) {
            first.vertices().remove(end);
        }
        if (tree.root() == twin.root()) {
            first.vertices().remove(tree.root());
        }
        vertices.clear();
        edges.clear();
        risks.clear();
        for (int vertex = twinEnd; vertex != NONE; vertex = twin.parent(vertex)) {
            if (pair.isByNode() && first.vertices().contains(vertex)) {
                vertices.add(vertex);
            }
            int arc = twin.parentArc(vertex);
            if (arc != NONE && first.edges().contains(Graph.edgeOf(arc))) {
                edges.add(Graph.edgeOf(arc));
            }
            if (arc != NONE && !first.risks().isEmpty()) {
                topology.risks(arc).stream().filter(first.risks()::contains).forEach(risks::add);
            }
        }
        pair.draft(0).budget().spend(steps);
    }

    private int mark(Tree tree, int end) {
        first.clear();
        int steps = 0;
        for (int vertex = end; vertex != NONE; vertex = tree.parent(vertex), steps++) {
            first.vertices().add(vertex);
            int arc = tree.parentArc(vertex);
            if (arc != NONE) {
                first.addEdge(arc, topology);
            }
        }
        return steps;
    }
}
