package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.deployment.Topics;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Instances with tokens, on a broker that demands SASL over TLS and gives them no more than the documented ACLs. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
    private static final String READ_TOKEN = "read-token-of-the-test";
    private static final String WRITE_TOKEN = "write-token-of-the-test";

    private Path folder;
    private SecuredBroker broker;
    private Instance first;

    @BeforeAll
    void start(@TempDir Path temporary) throws Exception {
        folder = temporary;
        broker = new SecuredBroker(folder);
        first = launch("first").awaitReady();
    }

    @AfterAll
    void stop() {
        first.close();
        broker.close();
    }

    @Test
    void twoInstancesShareTheNetworksAndAStandbyTakesOver() {
        List<Events> networks =
                IntStream.range(0, 8).mapToObj(i -> new Events("shared-" + i)).toList();
        try (Instance second = launch("second").awaitReady()) {
            networks.forEach(events -> {
                writer(first).send(events.network(), events.fork());
                writer(second).send(events.network(), events.join("tv", "one", "a"));
            });
            Product.await()
                    .until(() -> !planned(first, networks).isEmpty()
                            && !planned(second, networks).isEmpty());
            for (Instance instance : List.of(first, second)) {
                for (Events events : networks) {
                    writer(instance)
                            .await(
                                    events.route("/plans/tv"),
                                    plan -> plan.path("cost").asDouble() == 10.5);
                    Product.await()
                            .untilAsserted(() -> assertThat(writer(instance)
                                            .post(events.route("/what-if"), events.down("s-a"))
                                            .json()
                                            .at("/after/cost")
                                            .asInt())
                                    .isEqualTo(11));
                    // Nothing differs, which only the network's owner can tell.
                    Product.await()
                            .untilAsserted(() -> assertThat(writer(instance)
                                            .post(events.route("/topology?keep=true"), "from,to\ns,a\n")
                                            .body())
                                    .contains("\"accepted\":0"));
                }
                writer(instance)
                        .await(
                                "/v1/networks",
                                all -> all.findValuesAsText("network")
                                        .containsAll(networks.stream()
                                                .map(Events::network)
                                                .toList()));
            }

            Traffic traffic = new Traffic(planned(second, networks).get(0), writer(first));
            traffic.during(writer(second), 60, second::kill);
            traffic.verify(writer(first), broker.adminClient());
            Product.await().until(() -> planned(first, networks).equals(networks));
        }
    }

    @Test
    void planningOutlivesARestartOfTheBroker() {
        Traffic traffic = new Traffic(new Events("outage"), writer(first));
        traffic.during(writer(first), 60, () -> {
            broker.close();
            Product.await().until(() -> first.http().get("/q/health/ready").status() == 503);
            broker.start();
        });
        Product.await().until(() -> first.http().get("/q/health/ready").status() == 200);
        traffic.verify(writer(first), broker.adminClient());
    }

    @Test
    @Order(Integer.MAX_VALUE) // It changes a topic.
    void anEmptyDataFolderIsFilledFromKafkaAndAddedPartitionsMoveNoNetwork() throws Exception {
        Events events = new Events("wiped");
        Traffic traffic = new Traffic(events, writer(first));
        traffic.during(writer(first), 60, () -> {});
        traffic.verify(writer(first), broker.adminClient());
        JsonNode before = writer(first).await(events.route("/plans"), any -> true);

        first.stop();
        assertThat(first.log()).doesNotContain(SecuredBroker.PASSWORD, READ_TOKEN, WRITE_TOKEN);
        try (Admin admin = Admin.create(broker.adminClient())) {
            admin.createPartitions(Map.of(Topics.DEFAULT.membership(), NewPartitions.increaseTo(7)))
                    .all()
                    .get();
        }
        first = launch("empty").awaitReady();

        assertThat(writer(first).await(events.route("/plans"), any -> true)).isEqualTo(before);
        traffic.verify(writer(first), broker.adminClient());
    }

    @Test
    void eachTokenOpensWhatItShould() {
        Events events = new Events("guarded");
        Http reader = first.http().with("Authorization", "Bearer " + READ_TOKEN);

        assertThat(first.http().get("/v1/networks").problem(401)).contains("Bearer");
        assertThat(first.http().get("/q/metrics").status()).isEqualTo(401);
        assertThat(first.http().get("/q/health/live").status()).isEqualTo(200);
        assertThat(reader.get("/q/metrics").status()).isEqualTo(200);
        assertThat(reader.post(events.route("/events"), events.group("tv", "s")).problem(403))
                .contains("only read");
    }

    @ParameterizedTest
    @ValueSource(strings = {"password=\"the-wrong-secret\";", "password the-wrong-secret;"})
    void aWrongOrMalformedPasswordIsOneLineThatDoesNotShowIt(String password) {
        ProcessBuilder serve = Product.command(
                "serve",
                "--port",
                "0",
                "--data",
                folder.resolve("refused").toString(),
                "--bootstrap-servers",
                broker.bootstrapServers());
        serve.environment().putAll(environment());
        serve.environment().put("KAFKA_SASL_JAAS_CONFIG", SecuredBroker.LOGIN.formatted("coppice") + password);

        Product.Result result = Product.run(serve, "");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err().lines())
                .singleElement()
                .asString()
                .containsPattern("Authentication failed|malformed")
                .doesNotContain("secret");
    }

    private Instance launch(String name) {
        return Instance.launchOn(broker.bootstrapServers(), folder.resolve(name), environment());
    }

    private Map<String, String> environment() {
        Map<String, String> environment = broker.environment();
        environment.put("COPPICE_AUTH_READ_TOKEN", READ_TOKEN);
        environment.put("COPPICE_AUTH_WRITE_TOKEN", WRITE_TOKEN);
        environment.put("COPPICE_IDLE_SEARCH", "false");
        return environment;
    }

    private static Http writer(Instance instance) {
        return instance.http().with("Authorization", "Bearer " + WRITE_TOKEN);
    }

    // An instance has metrics only for the networks that it plans itself.
    private static List<Events> planned(Instance instance, List<Events> networks) {
        String metrics = writer(instance).get("/q/metrics").body();
        return networks.stream()
                .filter(events -> metrics.contains("coppice_groups{network=\"" + events.network() + "\""))
                .toList();
    }
}
