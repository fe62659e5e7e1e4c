package dev.coppice.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.cli.control.ApplyCommand;
import dev.coppice.cli.control.ControlCommand;
import dev.coppice.cli.demo.DemoCommand;
import dev.coppice.cli.export.ExportCommand;
import dev.coppice.cli.imports.ImportCommand;
import dev.coppice.cli.lab.LabCommand;
import dev.coppice.cli.replay.ReplayCommand;
import dev.coppice.cli.serve.ServeCommand;
import dev.coppice.cli.solve.SolveCommand;
import dev.coppice.service.config.Logs;
import dev.coppice.text.InputException;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. It is a plain {@code main}, so only the commands that serve pay for starting Quarkus. */
@QuarkusMain
@Command(
        name = "coppice",
        description = "Plans cheap, stable multicast trees for telecom networks.",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        subcommands = {
            DemoCommand.class,
            ServeCommand.class,
            ReplayCommand.class,
            ImportCommand.class,
            ExportCommand.class,
            ControlCommand.class,
            LabCommand.class,
            ApplyCommand.class,
            SolveCommand.class,
            HelpCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // Numbers go into JSON, flows and commands, which take no other digits or decimal marks.
        Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
        Logs.silenceUntilConfigured();
        PrintWriter err = utf8(FileDescriptor.err);
        Plugins.load(args, err);
        CommandLine commandLine = commandLine().setOut(utf8(FileDescriptor.out)).setErr(err);
        int status = commandLine.execute(args);
        commandLine.getOut().flush();
        System.exit(status);
    }

    /** The whole command, for {@link #main} and for tests that capture its output. */
    public static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(Main::reportWrongCall)
                .setExecutionExceptionHandler(Main::reportBadInput);
    }

    // Java 17 would write in the locale's charset, which in a container is ASCII.
    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
    }

    private static int reportWrongCall(ParameterException failure, String[] args) {
        CommandLine command = failure.getCommandLine();
        PrintWriter err = command.getErr();
        if (args.length == 0) {
            command.usage(err);
            return ExitCode.USAGE;
        }
        err.println("coppice: " + failure.getMessage());
        UnmatchedArgumentException.printSuggestions(failure, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    private static int reportBadInput(Exception failure, CommandLine command, ParseResult parsed) throws Exception {
        if (!(failure instanceof InputException)) {
            throw failure;
        }
        command.getErr().println("coppice: " + failure.getMessage());
        return InputException.EXIT_STATUS;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"coppice " + (version == null ? "(development build)" : version)};
        }
    }
}
