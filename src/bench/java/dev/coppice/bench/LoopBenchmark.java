package dev.coppice.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.cli.lab.LabHost;
import dev.coppice.cli.lab.LabHost.Reception;
import dev.coppice.cli.lab.LabNetwork;
import dev.coppice.controller.reconcile.Reconciler;
import dev.coppice.it.Instance;
import dev.coppice.it.Product;
import dev.coppice.it.SwitchLab;
import dev.coppice.it.SwitchLab.Viewer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What viewers get through {@code control --openflow}, in joins, moves and failures. It runs the packaged product. */
@Command(
        name = "loop",
        mixinStandardHelpOptions = true,
        description = "Measures what viewers get on Open vSwitch. It needs root.")
public final class LoopBenchmark implements Runnable {
    private static final int MILLIS_PER_PACKET = 1000 / LabHost.PACKETS_PER_SECOND;
    private static final int FAR_CORNER = 12;
    private static final int[] VIEWERS = {4, 7, FAR_CORNER};
    private static final int ZAPPER = 10;
    private static final String SPARE_ADDRESS = "232.1.1.2";

    @Option(names = "--seed", description = "For the links' costs (default: ${DEFAULT-VALUE}).")
    private long seed = 1;

    @Option(
            names = "--groups",
            description = "Other groups with the same members, which carry no packets (default: ${DEFAULT-VALUE}).")
    private int groups;

    @Option(names = "--repeats", description = "Of each join, pair of moves and cut (default: ${DEFAULT-VALUE}).")
    private int repeats = 9;

    public static void main(String[] args) {
        System.exit(new CommandLine(new LoopBenchmark()).execute(args));
    }

    @Override
    public void run() {
        // The same cables are pulled again and again, and the service would shun them.
        Path data = Product.ROOT.resolve("target/instances/data-" + UUID.randomUUID());
        try (Instance service = Instance.start("serve", data, Map.of("COPPICE_DAMPING_ENABLED", "false"));
                SwitchLab lab = SwitchLab.grid(service, "bench")) {
            Instance control = lab.play(VIEWERS);
            SplittableRandom random = new SplittableRandom(seed);
            lab.awaitLinks().forEach(link -> lab.price(link, random.nextInt(10, 31)));
            for (int group = 0; group < groups; group++) {
                lab.define("g" + group, "232.2.%d.%d".formatted(group / 256, group % 256), null);
                for (int device : VIEWERS) {
                    lab.post("g" + group, device);
                }
            }
            rest(lab);

            LabHost zapper = lab.addHost(ZAPPER);
            printTimes("From a join to its first packet", () -> join(lab, zapper));
            printDamage(
                    "in " + 2 * repeats + " moves",
                    lab,
                    () -> IntStream.range(0, repeats).forEach(i -> moveAndBack(lab, random)));
            printTimes("Silence after a cable is pulled", () -> cut(lab));
            failOver(lab, zapper);
            printDamage("across a kill -9 and a restart", lab, () -> {
                control.kill();
                Instance restarted = lab.launchControl(lab.firstPort);
                Product.await().until(() -> restarted.log().contains("in control"));
                rest(lab);
            });
            JsonNode hop = lab.hopInto(FAR_CORNER);
            int transit = SwitchLab.number(hop.path("from"));
            System.out.printf(
                    "| Silence after a switch hangs with its ports up | %d ms |%n",
                    silence(lab, hop, () -> lab.hang(transit)));
        }
    }

    /** The viewer at the far corner gets a second stream from two head-ends, and the one in use fails. */
    private void failOver(SwitchLab lab, LabHost host) {
        Map<Integer, LabHost> encoders = Map.of(1, lab.sender, ZAPPER, host);
        LabHost viewer = lab.viewers().get(VIEWERS.length - 1).host();
        encoders.values().forEach(encoder -> encoder.send(SPARE_ADDRESS));
        viewer.join(SPARE_ADDRESS, null);
        for (boolean unplugs : List.of(true, false)) {
            printTimes("Silence after a head-end " + (unplugs ? "is unplugged" : "falls silent"), () -> {
                // A new group each time, since a source that has failed is held down for a while.
                String group = "spare-" + UUID.randomUUID();
                lab.send(Product.json(
                        "{'type':'group.upsert','group':'%s','address':'%s','sources':[{'node':'%s','port':9},{'node':'%s','port':9}]}",
                        group, SPARE_ADDRESS, LabNetwork.deviceId(1), LabNetwork.deviceId(ZAPPER)));
                int inUse = SwitchLab.number(
                        lab.await("/plans/" + group, plan -> !plan.path("trees").isEmpty())
                                .at("/trees/0/source"));
                LabNetwork.End port = new LabNetwork.End(inUse, SwitchLab.HOST_PORT);
                rest(lab);
                viewer.takeLongestGapMillis(SPARE_ADDRESS);
                if (unplugs) {
                    lab.switches.setPlugged(port, false);
                } else {
                    encoders.get(inUse).pause(SPARE_ADDRESS);
                }
                LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(unplugs ? 1 : 3));
                lab.await(
                        "/plans/" + group,
                        plan -> !plan.at("/trees/0/source").asText().equals(LabNetwork.deviceId(inUse)));
                long received = viewer.reception(SPARE_ADDRESS).received();
                Product.await().until(() -> viewer.reception(SPARE_ADDRESS).received() > received);
                long millis = viewer.takeLongestGapMillis(SPARE_ADDRESS);
                lab.switches.setPlugged(port, true);
                encoders.get(inUse).send(SPARE_ADDRESS);
                lab.send(Product.json("{'type':'group.remove','group':'%s'}", group));
                return millis;
            });
        }
        encoders.values().forEach(encoder -> encoder.pause(SPARE_ADDRESS));
        viewer.leave(SPARE_ADDRESS);
        rest(lab);
    }

    private static long join(SwitchLab lab, LabHost zapper) {
        Viewer viewer = lab.watch(zapper, SwitchLab.ADDRESS, lab.sender.addressV4());
        // Asking the host would take the processor from the join.
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
        lab.awaitStreams();
        long millis = viewer.reception().waitMillis();
        lab.leave(viewer);
        lab.await("/plans/tv", plan -> plan.at("/trees/0/members").size() == VIEWERS.length);
        rest(lab);
        return millis;
    }

    private static void moveAndBack(SwitchLab lab, SplittableRandom random) {
        JsonNode hop = lab.hopInto(VIEWERS[random.nextInt(VIEWERS.length)]);
        lab.price(hop, 1000);
        lab.awaitPlanWithout(hop);
        rest(lab);
        lab.price(hop, random.nextInt(10, 31));
        rest(lab);
    }

    private static long cut(SwitchLab lab) {
        JsonNode hop = lab.hopInto(FAR_CORNER);
        long millis = silence(lab, hop, () -> lab.setPlugged(hop, false));
        lab.setPlugged(hop, true);
        lab.awaitLinks();
        rest(lab);
        return millis;
    }

    /** Of the viewer in the far corner, whose way has this hop. */
    private static long silence(SwitchLab lab, JsonNode hop, Runnable failure) {
        Viewer viewer = lab.viewers().get(VIEWERS.length - 1);
        long lost = viewer.reception().lost();
        failure.run();
        LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(1));
        lab.awaitPlanWithout(hop);
        lab.awaitStreams();
        return (viewer.reception().lost() - lost) * MILLIS_PER_PACKET;
    }

    /** Returns when all plans are installed, and old versions have had time to go. */
    private static void rest(SwitchLab lab) {
        LockSupport.parkNanos(Reconciler.GRACE.toNanos());
        lab.await("/installed?state=pending&limit=1", page -> page.path("total").asInt() == 0);
        lab.awaitStreams();
    }

    private void printTimes(String what, LongSupplier millis) {
        long[] times = LongStream.generate(millis).limit(repeats).sorted().toArray();
        System.out.printf("| %s: median, worst | %d, %d ms |%n", what, times[repeats / 2], times[repeats - 1]);
    }

    private static void printDamage(String when, SwitchLab lab, Runnable action) {
        List<ToLongFunction<Reception>> counts = List.of(Reception::lost, Reception::doubled, Reception::received);
        Supplier<long[]> totals = () -> counts.stream()
                .mapToLong(count -> lab.viewers().stream()
                        .map(Viewer::reception)
                        .mapToLong(count)
                        .sum())
                .toArray();
        long[] before = totals.get();
        action.run();
        long[] after = totals.get();
        System.out.printf(
                "| Packets lost, doubled %s | %d, %d of %,d |%n",
                when, after[0] - before[0], after[1] - before[1], after[2] - before[2]);
    }
}
