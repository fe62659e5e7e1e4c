package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.coppice.cli.lab.LabHost;
import dev.coppice.cli.lab.LabNetwork;
import java.net.URI;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The real OpenDaylight between {@code control} and Open vSwitch. {@code -Ddialect=draft02} tries its older paths. */
class OpenDaylightIT {
    private static final String NETWORK = "opendaylight";
    private static final String FOREIGN = "priority=40000,ip,nw_dst=239.9.9.9 actions=drop";

    private final Instance service = Instance.shared();
    private final int restPort = ControllerProcess.freePort();
    private final int switchPort = ControllerProcess.freePort();
    private final String dialect = System.getProperty("dialect", "rests");

    @Test
    void aStreamOutlivesAMoveACutAndARestartAndLeavesNothingBehind() {
        assumeTrue(
                LabNetwork.unmetNeeds().isEmpty() || System.getenv("CI") != null,
                LabNetwork.unmetNeeds().orElse(""));
        try (ControllerProcess controller = ControllerProcess.openDaylight(restPort, switchPort, dialect);
                DiamondLab lab = new DiamondLab(
                        service, NETWORK, switchPort, "--opendaylight", "http://127.0.0.1:" + restPort)) {
            controller.awaitReady();
            assertThat(lab.awaitLinks().path("nodes")).hasSize(4);
            lab.ofctl("add-flow", "s2", FOREIGN);
            lab.play();
            lab.prefer(2);

            LabHost.Reception before = lab.reception();
            lab.prefer(3);
            lab.prefer(2);
            assertThat(lab.reception().lost()).isEqualTo(before.lost());
            assertThat(lab.reception().doubled()).isZero();

            lab.setPlugged(2, false);
            lab.awaitWayThrough(3);
            lab.setPlugged(2, true);
            lab.awaitWayThrough(2);

            restart(controller, lab);

            service.http().send(NETWORK, "{'type':'group.remove','group':'tv'}");
            Product.await()
                    .untilAsserted(() -> assertThat(lab.flows()).as(lab.log()).isEmpty());
            assertThat(lab.ofctl("dump-flows", "s2")).contains(FOREIGN);
            assertThat(stored()).contains("lldp").doesNotContain("232.1.1.1");
            assertThat(lab.log()).doesNotContain("operational store");
        }
    }

    /** It comes back with no topology and no stored flows, while a switch has lost one too. */
    private void restart(ControllerProcess controller, DiamondLab lab) {
        String revision = lab.awaitLinks().path("revision").asText();
        controller.close();
        service.http()
                .await(
                        "/v1/networks/" + NETWORK + "/installed/tv",
                        state -> state.at("/control/problem").asText().contains("cannot be reached"));
        lab.awaitPackets();
        lab.ofctl("del-flows", "s4", "ip");
        controller.start();
        controller.awaitReady();

        lab.awaitPackets();
        Product.await().until(() -> stored().split("232\\.1\\.1\\.1/32", -1).length > 3);
        assertThat(lab.awaitLinks().path("revision").asText()).isEqualTo(revision);
    }

    private String stored() {
        String nodes = switch (dialect) {
            case "rests" -> "/rests/data/opendaylight-inventory:nodes?content=config";
            case "draft02" -> "/restconf/config/opendaylight-inventory:nodes";
            default -> "/restconf/data/opendaylight-inventory:nodes?content=config";
        };
        return new Http(URI.create("http://127.0.0.1:" + restPort), Map.of("Accept", "application/json"))
                .get(nodes)
                .body();
    }
}
