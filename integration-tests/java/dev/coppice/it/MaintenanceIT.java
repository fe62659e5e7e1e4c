package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** What the routes say of drains, flapping links and risks. */
class MaintenanceIT {
    private final Http http = Instance.shared().http();

    @Test
    void theNetworkSaysWhenADrainedLinkOrNodeIsSafeToUnplug() {
        Events events = start("drains");
        String drain = Product.json("{'type':'link.drain','link':'s-a'}");

        JsonNode preview = http.post(events.route("/what-if"), drain).json();
        assertThat(preview.at("/after/cost").asInt()).isEqualTo(11);
        assertThat(preview.path("movedMembers").asInt()).isEqualTo(1);
        assertThat(preview.path("linkChanges").asInt()).isEqualTo(3);
        assertThat(link(http.get(events.route("")).json(), "s-a").has("usedBy")).isFalse();

        http.send("drains", drain, "{'type':'node.drain','node':'s'}");
        JsonNode network = http.await(
                events.route(""),
                now -> now.at("/totals/cost").asInt() == 11
                        && now.at("/nodes/0/drained").asBoolean());
        assertThat(link(network, "s-a").path("usedBy")).hasToString(Product.json("{'groups':[],'total':0}"));
        assertThat(network.at("/nodes/0/usedBy")).hasToString(Product.json("{'groups':['tv'],'total':1}"));

        http.send("drains", events.down("h-a"));
        http.await(events.route(""), now -> link(now, "s-a").at("/usedBy/total").asInt() == 1);
        assertThat(http.get("/q/metrics").body())
                .containsPattern("coppice_groups_on_drained\\{network=\"drains\",?} 1")
                .containsPattern("coppice_members_moved_total [1-9]");
    }

    @Test
    void aLinkThatKeepsFailingIsShunnedAndShownSo() {
        Events events = start("flaps");
        for (int failure = 0; failure < 8; failure++) {
            http.send("flaps", events.down("s-a"), events.up("s-a"));
        }
        http.send("flaps", events.link("last", "one", 1));

        JsonNode network = http.await(
                events.route(""),
                now -> now.path("links").size() == 6 && now.at("/totals/cost").asInt() == 11);
        assertThat(link(network, "s-a").path("up").asBoolean()).isTrue();
        assertThat(link(network, "s-a").at("/shunned/failures").asInt()).isEqualTo(8);
        assertThat(Instant.parse(link(network, "s-a").at("/shunned/until").asText()))
                .isInTheFuture();
    }

    @Test
    void failuresAreRankedByLinkNodeOrRisk() {
        Events events = start("risks");
        String more = Product.json(",'risks':['duct'],'reverse':{'cost':99}}");
        http.send(
                "risks",
                events.link("s", "a", 10.5).replace("}", more),
                events.link("h", "a", 1).replace("}", more));
        JsonNode network =
                http.await(events.route(""), now -> now.findValues("risks").size() == 2);
        assertThat(link(network, "s-a").at("/reverse/cost").asInt()).isEqualTo(99);

        JsonNode risks = http.get(events.route("/failures?of=risks")).json();
        assertThat(risks.findValuesAsText("failure")).containsExactly("duct");
        assertThat(risks.at("/failures/0/membersLost").asInt()).isEqualTo(1);
        JsonNode links = http.get(events.route("/failures?limit=1")).json();
        assertThat(links.findValuesAsText("failure")).containsExactly("s-a");
        assertThat(links.path("total").asInt()).isEqualTo(5);
        assertThat(http.get(events.route("/failures?of=risk")).problem(400)).contains("\"risks\"");
    }

    private Events start(String network) {
        Events events = new Events(network);
        http.send(network, events.fork());
        http.send(network, events.join("tv", "one", "a"));
        http.await(
                events.route(""),
                now -> now.at("/totals/cost").asDouble() == 10.5
                        && now.path("links").size() == 5);
        return events;
    }

    private static JsonNode link(JsonNode network, String id) {
        return network.path("links")
                .valueStream()
                .filter(link -> link.path("link").asText().equals(id))
                .findFirst()
                .orElseThrow();
    }
}
