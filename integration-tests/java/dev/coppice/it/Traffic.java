package dev.coppice.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.deployment.Topics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/**
 * A steady stream of joins, leaves and failures over HTTP, which remembers what was accepted. Repeating an event changes
 * nothing, so each step also sends one that is bound to be rejected: its rejections show how often it counted.
 */
final class Traffic {
    private static final int SIDE = 8;
    private static final int GROUPS = 5;
    private static final int STAY = 40;

    private final Events events;
    private final Set<Integer> accepted = ConcurrentHashMap.newKeySet();
    private int step;

    Traffic(Events events, Http http) {
        this.events = events;
        http.send(events.network(), events.grid(SIDE).toArray(String[]::new));
        http.send(
                events.network(),
                IntStream.range(0, GROUPS)
                        .mapToObj(g -> events.group("g" + g, "n" + g))
                        .toArray(String[]::new));
    }

    /** Sends at least so many steps, and goes on sending while the disturbance happens. */
    void during(Http http, int steps, Runnable disturbance) {
        int enough = accepted.size() + steps;
        AtomicBoolean over = new AtomicBoolean();
        CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> {
            boolean taken = true;
            while (taken && !over.get()) {
                taken = sendStep(http);
            }
        });
        Product.await().until(() -> accepted.size() >= enough || sending.isDone());
        assertThat(accepted).hasSizeGreaterThanOrEqualTo(enough);
        try {
            disturbance.run();
        } finally {
            over.set(true);
        }
        sending.join();
    }

    /** Checks the topics against what was sent, and returns the last plan of each group. */
    Map<String, JsonNode> verify(Http http, Map<String, Object> kafka) {
        int last = step;
        assertThat(sendStep(http)).isTrue();
        try (Topic plans = new Topic(kafka, Topics.DEFAULT.plans(), events.network());
                Topic rejected = new Topic(kafka, Topics.DEFAULT.rejected(), events.network())) {
            List<String> counted =
                    rejected
                            .awaitAny(rejection ->
                                    rejection.path("original").asText().contains(marker(last) + "\""))
                            .stream()
                            .map(rejection -> Product.parse(
                                            rejection.path("original").asText())
                                    .path("link")
                                    .asText())
                            .toList();
            assertThat(counted)
                    .doesNotHaveDuplicates()
                    .containsAll(accepted.stream().map(Traffic::marker).toList());

            Map<String, JsonNode> latest =
                    Plans.verifyChain(plans.awaitAny(plan -> Plans.served(plan).contains("m" + last)));
            // Of a step that was cut short, any part may have counted.
            for (int sent : accepted) {
                boolean served = Plans.served(latest.get(groupOf(sent))).contains("m" + sent);
                if (sent + STAY > last || accepted.contains(sent + STAY)) {
                    assertThat(served)
                            .as("member %d of %d is served", sent, last)
                            .isEqualTo(sent + STAY > last);
                }
            }
            return latest;
        }
    }

    private boolean sendStep(Http http) {
        int now = step++;
        String body = String.join(
                "\n",
                now % 2 == 0 ? events.down("n9-n10") : events.up("n9-n10"),
                events.down(marker(now)),
                events.leave(groupOf(now), "m" + (now - STAY)),
                events.join(groupOf(now), "m" + now, "n" + now * 37 % (SIDE * SIDE)));
        try {
            return http.post(events.route("/events"), body).status() == 202 && accepted.add(now);
        } catch (IllegalStateException connectionLost) {
            return false;
        }
    }

    private static String groupOf(int step) {
        return "g" + step % GROUPS;
    }

    private static String marker(int step) {
        return "unknown-" + step;
    }
}
