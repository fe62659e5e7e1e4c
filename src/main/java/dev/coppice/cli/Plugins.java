package dev.coppice.cli;

import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.export.Exporters;
import dev.coppice.planner.plugin.InstalledMoves;
import dev.coppice.plugin.PluginFaults;
import dev.coppice.plugin.PluginFolder;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Loads the plug-ins for whichever command follows. That is before its flags are parsed, since they may name a format. */
final class Plugins {
    private static final String CONFIG = "--config";

    private Plugins() {}

    static void load(String[] args, PrintWriter err) {
        PluginFaults.tellTo(message -> err.println("coppice: warning: " + message));
        Settings.peek(Setting.PLUGINS, configFile(args))
                .map(Path::of)
                .or(Plugins::usualFolder)
                .map(PluginFolder::new)
                .filter(folder -> !folder.isEmpty())
                .ifPresent(folder -> {
                    InstalledMoves.install(folder);
                    Exporters.install(folder);
                    folder.listing().forEach(line -> err.println("coppice: " + line));
                });
    }

    private static Optional<Path> usualFolder() {
        return Optional.ofNullable(System.getProperty("coppice.home"))
                .map(home -> Path.of(home, "plugins"))
                .filter(Files::exists);
    }

    private static @Nullable Path configFile(String[] args) {
        for (int i = 0; i < args.length; i++) {
            if (args[i].equals(CONFIG) && i + 1 < args.length) {
                return Path.of(args[i + 1]);
            }
            if (args[i].startsWith(CONFIG + "=")) {
                return Path.of(args[i].substring(CONFIG.length() + 1));
            }
        }
        return null;
    }
}
