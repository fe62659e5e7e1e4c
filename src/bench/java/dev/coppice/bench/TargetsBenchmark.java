package dev.coppice.bench;

import dev.coppice.cli.lab.LabHost;
import dev.coppice.it.ControllerProcess;
import dev.coppice.it.DiamondLab;
import dev.coppice.it.Instance;
import dev.coppice.it.Product;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.UUID;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What a viewer loses in a move and after a cut, with the same switches run directly and through OpenDaylight. */
@Command(
        name = "targets",
        mixinStandardHelpOptions = true,
        description = "Compares the targets of control. Needs root.")
public final class TargetsBenchmark implements Runnable {
    private static final int MILLIS_PER_PACKET = 1000 / LabHost.PACKETS_PER_SECOND;

    @Option(names = "--moves", description = "default: ${DEFAULT-VALUE}")
    private int moves = 20;

    @Option(names = "--cuts", description = "default: ${DEFAULT-VALUE}")
    private int cuts = 7;

    @Option(
            names = "--groups",
            description = "How many take each move and cut, the stream included (default: ${DEFAULT-VALUE}).")
    private int groups = 1;

    public static void main(String[] args) {
        System.exit(new CommandLine(new TargetsBenchmark()).execute(args));
    }

    @Override
    public void run() {
        // One cable is pulled again and again, and the service would shun it.
        Path data = Product.ROOT.resolve("target/instances/data-" + UUID.randomUUID());
        try (Instance service = Instance.start("serve", data, Map.of("COPPICE_DAMPING_ENABLED", "false"))) {
            compare(service);
        }
    }

    private void compare(Instance service) {
        System.out.println(
                "| Target | Packets lost in " + moves + " moves | Doubled | Silence after a cut, median | Worst |");
        System.out.println("|---|---|---|---|---|");
        int direct = ControllerProcess.freePort();
        measure(service, "openflow", direct, Integer.toString(direct));

        int rest = ControllerProcess.freePort();
        int switches = ControllerProcess.freePort();
        try (ControllerProcess controller = ControllerProcess.openDaylight(rest, switches, "rests")) {
            controller.awaitReady();
            measure(service, "opendaylight", switches, "http://127.0.0.1:" + rest);
        }
    }

    private void measure(Instance service, String target, int switchPort, String address) {
        try (DiamondLab lab = new DiamondLab(service, target, switchPort, "--" + target, address)) {
            lab.awaitLinks();
            lab.play();
            lab.addIdleGroups(groups - 1);
            lab.prefer(2);
            LabHost.Reception before = lab.reception();
            for (int move = 0; move < moves; move++) {
                lab.prefer(3 - move % 2);
            }
            LabHost.Reception after = lab.reception();

            lab.prefer(2);
            long[] silences = new long[cuts];
            for (int cut = 0; cut < cuts; cut++) {
                lab.awaitOneVersion(groups);
                long lost = lab.reception().lost();
                lab.setPlugged(2, false);
                lab.awaitWayThrough(3);
                silences[cut] = (lab.reception().lost() - lost) * MILLIS_PER_PACKET;
                lab.setPlugged(2, true);
                lab.awaitWayThrough(2);
            }
            Arrays.sort(silences);
            System.out.printf(
                    "| `--%s` | %d | %d | %d ms | %d ms |%n",
                    target,
                    after.lost() - before.lost(),
                    after.doubled() - before.doubled(),
                    silences[cuts / 2],
                    silences[cuts - 1]);
        }
    }
}
