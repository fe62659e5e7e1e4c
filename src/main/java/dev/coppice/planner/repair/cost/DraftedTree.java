package dev.coppice.planner.repair.cost;

import dev.coppice.solver.steiner.tree.Tree;

/** A tree under repair, whose bandwidth the ledger does not hold meanwhile. */
public record DraftedTree(Tree tree, double bandwidthMbps, int priority) {}
