package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The guide's private Open vSwitch, with twelve bridges. */
final class OvsLab implements AutoCloseable {
    static final Path EXAMPLES = Product.ROOT.resolve("docs/examples");

    private static final Pattern DATAPATH_PORT = Pattern.compile("(?m)^\\s+(\\S+) \\d+/(\\d+):");

    private static final Pattern DATAPATH_ACTION =
            Pattern.compile("pop_vlan|push_vlan\\(vid=(?<vlan>\\d+)[^)]*\\)|(?<port>\\d+)");

    private final Path folder;
    private final String ofctl = Product.require("ovs-ofctl");
    private final Map<String, String> portNames = new HashMap<>();

    OvsLab(Path folder) {
        Product.require("ovs-vswitchd");
        this.folder = folder;
        lab("start", EXAMPLES.resolve("grid.csv").toString());
        DATAPATH_PORT
                .matcher(run("ovs-appctl", "dpif/show"))
                .results()
                .forEach(port -> portNames.put(port.group(2), port.group(1)));
    }

    /** The ports, as "s4-7", that a packet injected at port 9 of a bridge comes out of, once for each copy. */
    List<String> send(String bridge, String source, String group) {
        return lab("send", bridge, "9", source, group).lines().toList();
    }

    /** The copies of a packet for port 9 of a bridge, as "s4-7" and each tag that it has there, such as "s4-7.20". */
    List<String> trace(String bridge, String fields) {
        String actions = run("ovs-appctl", "ofproto/trace", bridge, "in_port=9,udp," + fields)
                .replaceFirst("(?s).*Datapath actions: ", "");
        Matcher sent = Pattern.compile("dl_vlan=(\\d+)").matcher(fields);
        String tags = sent.find() ? "." + sent.group(1) : "";
        List<String> copies = new ArrayList<>();
        for (Matcher step = DATAPATH_ACTION.matcher(actions); step.find(); ) {
            if (step.group("vlan") != null) {
                tags += "." + step.group("vlan");
            } else if (step.group("port") != null) {
                copies.add(portNames.get(step.group("port")) + tags);
            } else {
                tags = tags.substring(0, tags.lastIndexOf('.'));
            }
        }
        return copies;
    }

    Map<String, String> environment() {
        return Map.of("OVS_RUNDIR", folder.toString());
    }

    /** Every flow and group on every bridge. */
    List<String> rules() {
        return run(
                        "sh",
                        "-c",
                        "for b in $(ovs-vsctl list-br); do ovs-ofctl --no-stats dump-flows $b; ovs-ofctl -O OpenFlow14 dump-groups $b; done")
                .lines()
                .filter(line -> line.contains("actions="))
                .map(String::strip)
                .toList();
    }

    /**
     * The environment for a controller whose every update is followed by a trace of each packet, before it can make the
     * next. A packet is its bridge and its fields.
     */
    Map<String, String> watching(String... packets) throws IOException {
        Path wrapper = Files.createDirectories(folder.resolve("bin")).resolve("ovs-ofctl");
        String traces = Stream.of(packets)
                .map(packet -> "ovs-appctl ofproto/trace " + packet + ";")
                .collect(Collectors.joining(" "));
        Files.writeString(wrapper, """
                #!/bin/sh
                exec 9>"$OVS_RUNDIR/turn" && flock 9
                '%s' "$@" || exit
                case "$*" in *' bundle '*) echo "$( { %s } 2>&1 | grep -iE '^Datapath actions|translation' | tr '\\n' ' ')" >> "$OVS_RUNDIR/states" ;; esac
                """.formatted(ofctl, traces));
        assertThat(wrapper.toFile().setExecutable(true)).isTrue();
        Files.writeString(folder.resolve("states"), "");
        return Map.of("OVS_RUNDIR", folder.toString(), "PATH", wrapper.getParent() + ":" + System.getenv("PATH"));
    }

    /** For each update so far, where the watched packets came out. It fails if one went round in a loop. */
    List<List<String>> states() {
        return Product.read(folder.resolve("states"))
                .lines()
                .map(state -> {
                    assertThat(state).contains("Datapath actions").doesNotContainIgnoringCase("translation");
                    return Pattern.compile("\\d+")
                            .matcher(state)
                            .results()
                            .map(port -> Objects.requireNonNull(portNames.get(port.group()), state))
                            .toList();
                })
                .toList();
    }

    String run(String... words) {
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment().put("OVS_RUNDIR", folder.toString());
        Product.Result result = Product.run(command, "");
        assertThat(result.status()).as(result.err()).isZero();
        return result.out();
    }

    @Override
    public void close() {
        lab("stop");
        Product.await()
                .until(() -> Stream.of("ovs-vswitchd.pid", "ovsdb-server.pid")
                        .noneMatch(file -> Files.exists(folder.resolve(file))));
    }

    private String lab(String... args) {
        return run(Stream.concat(Stream.of(EXAMPLES.resolve("ovs-lab").toString()), Stream.of(args))
                .toArray(String[]::new));
    }
}
