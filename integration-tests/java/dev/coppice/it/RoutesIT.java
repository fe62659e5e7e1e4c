package dev.coppice.it;

import static dev.coppice.it.Product.json;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.plan.Cause;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The routes that take events and show their effect. */
class RoutesIT {
    private final Http http = Instance.shared().http();

    @Test
    void theManualsFirstExampleGivesItsPlan() throws IOException {
        Matcher example =
                Pattern.compile("-d '(\\[.*?])'", Pattern.DOTALL).matcher(Files.readString(Path.of("docs/http.md")));
        assertThat(example.find()).isTrue();

        Http.Answer answer =
                http.with("Content-Type", "application/json").post("/v1/networks/manual/events", example.group(1));

        assertThat(answer.status()).isEqualTo(202);
        assertThat(answer.body()).isEqualTo("{\"accepted\":3}");
        http.await(
                "/v1/networks/manual/plans/sport-1", plan -> plan.path("cost").asInt() == 364);
        assertThat(http.get("/v1/networks").json().findValuesAsText("network")).contains("manual");
    }

    @Test
    void oneMalformedEventKeepsAllFromBeingSent() {
        Events events = new Events("atomic");
        String body =
                events.group("early", "s") + "\n" + json("{'type':'link.upsert','link':'l','a':'x','b':'y','cots':1}");

        Http.Answer answer = http.with("Content-Type", "application/x-ndjson").post(events.route("/events"), body);

        assertThat(answer.problem(400)).startsWith("line 2: ").contains("cots", "did you mean \"cost\"");
        http.send("atomic", events.group("late", "s"));
        assertThat(http.await(events.route("/plans"), page -> page.path("total").asInt() > 0)
                        .findValuesAsText("group"))
                .containsExactly("late");
    }

    @Test
    void aBodyMayBePackedInAnotherEncodingOrACloudEvent() throws IOException {
        Events events = new Events("encoded");
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(events.group("télé", "s").getBytes(UTF_16));
        }
        Http cloud = http.with("ce-specversion", "1.0")
                .with("ce-id", "from%20the+header%E2%82%AC")
                .with("Content-Type", "application/x-www-form-urlencoded");

        assertThat(cloud.post(events.route("/events"), packed.toByteArray()).status())
                .isEqualTo(202);

        assertThat(http.await(events.route("/plans/t%C3%A9l%C3%A9"), any -> true)
                        .at("/cause/id")
                        .asText())
                .isEqualTo("from the+header€");
    }

    @Test
    void idsMayHoldAnyPrintableCharacter() {
        http.send("a%20b%3Bc", "{'type':'group.upsert','group':'tv/1 +100%?#<b>;x','sources':[{'node':'s'}]}");

        JsonNode plan = http.await("/v1/networks/a%20b%3Bc/plans/tv%2F1%20+100%25%3F%23%3Cb%3E%3Bx", any -> true);

        assertThat(plan.path("network").asText()).isEqualTo("a b;c");
        assertThat(plan.path("group").asText()).isEqualTo("tv/1 +100%?#<b>;x");
    }

    @Test
    void plansAndGroupsComeInPages() {
        Events events = new Events("paged");
        http.send(
                "paged",
                Stream.of("news", "Sport-1", "sport-2", "weather", "kids")
                        .map(group -> events.group(group, "s"))
                        .toArray(String[]::new));
        http.send("paged", events.join("news", "lost", "nowhere"));
        http.await(
                events.route("/plans/news"),
                plan -> plan.path("status").asText().equals("unrouted"));

        JsonNode first = http.get(events.route("/plans?limit=3")).json();
        JsonNode second = http.get(events.route(
                        "/plans?limit=3&after=" + first.path("next").asText()))
                .json();

        assertThat(first.findValuesAsText("group")).containsExactly("Sport-1", "kids", "news");
        assertThat(second.findValuesAsText("group")).containsExactly("sport-2", "weather");
        assertThat(second.has("next")).isFalse();
        assertThat(second.path("total").asInt()).isEqualTo(5);
        assertThat(http.get(events.route("/groups?search=SPORT")).json().findValuesAsText("group"))
                .containsExactly("Sport-1", "sport-2");
        assertThat(http.get(events.route("/groups?status=unrouted")).json().findValuesAsText("group"))
                .containsExactly("news");
        assertThat(http.get("/q/metrics").body())
                .containsPattern("coppice_members_unserved\\{network=\"paged\",reason=\"unreachable\",?} 1");
    }

    @Test
    void aGroupShowsItsSavingAndItsRecentPlans() {
        Events events = forkWithTwoMembers("shown");

        JsonNode group = http.get(events.route("/groups/tv")).json();

        assertThat(group.at("/summary/shortestPathCost").asDouble()).isEqualTo(21);
        assertThat(group.path("members").findValuesAsText("member")).containsExactly("one", "two");
        assertThat(group.at("/recent/0/cost").asDouble()).isEqualTo(12);
    }

    @Test
    void theIdleSearchGivesABoundWhichCausesNoPlan() {
        Events events = forkWithTwoMembers("bounded");

        JsonNode plan = http.await(events.route("/plans/tv"), shown -> shown.has("lowerBound"));

        assertThat(plan.path("lowerBound").asDouble()).isCloseTo(12, within(1e-6));
        assertThat(plan.at("/cause/type").asText()).isNotEqualTo(Cause.IDLE_SEARCH.type());
        assertThat(http.get(events.route("/groups")).json().at("/groups/0/lowerBound"))
                .isEqualTo(plan.path("lowerBound"));
    }

    @Test
    void aReaderThatFallsFarBehindIsDropped() {
        int plans = 25;
        Events events = new Events("slow");
        http.send("slow", events.link("s", "a", 1), events.group("tv", "s"));
        // Each plan then has over 2 MB.
        http.send(
                "slow",
                IntStream.range(0, 8000)
                        .mapToObj(i -> events.join("tv", "m".repeat(250) + i, "a"))
                        .toArray(String[]::new));
        http.await(events.route("/groups"), page -> page.at("/groups/0/served").asInt() == 8000);

        try (Stream<String> stalled = http.lines(events.route("/updates"));
                Stream<String> prompt = http.lines(events.route("/updates"))) {
            Iterator<String> updates =
                    prompt.filter(line -> line.startsWith("data:")).iterator();
            for (int i = 0; i < plans; i++) {
                http.send("slow", events.join("tv", "late-" + i, "a"));
                assertThat(updates.next()).isNotEmpty();
            }

            assertThat(stalled.filter(line -> line.startsWith("data:"))
                            .limit(plans)
                            .count())
                    .isLessThan(plans);
        }
    }

    @Test
    void aNetworkShowsTheLoadOfEachDirection() {
        Events events = new Events("loaded");
        http.send(
                "loaded",
                "{'type':'link.upsert','link':'l','a':'x','b':'y','capacityMbps':100}",
                "{'type':'group.upsert','group':'tv','sources':[{'node':'y'}],'bandwidthMbps':8}",
                events.join("tv", "one", "x"));

        JsonNode network =
                http.await(events.route(""), shown -> shown.at("/totals/served").asInt() == 1);

        assertThat(network.at("/links/0"))
                .isEqualTo(
                        Product.parse(
                                json(
                                        "{'link':'l','a':'x','b':'y','cost':1,'delayMs':0,'capacityMbps':100,'up':true,'drained':false,'reservedMbps':{'aToB':0,'bToA':8},'trees':1}")));
        http.send("loaded", "{'type':'node.down','node':'x'}");
        JsonNode later = http.await(
                events.route(""), shown -> shown.at("/totals/unserved").asInt() == 1);
        assertThat(later.path("revision")).isNotEqualTo(network.path("revision"));
        assertThat(later.path("nodes")).contains(Product.parse(json("{'node':'x','up':false,'drained':false}")));
    }

    @Test
    void aWhatIfLeavesNoTrace() {
        Events events = forkWithTwoMembers("what-if");
        JsonNode plans = http.get(events.route("/plans")).json();

        JsonNode answer =
                http.post(events.route("/what-if"), events.down("s-h")).json();

        assertThat(answer.at("/before/cost").asDouble()).isEqualTo(12);
        assertThat(answer.at("/after/cost").asDouble()).isEqualTo(12.5);
        assertThat(answer.at("/plans/0/previous")).isEqualTo(plans.at("/plans/0/version"));
        assertThat(http.get(events.route("/plans")).json().findValues("version"))
                .isEqualTo(plans.findValues("version"));
        assertThat(http.get(events.route("")).json().findValuesAsText("up")).containsOnly("true");
        assertThat(http.post(events.route("/what-if"), events.down("nowhere")).problem(400))
                .contains("nowhere");
    }

    @Test
    void updatesBringEachPlanOfTheirNetworkAlone() {
        try (Stream<String> lines = http.lines("/v1/networks/followed/updates")) {
            http.send("followed-not", new Events("followed-not").group("other", "s"));
            http.await("/v1/networks/followed-not/plans/other", any -> true);
            http.send("followed", new Events("followed").group("one", "s"), new Events("followed").group("two", "s"));

            assertThat(lines.filter(line -> line.startsWith("data:"))
                            .limit(2)
                            .map(line -> Product.parse(line.substring(5))
                                    .path("group")
                                    .asText()))
                    .containsExactlyInAnyOrder("one", "two");
        }
    }

    @Test
    void errorsAreProblems() {
        Events events = forkWithTwoMembers("errors");

        assertThat(http.get("/v1/networks/absent").problem(404)).contains("no network \"absent\"");
        assertThat(http.get(events.route("/plans/absent")).problem(404)).contains("no group \"absent\"");
        assertThat(http.get(events.route("/plans?limit=0")).problem(400)).startsWith("limit");
        assertThat(http.get(events.route("/groups?status=partal")).problem(400)).contains("did you mean \"partial\"");
        assertThat(http.get("/v1/nothing").problem(404)).contains("no such route");
        assertThat(http.post("/v1/rejections", "").problem(405)).isNotEmpty();
        assertThat(http.post(events.route("/events"), " \n").problem(400)).contains("empty");
        assertThat(http.post(events.route("/events"), new Events("other").group("tv", "s"))
                        .problem(400))
                .contains("network");
        assertThat(http.post(events.route("/events"), new byte[40 << 20]).problem(413))
                .contains("32 MiB");
        assertThat(http.with("Origin", "https://foreign.example")
                        .post(events.route("/events"), events.down("s-h"))
                        .problem(403))
                .contains("origin");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"/v1/networks/100%", "/v1/networks/a%zz/plans", "/v1/networks/a/plans?after=%z", "/%", "/v1/a|b"
            })
    void aBrokenEscapeIsAProblem(String target) throws IOException {
        try (Socket socket = new Socket(http.base().getHost(), http.base().getPort())) {
            String request = "GET " + target + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(UTF_8));

            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .contains(" 400 ", "application/problem+json", "write % as %25");
        }
    }

    @Test
    void healthMetricsTheDescriptionAndTheConsolesLibraryAreServed() {
        forkWithTwoMembers("watched");

        assertThat(http.get("/q/health/ready").status()).isEqualTo(200);
        assertThat(http.get("/q/openapi").body()).contains("/v1/networks/{network}/what-if");
        assertThat(http.get("/q/metrics").body())
                .contains(
                        "coppice_planning_seconds_bucket",
                        "coppice_lag ",
                        "coppice_link_changes_total",
                        "coppice_events_rejected_total")
                .contains("coppice_move_tries_total{", "coppice_move_successes_total{")
                .containsPattern("coppice_cost\\{network=\"watched\",?} 12");
        assertThat(http.get("/webjars/cytoscape/dist/cytoscape.esm.min.mjs")
                        .headers()
                        .firstValue("Content-Type")
                        .orElse(""))
                .contains("javascript");
    }

    private Events forkWithTwoMembers(String network) {
        Events events = new Events(network);
        http.send(network, events.fork());
        http.await(events.route(""), shown -> shown.path("links").size() == 5);
        http.send(network, events.join("tv", "one", "a"), events.join("tv", "two", "b"));
        http.await(events.route("/plans/tv"), plan -> plan.path("cost").asDouble() == 12);
        return events;
    }
}
