package dev.coppice.planner.plugin;

import dev.coppice.planner.spi.TreeMove;
import dev.coppice.planner.spi.TreeView;
import dev.coppice.plugin.PluginFaults;
import java.util.Objects;
import java.util.Set;

/** A plug-in's move, whose failure is reported and costs only that proposal. */
record GuardedMove(String name, TreeMove move) implements TreeMove {
    static TreeMove of(TreeMove move) {
        return new GuardedMove(move.name(), move);
    }

    @Override
    public Set<String> propose(TreeView tree) {
        try {
            // The copy runs whatever the plug-in has left to be computed lazily, and refuses a null id.
            return Set.copyOf(Objects.requireNonNull(move.propose(tree), "the proposal is null"));
        } catch (Throwable fault) {
            PluginFaults.report(name, "failed to propose a tree: " + PluginFaults.describe(fault));
            return Set.of();
        }
    }
}
