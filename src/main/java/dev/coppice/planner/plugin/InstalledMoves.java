package dev.coppice.planner.plugin;

import dev.coppice.planner.spi.TreeMove;
import dev.coppice.plugin.PluginFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The moves of the class path and of the plug-in folder. */
public final class InstalledMoves {
    /** Metrics count the planner's own moves under these names. */
    static final List<String> BUILT_IN = List.of(
            "key-path-exchange",
            "key-vertex-elimination",
            "vertex-insertion",
            "optional-members",
            "forest-exchange",
            "tree-splitting",
            "tree-removal",
            "vertex-switch",
            "shake",
            "swinging-forest");

    private static volatile List<TreeMove> fromFolder = List.of();

    private InstalledMoves() {}

    /** Takes the moves of a folder, in place of any earlier folder's. */
    public static void install(PluginFolder folder) {
        List<String> taken = new ArrayList<>(BUILT_IN);
        onClassPath().map(TreeMove::name).forEach(taken::add);
        fromFolder = folder.load(TreeMove.class, "move", GuardedMove::of, TreeMove::name, taken);
    }

    /** None of them throws. */
    public static List<TreeMove> all() {
        return Stream.concat(onClassPath(), fromFolder.stream()).toList();
    }

    private static Stream<TreeMove> onClassPath() {
        return ServiceLoader.load(TreeMove.class).stream()
                .map(ServiceLoader.Provider::get)
                .map(GuardedMove::of);
    }
}
