package dev.coppice.service.task;

import dev.coppice.service.live.DampingRule;
import dev.coppice.service.live.FlapDamper;
import dev.coppice.service.store.FactStore;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The histories of a network's {@link FlapDamper} in the store. Changes are held back until they are flushed. */
final class StoredFailures {
    private static final int BYTES = Integer.BYTES + 1 + Long.BYTES;

    private final FactStore.Table table;
    private final Map<String, Optional<FlapDamper.History>> unwritten = new HashMap<>();

    StoredFailures(FactStore.Table table) {
        this.table = table;
    }

    FlapDamper restore(DampingRule rule) {
        Map<String, FlapDamper.History> stored = new HashMap<>();
        table.forEach((link, value) -> stored.put(
                link, new FlapDamper.History(value.getInt(), value.get() != 0, Instant.ofEpochMilli(value.getLong()))));
        return new FlapDamper(rule, stored, unwritten::put);
    }

    /** Returns whether anything had changed. */
    boolean flush() {
        if (unwritten.isEmpty()) {
            return false;
        }
        unwritten.forEach((link, history) ->
                table.put(link, history.map(StoredFailures::encode).orElse(null)));
        unwritten.clear();
        return true;
    }

    private static byte[] encode(FlapDamper.History history) {
        return ByteBuffer.allocate(BYTES)
                .putInt(history.failures())
                .put((byte) (history.down() ? 1 : 0))
                .putLong(history.since().toEpochMilli())
                .array();
    }
}
