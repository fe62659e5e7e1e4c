package dev.coppice.it;

import static dev.coppice.cli.lab.LabNetwork.deviceId;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.coppice.cli.lab.LabNetwork;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** A service for the tests of one class, each of which builds a lab with a network of its own. */
abstract class WithSwitches {
    static final Map<String, String> STEADY =
            Map.of("COPPICE_DAMPING_ENABLED", "false", "COPPICE_IDLE_SEARCH", "false");
    static final String V4 = SwitchLab.ADDRESS;
    static final String V6 = "ff0e::1234";

    static Instance service;

    SwitchLab lab;
    String network;

    @BeforeAll
    static void startService(@TempDir Path data) {
        assumeTrue(
                LabNetwork.unmetNeeds().isEmpty() || System.getenv("CI") != null,
                () -> LabNetwork.unmetNeeds().orElseThrow());
        service = Instance.start("serve", data, STEADY);
    }

    @AfterAll
    static void stopService() {
        if (service != null) {
            service.close();
        }
    }

    @BeforeEach
    void nameNetwork(TestInfo test) {
        network = test.getTestMethod().orElseThrow().getName();
    }

    @AfterEach
    void removeLab() {
        if (lab != null) {
            lab.close();
        }
    }

    /** With cables as "1:2-3:4", from port 2 of switch 1 to port 4 of switch 3. */
    void build(int switches, String... cables) {
        lab = new SwitchLab(
                service,
                network,
                switches,
                Stream.of(cables)
                        .map(cable -> Stream.of(cable.split("[:-]", -1))
                                .mapToInt(Integer::parseInt)
                                .toArray())
                        .map(ends -> new LabNetwork.LabCable(
                                new LabNetwork.End(ends[0], ends[1]), new LabNetwork.End(ends[2], ends[3])))
                        .toList());
    }

    /** Sends an event in which "@2" stands for the node of switch 2. */
    void send(String event, Object... values) {
        lab.send(Pattern.compile("@(\\d)")
                .matcher(Product.json(event, values))
                .replaceAll(node -> deviceId(Integer.parseInt(node.group(1)))));
    }

    /** Runs shell commands beside the switches. */
    String shell(String... commands) {
        return lab.switches.run("sh", "-ec", String.join("\n", commands));
    }
}
