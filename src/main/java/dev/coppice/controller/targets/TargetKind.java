package dev.coppice.controller.targets;

import dev.coppice.controller.runtime.ControlContext;
import dev.coppice.deployment.Settings;
import picocli.CommandLine.Model.CommandSpec;

/**
 * One choice on the command line of {@code control}. It is found by {@link java.util.ServiceLoader}, and its picocli
 * options join the command's.
 */
public interface TargetKind {
    /** The option that chooses this kind, such as {@code --openflow}. */
    String option();

    /**
     * The target that the options and settings describe. It reaches no device yet.
     *
     * @throws dev.coppice.text.InputException if a setting is wrong
     */
    Target configure(Settings settings, CommandSpec command, ControlContext context);
}
