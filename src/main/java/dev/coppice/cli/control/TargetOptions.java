package dev.coppice.cli.control;

import dev.coppice.controller.targets.TargetKind;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Gives {@code control} the options of every kind of target, of which one must be chosen. */
final class TargetOptions implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
        for (TargetKind kind : ServiceLoader.load(TargetKind.class, TargetKind.class.getClassLoader())) {
            command.addMixin(kind.option(), CommandSpec.forAnnotatedObject(kind));
        }
        return command;
    }

    static TargetKind chosen(CommandSpec command) {
        List<TargetKind> kinds = command.mixins().values().stream()
                .map(CommandSpec::userObject)
                .filter(TargetKind.class::isInstance)
                .map(TargetKind.class::cast)
                .toList();
        List<TargetKind> given = kinds.stream()
                .filter(kind -> command.commandLine().getParseResult().hasMatchedOption(kind.option()))
                .toList();
        if (given.size() != 1) {
            throw new ParameterException(
                    command.commandLine(),
                    "give exactly one of "
                            + kinds.stream().map(TargetKind::option).collect(Collectors.joining(", ")));
        }
        return given.get(0);
    }
}
