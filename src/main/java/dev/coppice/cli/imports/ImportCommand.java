package dev.coppice.cli.imports;

import dev.coppice.deployment.Setting;
import dev.coppice.deployment.Settings;
import dev.coppice.event.Event;
import dev.coppice.event.EventJson;
import dev.coppice.event.TopologyAction;
import dev.coppice.io.topology.Difference;
import dev.coppice.io.topology.TopologyFile;
import dev.coppice.io.topology.TopologyReader;
import dev.coppice.text.InputException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Turns a topology file into events, or brings a running service's network in step with it. */
@Command(
        name = "import",
        description = "Turns a topology file into events.",
        footer = "%nIt reads tables in CSV, .xlsx and JSON, GML, GraphML, node-link JSON, RFC 8345, SNDlib, Cisco's"
                + " and Juniper's LLDP tables, and what NetBox, FRR, OpenDaylight, ONOS and containerlab write.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ImportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description =
                    "Plain or gzipped; - is standard input. Several files, such as ONOS's devices and links, make one topology.")
    private List<Path> files;

    @Option(
            names = "--network",
            required = true,
            paramLabel = "ID",
            description = "The network that the events are for.")
    private String network;

    @Mixin
    private final ReadingOptions reading = new ReadingOptions();

    @Option(
            names = "--server",
            paramLabel = "URL",
            description = "Sends this service the difference from its network, removals included.")
    private @Nullable URI server;

    @Option(
            names = "--missing",
            paramLabel = "remove|down|keep",
            description = "What that difference does with nodes and links that the file lacks (default: remove).")
    private Difference.Missing missing = Difference.Missing.REMOVE;

    @Option(
            names = "--unstated",
            paramLabel = "keep|reset",
            description =
                    "What it does with capacities, tags and other attributes that the file does not state (default: keep).")
    private Difference.Unstated unstated = Difference.Unstated.KEEP;

    @Option(names = "--dry-run", description = "Prints that difference, and sends nothing.")
    private boolean dryRun;

    @Override
    public void run() {
        checkOptions();
        TopologyFile file = new TopologyReader(reading.parse(spec), warning -> say("warning: " + warning)).read(files);
        say("read " + file.summary());
        if (server == null) {
            print(file.topology().actions());
            return;
        }
        ServiceClient service =
                new ServiceClient(server, network, Settings.load(null).text(Setting.WRITE_TOKEN));
        Difference difference = file.topology().changesFrom(service.topology(), missing, unstated);
        if (dryRun) {
            print(difference.actions());
        } else if (!difference.actions().isEmpty()) {
            service.send(difference.inBatches(network));
        }
        say(
                difference.actions().isEmpty()
                        ? "the service has this topology already"
                        : "%s: %d added, %d changed, %d removed"
                                .formatted(
                                        dryRun ? "would send" : "sent",
                                        difference.added(),
                                        difference.changed(),
                                        difference.removed()));
    }

    private void checkOptions() {
        NetworkOption.check(network, spec);
        if (server != null && !(server.toString().matches("(?i)https?://[^@?#]+") && server.getHost() != null)) {
            throw new ParameterException(spec.commandLine(), "--server must be a URL such as http://localhost:8080");
        }
    }

    private void print(List<TopologyAction> actions) {
        PrintWriter out = spec.commandLine().getOut();
        actions.forEach(action -> out.print(EventJson.write(new Event(network, action)) + "\n"));
        if (out.checkError()) {
            throw new InputException("cannot write to standard output");
        }
    }

    private void say(String message) {
        spec.commandLine().getErr().println("coppice: " + message);
    }
}
