package dev.coppice.it;

import static dev.coppice.it.Product.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.io.topology.Workbooks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportIT {
    private final Instance service = Instance.shared();

    private Product.Result importCsv(String network, String csv, String... more) {
        Stream<String> args = Stream.of(
                "import", "-", "--network", network, "--server", service.url().toString());
        Product.Result result =
                Product.run(Product.command(Stream.concat(args, Stream.of(more)).toArray(String[]::new)), csv);
        assertThat(result.status()).as(result.err()).isZero();
        return result;
    }

    @Test
    void anEditedFileSendsOnlyItsDifference() {
        String route = "/v1/networks/edited%20%C3%B6";
        String edited = "a,b,cost,capacity,tags\nx,y,1.5,10G,sea\ny,z,7\n";
        importCsv("edited ö", "a,b,cost,capacity,tags\nx,y,1.5,10G,sea\ny,z,2\nz,w,3\n");
        service.http().await(route, network -> network.path("links").size() == 3);

        assertThat(importCsv("edited ö", edited, "--dry-run")
                        .out()
                        .lines()
                        .map(line -> Product.parse(line).path("type").asText()))
                .containsExactly("link.upsert", "link.remove", "node.remove");
        assertThat(importCsv("edited ö", edited).err()).contains("sent: 0 added, 1 changed, 2 removed");
        JsonNode after =
                service.http().await(route, network -> network.path("nodes").size() == 3);
        assertThat(after.findValuesAsText("link")).containsExactlyInAnyOrder("x-y", "y-z");
    }

    @Test
    void aDrainAndRisksOutliveAFileThatDoesNotSpeakOfThem() {
        String route = "/v1/networks/kept";
        importCsv("kept", "a,b,cost,reverse cost,srlg,status\nx,y,1,2,duct,maintenance\ny,z,1,,,up\n");
        service.http().await(route, network -> network.path("links").size() == 2);

        assertThat(importCsv("kept", "a,b,cost\ny,x,2\nx,y,1\nz,y,1\n").err()).contains("has this topology already");
        assertThat(importCsv("kept", "a,b,cost,status\nx,y,1,active\n", "--dry-run", "--missing", "down")
                        .out()
                        .lines())
                .map(line -> Product.parse(line).path("type").asText()
                        + Product.parse(line).path("risks"))
                .containsExactly("link.upsert[\"duct\"]", "link.undrain", "link.down", "node.down");
    }

    @Test
    void theRouteKeepsWhatAFileDoesNotStateOnlyWhenAsked() {
        Http http = service.http();
        String route = "/v1/networks/again";
        byte[] workbook = new Workbooks().sheet("Links", "from,to,cost / x,y,7").bytes();
        http.post(
                route + "/topology?keep=true&defaultCapacity=1G&delayPerKm=5us",
                "a,b,km,tags,srlg\nx,y,200,sea,duct\ny,z,1,,\n");
        http.send("again", "{'type':'node.upsert','node':'x','device':'of:0000000000000001'}");
        http.await(route, network -> network.findValue("device") != null);

        assertThat(http.post(route + "/topology?keep=true", workbook)
                        .json()
                        .path("accepted")
                        .asInt())
                .isEqualTo(1);
        JsonNode kept =
                http.await(route, network -> network.findValuesAsText("cost").contains("7"));
        assertThat(kept.path("links")).hasSize(2);
        assertThat(kept.at("/links/0").toString())
                .contains("\"delayMs\":1,", "\"capacityMbps\":1000", "[\"sea\"]", "[\"duct\"]");
        assertThat(kept.findValue("device")).isNotNull();

        http.post(route + "/topology", workbook);
        JsonNode replaced = http.await(route, network -> network.findValue("device") == null);
        assertThat(replaced.at("/links/0").toString()).doesNotContain("capacityMbps", "sea", "duct");
        assertThat(http.post(route + "/topology?keep=perhaps", workbook).problem(400))
                .startsWith("keep:");
    }

    @Test
    void anAvoidedTagThatNoLinkHasIsPointedOut() {
        importCsv("tagged", "a,b,tags\nx,y,red;sea\n");
        service.http()
                .await("/v1/networks/tagged", network -> network.path("links").size() == 1);
        service.http()
                .send(
                        "tagged",
                        json(
                                "{'type':'group.upsert','group':'tv','sources':[{'node':'x'}],'avoid':['Red','sea','leased']}"));

        assertThat(service.http()
                        .await("/v1/networks/tagged/groups/tv", group -> true)
                        .path("unknownTags"))
                .isEqualTo(Product.parse(json("[{'tag':'Red','similar':'red'},{'tag':'leased'}]")));
    }

    @Test
    void theGuidesConsumerFollowsAGroupToItsEnd(@TempDir Path folder) throws IOException {
        Events events = new Events("followed");
        service.http().send("followed", events.link("s", "a", 1), events.group("tv", "s"));
        service.http().await(events.route("/plans/tv"), plan -> true);
        Path out = folder.resolve("out");
        Process consumer = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        "target/quarkus-app/lib/main/*:target/quarkus-app/lib/boot/*",
                        "docs/examples/FollowPlans.java",
                        service.kafka(),
                        "followed")
                .redirectErrorStream(true)
                .redirectOutput(out.toFile())
                .start();
        try {
            service.http().send("followed", events.join("tv", "m", "a"));
            service.http()
                    .await(events.route("/plans/tv"), plan -> Plans.served(plan).contains("m"));
            service.http().send("followed", json("{'type':'group.remove','group':'tv'}"));

            Product.await().until(() -> Product.read(out).contains("forget") || !consumer.isAlive());
            assertThat(Product.read(out).lines())
                    .containsSubsequence(
                            "followed/tv: set []",
                            "followed/tv: add s-a",
                            "followed/tv: remove s-a",
                            "followed/tv: forget");
        } finally {
            consumer.destroyForcibly();
        }
    }
}
