package dev.coppice.service.task;

import dev.coppice.event.Action;
import dev.coppice.event.Batch;
import dev.coppice.event.Event;
import dev.coppice.service.store.FactStore;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Decides between events about the same thing that clients have put into different partitions, where Kafka keeps no
 * order: the later record timestamp stands. It remembers the times of the task's latest events, in pages, so that an
 * event costs the store only a part of one write.
 */
final class EventOrder {
    static final int PAGE_SIZE = 32;
    static final int PAGES = 4096;
    private static final int STAMP_BYTES = 2 * Long.BYTES + Integer.BYTES;

    private record Stamp(Long subject, long millis, int partition) {}

    private static final class Page {
        final int number;
        final List<Stamp> stamps = new ArrayList<>(PAGE_SIZE);
        long latestMillis;

        Page(int number) {
            this.number = number;
        }
    }

    private final FactStore.Table table;
    private final Map<Long, Stamp> latest = new HashMap<>();
    private final PriorityQueue<Page> full = new PriorityQueue<>(Comparator.comparingLong(page -> page.latestMillis));
    private int pages;
    private @Nullable Page open;
    private boolean unwritten;

    EventOrder(FactStore.Table table) {
        this.table = table;
        table.forEach((name, value) -> {
            Page page = new Page(Integer.parseInt(name));
            while (value.hasRemaining()) {
                add(page, new Stamp(value.getLong(), value.getLong(), value.getInt()));
            }
            pages = Math.max(pages, page.number + 1);
            if (page.stamps.size() < PAGE_SIZE && open == null) {
                open = page;
            } else {
                full.add(page);
            }
        });
    }

    /**
     * The event without the actions that a later one has superseded, unless that leaves nothing.
     *
     * @param millis the record's timestamp, or 0 if it has none
     * @param partition where its client put it
     */
    Optional<Event> withoutSuperseded(Event event, long millis, int partition) {
        if (!(event.action() instanceof Batch batch)) {
            return isSuperseded(event.network(), event.action(), millis, partition)
                    ? Optional.empty()
                    : Optional.of(event);
        }
        List<Action> left = batch.events().stream()
                .filter(action -> !isSuperseded(event.network(), action, millis, partition))
                .toList();
        if (left.size() == batch.events().size()) {
            return Optional.of(event);
        }
        return left.isEmpty()
                ? Optional.empty()
                : Optional.of(new Event(event.network(), new Batch(left), event.id(), event.time()));
    }

    /** Remembers an event that has been applied. */
    void applied(Event event, long millis, int partition) {
        for (Action action : event.action() instanceof Batch batch ? batch.events() : List.of(event.action())) {
            for (Long subject : Subjects.of(event.network(), action).stated()) {
                add(openPage(), new Stamp(subject, millis, partition));
                unwritten = true;
            }
        }
    }

    void flush() {
        if (unwritten && open != null) {
            ByteBuffer value = ByteBuffer.allocate(open.stamps.size() * STAMP_BYTES);
            for (Stamp stamp : open.stamps) {
                value.putLong(stamp.subject()).putLong(stamp.millis()).putInt(stamp.partition());
            }
            table.put(String.valueOf(open.number), value.array());
        }
        unwritten = false;
    }

    private boolean isSuperseded(String network, Action action, long millis, int partition) {
        Subjects subjects = Subjects.of(network, action);
        return millis > 0
                && (anyIsLater(subjects.stated(), millis, partition)
                        || anyIsLater(subjects.undoneBy(), millis, partition));
    }

    private boolean anyIsLater(List<Long> subjects, long millis, int partition) {
        for (Long subject : subjects) {
            Stamp stamp = latest.get(subject);
            if (stamp != null && stamp.partition() != partition && stamp.millis() > millis) {
                return true;
            }
        }
        return false;
    }

    private Page openPage() {
        if (open != null && open.stamps.size() < PAGE_SIZE) {
            return open;
        }
        if (open != null) {
            flush();
            full.add(open);
        }
        open = new Page(pages < PAGES ? pages++ : forget(full.remove()));
        return open;
    }

    private int forget(Page page) {
        page.stamps.forEach(stamp -> latest.remove(stamp.subject(), stamp));
        return page.number;
    }

    private void add(Page page, Stamp stamp) {
        page.stamps.add(stamp);
        page.latestMillis = Math.max(page.latestMillis, stamp.millis());
        latest.merge(stamp.subject(), stamp, (old, added) -> old.millis() > added.millis() ? old : added);
    }
}
