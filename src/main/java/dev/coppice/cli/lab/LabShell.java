package dev.coppice.cli.lab;

import static dev.coppice.text.Wording.quote;
import static java.util.Objects.requireNonNull;

import dev.coppice.cli.imports.ServiceClient;
import dev.coppice.cli.lab.LabHost.Reception;
import dev.coppice.cli.lab.LabNetwork.End;
import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.event.MembershipAction.GroupUpsert;
import dev.coppice.event.Source;
import dev.coppice.text.InputException;
import dev.coppice.text.Wording;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Plays one stream in a lab, and carries out what the user types. It touches only cables and sockets: control does the rest. */
final class LabShell {
    static final String NETWORK = "lab";

    private static final String GROUP = "tv";
    private static final String ADDRESS = "232.1.1.1";
    private static final int FIRST_VIEWERS = 3;
    private static final int NOTABLE_GAP_MILLIS = 20;
    private static final Duration TO_SETTLE = Duration.ofMillis(1500);
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final String HELP = """
            Enter, or cut     pull a cable of the tree      join NODE     open the stream on a host there
            cut LINK          pull that cable               leave NODE    close it
            standby NODE      add a head-end there          status        what each viewer has got
            unplug [NODE]     unplug a head-end in use      mend          plug all cables in again
            quit, or Ctrl-C   remove the lab""";

    private record Encoder(End port, Source source) {}

    private final LabLayout layout;
    private final LabNetwork network;
    private final ServiceClient service;
    private final PrintWriter out;
    private final Map<String, LabHost> hosts = new HashMap<>();
    private final Map<String, LabHost> viewers = new LinkedHashMap<>();
    private final Map<String, Encoder> encoders = new LinkedHashMap<>();
    private final Set<End> pulled = new LinkedHashSet<>();

    /** Gives the service the topology and the group. */
    LabShell(LabLayout layout, LabNetwork network, ServiceClient service, PrintWriter out) {
        this.layout = layout;
        this.network = network;
        this.service = service;
        this.out = out;
        service.send(List.of(new Event(NETWORK, new Batch(layout.actions()))));
        addEncoder(layout.nodes().get(0));
        await(() -> service.topology().links().size() == layout.cables().size());
    }

    /** Returns when the user quits, or the input ends. */
    void run(BufferedReader in, URI console) throws IOException {
        List<String> nodes = layout.nodes();

        out.printf(
                "A host at %s sends %d packets a second to %s.%n", nodes.get(0), LabHost.PACKETS_PER_SECOND, ADDRESS);
        IntStream.rangeClosed(1, FIRST_VIEWERS)
                .map(i -> i * (nodes.size() - 1) / FIRST_VIEWERS)
                .distinct()
                .mapToObj(nodes::get)
                .forEach(this::join);
        out.printf("%nWatch it at %s%n%n%s%n", console, HELP);
        while (true) {
            out.print("lab> ");
            out.flush();
            String line = in.readLine();
            if (line == null || line.strip().matches("(?i)quit|exit")) {
                return;
            }
            try {
                obey(line.strip().split("\\s+", 2));
            } catch (InputException e) {
                out.println(e.getMessage());
            }
        }
    }

    private void obey(String[] words) {
        String name = words.length > 1 ? words[1] : "";
        switch (words[0].toLowerCase(Locale.ROOT)) {
            case "", "cut" ->
                cut(
                        name.isEmpty()
                                ? linkOfTheTree()
                                : known(name, layout.cables().keySet(), "link"));
            case "mend" ->
                watch("Plugged " + Wording.count(pulled.size(), "cable") + " in again.", () -> {
                    pulled.forEach(port -> network.setPlugged(port, true));
                    pulled.clear();
                });
            case "standby" -> {
                addEncoder(known(name, layout.nodes(), "node"));
                out.println("A host at " + name + " sends the stream too. Each viewer gets the cheapest to reach.");
            }
            case "unplug" -> {
                String node = known(name.isEmpty() ? sourceInUse() : name, encoders.keySet(), "head-end at");
                pull(
                        "Unplugged the head-end at " + node + ".",
                        requireNonNull(encoders.get(node)).port());
            }
            case "join" -> join(known(name, layout.nodes(), "node"));
            case "leave" -> {
                requireNonNull(viewers.remove(known(name, viewers.keySet(), "viewer at")))
                        .leave(ADDRESS);
                out.println("The host at " + name + " has closed its socket.");
            }
            case "status" ->
                receptions()
                        .forEach((node, got) -> out.printf(
                                "  %s: %d packets, %d lost, %d doubled%n",
                                node, got.received(), got.lost(), got.doubled()));
            default -> out.println(HELP);
        }
    }

    private void addEncoder(String node) {
        if (encoders.containsKey(node)) {
            throw new InputException("there is a head-end at " + node + " already");
        }
        End port = layout.claim(node, null);
        LabHost host = network.addHost(port);
        host.send(ADDRESS);
        encoders.put(
                node, new Encoder(port, new Source(node, host.addressV4(), Integer.toString(port.port()), null, null)));
        List<Source> sources = encoders.values().stream().map(Encoder::source).toList();
        service.send(List.of(
                new Event(NETWORK, new GroupUpsert(GROUP, sources, ADDRESS, null, 0, 0, null, List.of(), null))));
    }

    private void join(String node) {
        if (viewers.containsKey(node)) {
            throw new InputException("the host at " + node + " is watching already");
        }
        LabHost host = hosts.computeIfAbsent(node, at -> network.addHost(layout.claim(at, null)));
        host.join(ADDRESS, null);
        viewers.put(node, host);
        boolean gets = await(() -> host.reception(ADDRESS).received() > 0);
        out.println("A host at " + node + " has opened a socket, and gets " + (gets ? "the stream." : "nothing yet."));
    }

    private void cut(String link) {
        pull("Pulled " + link + ".", requireNonNull(layout.cables().get(link)).a());
    }

    private void pull(String what, End port) {
        pulled.add(port);
        watch(what, () -> network.setPlugged(port, false));
    }

    /** Does something, and says what the viewers noticed of it. */
    private void watch(String what, Runnable action) {
        Map<String, Reception> before = receptions();
        viewers.values().forEach(host -> host.takeLongestGapMillis(ADDRESS));
        action.run();
        out.println(what);
        LockSupport.parkNanos(TO_SETTLE.toNanos());
        Map<String, Reception> settled = receptions();
        LockSupport.parkNanos(TO_SETTLE.toNanos() / 5);
        receptions().forEach((node, now) -> {
            long lost = now.lost() - requireNonNull(before.get(node)).lost();
            long gapMillis = requireNonNull(viewers.get(node)).takeLongestGapMillis(ADDRESS);
            if (now.received() == requireNonNull(settled.get(node)).received()) {
                out.printf("  %s: gets nothing%n", node);
            } else if (lost <= 0 && gapMillis >= NOTABLE_GAP_MILLIS) {
                // Two head-ends number their packets each for itself.
                out.printf("  %s: got nothing for %d ms%n", node, gapMillis);
            } else if (lost <= 0) {
                out.printf("  %s: lost nothing%n", node);
            } else {
                out.printf(
                        "  %s: lost %s, about %d ms%n",
                        node, Wording.count(lost, "packet"), lost * 1000 / LabHost.PACKETS_PER_SECOND);
            }
        });
    }

    private Map<String, Reception> receptions() {
        Map<String, Reception> all = new LinkedHashMap<>();
        viewers.forEach((node, host) -> all.put(node, host.reception(ADDRESS)));
        return all;
    }

    private String sourceInUse() {
        return service.get("/plans/" + GROUP)
                .flatMap(plan ->
                        plan.path("trees").findValuesAsText("source").stream().findFirst())
                .orElseThrow(() -> new InputException("no head-end is in use; try mend, or join"));
    }

    private String linkOfTheTree() {
        List<String> links = service.get("/plans/" + GROUP)
                .map(plan -> plan.path("trees").findValuesAsText("link"))
                .orElse(List.of());
        if (links.isEmpty()) {
            throw new InputException("the tree has no cables; try mend, or join");
        }
        return known(links.get(links.size() / 2), layout.cables().keySet(), "link");
    }

    private static String known(String name, Collection<String> names, String kind) {
        if (!names.contains(name)) {
            throw new InputException("there is no " + kind + " " + quote(name)
                    + (names.isEmpty() ? "" : "; " + Wording.suggest(name, names)));
        }
        return name;
    }

    private static boolean await(BooleanSupplier condition) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
        }
        return true;
    }
}
