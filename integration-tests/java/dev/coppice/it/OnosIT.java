package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.cli.lab.LabNetwork;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** {@code control --onos} against a stand-in that decodes with ONOS's own codecs. */
class OnosIT {
    private static final String NETWORK = "onos";
    private static final String PASSWORD = "s3cret";
    private static final String FOREIGN = """
            {"flows":[{"deviceId":"of:0000000000000002","priority":40000,"isPermanent":true,"appId":"other",
              "selector":{"criteria":[{"type":"IN_PORT","port":1},{"type":"ETH_DST","mac":"03:c0:00:00:00:01"},
                {"type":"ETH_TYPE","ethType":"0x0800"},{"type":"IPV4_DST","ip":"232.1.1.1/32"}]}}]}""";

    private final Instance service = Instance.shared();
    private final Events events = new Events(NETWORK);
    private final int port = ControllerProcess.freePort();
    private final Http onos = new Http(
            URI.create("http://127.0.0.1:" + port),
            Map.of(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString(("onos:" + PASSWORD).getBytes(StandardCharsets.UTF_8))));

    @Test
    void aTreeIsBuiltMovedRepairedAndRemoved() {
        try (ControllerProcess controller = ControllerProcess.onosStandIn(port);
                Instance control = Instance.launch(
                        Map.of("COPPICE_CONTROLLER_USERNAME", "onos", "COPPICE_CONTROLLER_PASSWORD", PASSWORD),
                        "control",
                        "--network",
                        NETWORK,
                        "--onos",
                        onos.base().toString(),
                        "--port",
                        "0",
                        "--server",
                        service.url().toString(),
                        "--bootstrap-servers",
                        service.kafka())) {
            controller.awaitReady();
            assertThat(onos.post("/onos/v1/flows", FOREIGN).status()).isEqualTo(200);
            service.http()
                    .await(events.route(""), network -> network.path("links").size() == 4);
            price(2, 5);
            onos.post("/lab", "{\"refusing\":true}");
            service.http()
                    .send(
                            NETWORK,
                            "{'type':'group.upsert','group':'tv','address':'232.1.1.1','rearrange':'always','sources':[{'node':'of:0000000000000001','port':'9'}]}",
                            "{'type':'member.join','group':'tv','member':'box','node':'of:0000000000000004','port':'9'}");
            service.http()
                    .await(
                            events.route("/installed/tv"),
                            state -> state.path("reason").asText().contains("reports it as failed"));
            onos.post("/lab", "{}");
            DiamondLab.awaitInstalledThrough(service, events, 3);

            price(3, 9);
            DiamondLab.awaitInstalledThrough(service, events, 2);
            assertThat(onos.get("/lab").json().path("copies"))
                    .as("the viewer's copies over time")
                    .hasToString("[0,1]");

            String revision =
                    service.http().get(events.route("")).json().path("revision").asText();
            onos.post("/lab", "{\"blank\":true}");
            service.http()
                    .await(
                            events.route("/installed/tv"),
                            state -> state.at("/control/problem").asText().contains("has no switch"));
            onos.post("/lab", "{}");
            service.http()
                    .await(
                            events.route("/installed/tv"),
                            state -> !state.path("control").has("problem"));
            assertThat(service.http()
                            .get(events.route(""))
                            .json()
                            .path("revision")
                            .asText())
                    .isEqualTo(revision);
            assertThat(onos.get("/lab").json().path("copies")).hasToString("[0,1]");

            onos.post("/lab", "{\"cut\":2}");
            DiamondLab.awaitInstalledThrough(service, events, 3);
            assertThat(service.http().get(events.route("")).json().path("links").findValuesAsText("up"))
                    .containsExactlyInAnyOrder("true", "true", "true", "false");

            service.http().send(NETWORK, "{'type':'group.remove','group':'tv'}");
            onos.await("/lab", lab -> lab.findValuesAsText("appId").equals(List.of("other")));
            assertThat(control.log()).doesNotContain(PASSWORD);
        }
    }

    private void price(int middle, int cost) {
        String link =
                "{'type':'link.upsert','link':'%1$s:%3$d-%2$s:1','a':'%1$s','aPort':'%3$d','b':'%2$s','bPort':'1','cost':%4$d}";
        service.http().send(NETWORK, link.formatted(LabNetwork.deviceId(1), LabNetwork.deviceId(middle), middle, cost));
    }
}
