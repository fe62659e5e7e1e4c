package dev.coppice.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.coppice.event.Action;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class EventQueueTest {
    @Test
    void whileKafkaIsAwayOnlyTheLastWordOnEachThingWaits() {
        List<Action> arrived = new CopyOnWriteArrayList<>();
        AtomicBoolean away = new AtomicBoolean(true);
        LinkUpsert link = new LinkUpsert("l", "a", "b", 1);
        try (EventQueue queue = new EventQueue(batch -> !away.get() && arrived.addAll(batch), failure -> {})) {
            queue.accept(link);
            await().until(queue::isStuck);
            for (int i = 0; i < 100; i++) {
                List.of(new LinkUp("l"), new MemberJoin("g", "m", "a"), new LinkDown("l"), new MemberLeave("g", "m"))
                        .forEach(queue);
            }
            away.set(false);
            await().until(() -> !queue.isStuck());
        }
        assertThat(arrived)
                .endsWith(new MemberLeave("g", "m"))
                .containsOnly(link, new LinkDown("l"), new MemberLeave("g", "m"));
    }
}
