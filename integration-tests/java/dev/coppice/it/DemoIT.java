package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
    @Test
    void playsANetworkThroughKafkaAndSaysWhereToLook(@TempDir Path data) {
        try (Instance demo = Instance.start("demo", data, Map.of())) {
            Product.await().until(() -> demo.log().matches("(?s).*member\\.\\w+ .*\\d+% below shortest paths.*"));

            assertThat(demo.log()).contains("curl " + demo.url() + "/v1/networks/europe/plans/sport-1");
            assertThat(demo.http().get("/v1/networks/europe").json().path("nodes"))
                    .hasSize(41);
            assertThat(demo.http()
                            .get("/v1/networks/europe/groups/cinema")
                            .json()
                            .at("/definition/sources"))
                    .hasSize(3);
            assertThat(demo.http()
                            .get("/v1/networks/europe/plans/final-a")
                            .json()
                            .at("/twin/group")
                            .asText())
                    .isEqualTo("final-b");
            assertThat(demo.http().get("/v1/rejections").json().path("rejections"))
                    .isEmpty();

            demo.stop();
            assertThat(demo.log()).doesNotContain("\tat ");
        }
    }
}
