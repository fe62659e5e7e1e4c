package dev.coppice.bench;

import static dev.coppice.it.Product.json;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.cli.lab.LabLayout;
import dev.coppice.cli.lab.LabNetwork;
import dev.coppice.cli.lab.LabNetwork.LabCable;
import dev.coppice.controller.reconcile.Reconciler;
import dev.coppice.deployment.Readers;
import dev.coppice.deployment.Topics;
import dev.coppice.io.topology.TopologyReader;
import dev.coppice.it.Instance;
import dev.coppice.it.Product;
import dev.coppice.service.config.Logs;
import dev.coppice.text.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Cuts the busiest cable under many groups, and times the repair on real switches. It runs the packaged product. */
@Command(
        name = "control",
        mixinStandardHelpOptions = true,
        description = "Times the repair of a cut on Open vSwitch. It needs root.")
public final class ControlBenchmark implements Callable<Integer> {
    private static final String NETWORK = "bench";
    private static final String ROUTE = "/v1/networks/" + NETWORK;
    private static final Duration QUIET = Duration.ofSeconds(1);
    private static final Pattern APPLIED = Pattern.compile("applied group \"(\\w+)\" version (\\d+)");

    @Option(names = "--groups", defaultValue = "1000")
    private int groups;

    @Option(names = "--members", defaultValue = "4", description = "Of each group.")
    private int members;

    @Option(names = "--cuts", defaultValue = "5")
    private int cuts;

    @Option(names = "--apply", description = "Measures apply instead, and posts the failures.")
    private boolean apply;

    private final Map<String, Long> planned = new HashMap<>();
    private final Map<String, Long> installed = new HashMap<>();
    private long lastPlanMillis;
    private long lastInstalledMillis;
    private int logRead;

    public static void main(String[] args) {
        Logs.silenceUntilConfigured();
        System.exit(new CommandLine(new ControlBenchmark()).execute(args));
    }

    @Override
    public Integer call() throws IOException {
        LabLayout layout = new LabLayout(new TopologyReader(warning -> {})
                .read(List.of(Path.of("docs/examples/grid.csv")))
                .topology());
        try (LabNetwork lab = layout.build();
                Instance service = Instance.start(
                        "serve",
                        lab.folder().resolve("data"),
                        Map.of("COPPICE_DAMPING_ENABLED", "false", "COPPICE_IDLE_SEARCH", "false"));
                var plans = Readers.open(service.kafkaClient(), Topics.DEFAULT.plans());
                var reports = Readers.open(service.kafkaClient(), Topics.DEFAULT.installed())) {
            define(layout, service);
            try (Instance controller = launch(lab, service)) {
                LongConsumer settle = since -> settle(since, plans, reports, controller);
                settle.accept(System.currentTimeMillis());
                System.out.println("| Plans | Cut to last plan, ms | Last plan to last switch, ms |\n|--:|--:|--:|");
                for (int cut = 0; cut < cuts; cut++) {
                    measure(layout, lab, service, settle);
                }
            }
        }
        return 0;
    }

    private void measure(LabLayout layout, LabNetwork lab, Instance service, LongConsumer settle) {
        JsonNode busiest = service.http()
                .get(ROUTE)
                .json()
                .path("links")
                .valueStream()
                .max(Comparator.comparingInt(link -> link.path("trees").asInt()))
                .orElseThrow();
        String link = busiest.path("link").asText();
        LabCable cable = layout.cables().get(link);
        for (boolean up : List.of(false, true)) {
            Map<String, Long> before = Map.copyOf(planned);
            long started = System.currentTimeMillis();
            lab.setPlugged(cable.a(), up);
            if (apply) {
                service.http().send(NETWORK, json("{'type':'link.%s','link':'%s'}", up ? "up" : "down", link));
            }
            settle.accept(up ? 0 : started);
            // Old versions go, which also keeps their removal out of the next measurement.
            LockSupport.parkNanos(Reconciler.GRACE.toNanos());
            if (!up) {
                long changed = planned.keySet().stream()
                        .filter(group -> !planned.get(group).equals(before.get(group)))
                        .count();
                System.out.printf(
                        "| %d | %d | %d |%n", changed, lastPlanMillis - started, lastInstalledMillis - lastPlanMillis);
                Stream.of(cable.a(), cable.b()).forEach(end -> {
                    if (lab.run("ovs-ofctl", "dump-flows", "s" + end.device(), "in_port=" + end.port())
                            .contains("nw_dst")) {
                        throw new IllegalStateException("flows still use " + end);
                    }
                });
            }
        }
    }

    /** Nodes are named as their bridges, for apply. */
    private void define(LabLayout layout, Instance service) {
        List<String> events = new ArrayList<>();
        int switches = layout.nodes().size();
        IntStream.rangeClosed(1, switches)
                .forEach(i -> events.add(
                        json("{'type':'node.upsert','node':'s%d','device':'%s'}", i, LabNetwork.deviceId(i))));
        layout.cables()
                .forEach((link, cable) -> events.add(json(
                        "{'type':'link.upsert','link':'%s','a':'s%d','aPort':'%d','b':'s%d','bPort':'%d'}",
                        link,
                        cable.a().device(),
                        cable.a().port(),
                        cable.b().device(),
                        cable.b().port())));
        SplittableRandom random = new SplittableRandom(1);
        for (int group = 0; group < groups; group++) {
            events.add(json(
                    "{'type':'group.upsert','group':'g%d','address':'232.1.%d.%d','sources':[{'node':'s%d','address':'10.0.0.1','port':'9'}]}",
                    group, group / 250, group % 250, 1 + random.nextInt(switches)));
            for (int member = 0; member < members; member++) {
                events.add(json(
                        "{'type':'member.join','group':'g%d','member':'m%d','node':'s%d','port':'8'}",
                        group, member, 1 + random.nextInt(switches)));
            }
        }
        service.http().send(NETWORK, events.toArray(String[]::new));
        service.http().await(ROUTE, network -> network.at("/totals/served").asInt() == groups * members);
    }

    private Instance launch(LabNetwork lab, Instance service) throws IOException {
        if (apply) {
            return Instance.launch(
                    lab.environment(),
                    "apply",
                    "--target=ovs",
                    "--network=" + NETWORK,
                    "--bootstrap-servers=" + service.kafka());
        }
        int port = LabNetwork.freePort();
        lab.connectTo(port);
        return Instance.launch(
                Map.of(),
                "control",
                "--openflow=" + port,
                "--port=0",
                "--network=" + NETWORK,
                "--server=" + service.url(),
                "--bootstrap-servers=" + service.kafka());
    }

    /** Returns when plans have come since the given time, then none for a while, and the switches have confirmed them all. */
    private void settle(
            long planSinceMillis,
            org.apache.kafka.clients.consumer.Consumer<byte[], byte[]> plans,
            org.apache.kafka.clients.consumer.Consumer<byte[], byte[]> reports,
            Instance controller) {
        long started = System.currentTimeMillis();
        List<byte[]> unread = new ArrayList<>();
        while (System.currentTimeMillis() - Math.max(started, lastPlanMillis) < QUIET.toMillis()
                || lastPlanMillis < planSinceMillis
                || !unread.isEmpty()
                || !installed.equals(planned)) {
            if (System.currentTimeMillis() - started > Product.PATIENCE.toMillis()) {
                throw new IllegalStateException("the switches have not caught up:\n" + controller.log());
            }
            for (ConsumerRecord<byte[], byte[]> plan : plans.poll(Duration.ofMillis(20))) {
                lastPlanMillis = System.currentTimeMillis();
                unread.add(plan.value());
            }
            if (apply) {
                readLog(controller.log());
            }
            // The rest waits, so as not to take the processor from the repair.
            if (System.currentTimeMillis() - lastPlanMillis > QUIET.toMillis()) {
                unread.forEach(plan -> note(parse(plan), planned));
                unread.clear();
                reports.poll(Duration.ofMillis(apply ? 0 : 20)).forEach(this::readReport);
            }
        }
    }

    private void readReport(ConsumerRecord<byte[], byte[]> record) {
        JsonNode report = parse(record.value());
        if (report.path("state").asText().equals("installed")) {
            note(report, installed);
            lastInstalledMillis = Math.max(lastInstalledMillis, record.timestamp());
        }
    }

    private void readLog(String log) {
        int end = log.lastIndexOf('\n') + 1;
        APPLIED.matcher(log).region(logRead, end).results().forEach(line -> {
            installed.put(line.group(1), Long.valueOf(line.group(2)));
            lastInstalledMillis = System.currentTimeMillis();
        });
        logRead = end;
    }

    private static void note(JsonNode record, Map<String, Long> versions) {
        versions.put(record.path("group").asText(), record.path("version").asLong());
    }

    private static JsonNode parse(byte[] json) {
        try {
            return Json.MAPPER.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
