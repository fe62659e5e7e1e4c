package dev.coppice.controller.sense;

import static org.assertj.core.api.Assertions.assertThat;

import dev.coppice.controller.runtime.ManualScheduler;
import dev.coppice.event.Action;
import dev.coppice.event.MembershipAction.MemberJoin;
import dev.coppice.event.MembershipAction.MemberLeave;
import dev.coppice.event.TopologyAction.LinkDown;
import dev.coppice.event.TopologyAction.LinkUp;
import dev.coppice.event.TopologyAction.LinkUpsert;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class EventQueueTest {
    @Test
    void whileKafkaIsAwayOnlyTheLastWordOnEachThingWaits() {
        List<Action> arrived = new ArrayList<>();
        AtomicBoolean away = new AtomicBoolean(true);
        LinkUpsert link = new LinkUpsert("l", "a", "b", 1);
        ManualScheduler time = new ManualScheduler();
        EventQueue queue = new EventQueue(batch -> !away.get() && arrived.addAll(batch), time);
        queue.accept(link);
        time.settle();
        assertThat(queue.isStuck()).isTrue();
        for (int i = 0; i < 100; i++) {
            List.of(new LinkUp("l"), new MemberJoin("g", "m", "a"), new LinkDown("l"), new MemberLeave("g", "m"))
                    .forEach(queue);
        }
        away.set(false);
        time.pass(Duration.ofSeconds(1));
        assertThat(queue.isStuck()).isFalse();
        assertThat(arrived).containsExactly(link, new LinkDown("l"), new MemberLeave("g", "m"));
    }
}
