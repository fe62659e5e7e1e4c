package dev.coppice.cli.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.cli.control.ControlCommand;
import dev.coppice.cli.imports.ServiceClient;
import dev.coppice.cli.serve.Server;
import dev.coppice.controller.runtime.ControlLoop;
import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.io.topology.TopologyReader;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The whole loop on one machine: real switches and hosts, the service and {@code control}. */
@Command(
        name = "lab",
        description = "Builds real switches and hosts from a topology file, plays a stream, and lets you pull cables.",
        footer =
                "%nIt needs Linux, root, and Debian's openvswitch-switch, iproute2 and ethtool. It leaves the machine's own"
                        + " network alone, and nothing behind.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class LabCommand implements Callable<Integer> {
    private static final int INTERRUPTED = 130;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "FILE",
            description = "A topology in any format that import reads, such as docs/examples/grid.csv.")
    private Path file;

    @Option(names = "--port", paramLabel = "PORT", description = "The console's port (default: ${DEFAULT-VALUE}).")
    private int port = 8080;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        LabLayout layout = new LabLayout(new TopologyReader(warning -> err.println("coppice: warning: " + warning))
                .read(List.of(file))
                .topology());
        LabNetwork network = layout.build();
        err.printf(
                "coppice: built a lab of %d switches and %s, with its files in %s%n",
                layout.nodes().size(), Wording.count(layout.cables().size(), "cable"), network.folder());
        Settings settings = Settings.of(Map.of())
                .with(Setting.PORT, port)
                .with(Setting.KAFKA_PORT, 0)
                .with(Setting.DATA, network.folder().resolve("data"));
        return Server.run(settings, err, running -> {
            // The lab's data is thrown away, so an orderly stop would only keep the user waiting.
            Runtime.getRuntime()
                    .addShutdownHook(new Thread(() -> Runtime.getRuntime().halt(INTERRUPTED)));
            try {
                play(layout, network, running);
                Runtime.getRuntime().halt(0);
            } catch (IOException | RuntimeException e) {
                fail(e);
            }
        });
    }

    private void play(LabLayout layout, LabNetwork network, Server.Running running) throws IOException {
        LabShell shell = new LabShell(
                layout,
                network,
                new ServiceClient(running.url(), LabShell.NETWORK, Optional.empty()),
                spec.commandLine().getOut());
        int openflow = LabNetwork.freePort();
        CommandLine control = new CommandLine(new ControlCommand())
                .setErr(spec.commandLine().getErr())
                .setExecutionExceptionHandler((e, line, parsed) -> fail(e));
        String kafka =
                running.service().settings().text(Setting.BOOTSTRAP_SERVERS).orElseThrow();
        ControlLoop.daemons("control")
                .newThread(() -> control.execute(
                        "--network=" + LabShell.NETWORK,
                        "--openflow=" + openflow,
                        "--port=0",
                        "--server=" + running.url(),
                        "--bootstrap-servers=" + kafka))
                .start();
        network.connectTo(openflow);
        shell.run(new BufferedReader(new InputStreamReader(System.in, UTF_8)), running.url());
    }

    private int fail(Exception failure) {
        spec.commandLine()
                .getErr()
                .println("coppice: " + (failure instanceof InputException ? failure.getMessage() : failure));
        Runtime.getRuntime().halt(1);
        return 1;
    }
}
