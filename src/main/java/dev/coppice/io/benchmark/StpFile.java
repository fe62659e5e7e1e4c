package dev.coppice.io.benchmark;

import dev.coppice.solver.graph.Graph;

/**
 * What a SteinLib STP or PACE file holds. Vertices count from 0 here and from 1 in the file.
 *
 * @param graph the edges in the file's order, parallel ones included and loops left out
 * @param prizes by vertex: infinite for a terminal or root, and zero for a vertex that the file does not mention
 * @param prizeCollecting whether the file has a {@code TP} or {@code RootP} line
 * @param coordinates x and y of each vertex in turn, or none unless the file places every vertex
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared as a whole.
public record StpFile(Graph graph, double[] prizes, boolean prizeCollecting, double[] coordinates) {}
