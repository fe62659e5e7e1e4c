package dev.coppice.service.store;

import static dev.coppice.service.store.FactCodec.SEPARATOR;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.coppice.planner.store.Fact;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The store of one task: the facts of all its networks, and tables of the service's own. The keys of those start with a
 * zero byte, as if they belonged to a network with an empty id.
 */
public final class FactStore {
    private final KeyValueStore<byte[], byte[]> entries;
    private final int maxRecordBytes;

    /** An entry that is ready to be written. A null value deletes. */
    public static final class Entry {
        private final byte[] key;
        private final byte @Nullable [] value;

        private Entry(byte[] key, byte @Nullable [] value) {
            this.key = key;
            this.value = value;
        }

        public static Entry of(String network, Fact.Key key, @Nullable Fact fact) {
            return new Entry(FactCodec.key(network, key), fact == null ? null : FactCodec.value(fact));
        }

        public int size() {
            return key.length + (value == null ? 0 : value.length);
        }
    }

    /** Values by name, which the service keeps beside the facts. */
    public final class Table {
        private final String prefix;

        private Table(String prefix) {
            this.prefix = prefix;
        }

        /** Throws {@link InputException} if the reader cannot make sense of a value. */
        public void forEach(BiConsumer<String, ByteBuffer> reader) {
            scan(prefix.getBytes(UTF_8), (key, value) -> {
                FactCodec.format(key, value);
                try {
                    reader.accept(
                            new String(key, UTF_8).substring(prefix.length()),
                            ByteBuffer.wrap(value, 1, value.length - 1));
                } catch (BufferUnderflowException | NumberFormatException e) {
                    throw FactCodec.unreadable(key, "it is damaged");
                }
            });
        }

        /** A null value deletes. */
        public void put(String name, byte @Nullable [] value) {
            entries.put((prefix + name).getBytes(UTF_8), value == null ? null : FactCodec.withFormat(value));
        }
    }

    /**
     * Wraps a store.
     *
     * @param maxRecordBytes what its changelog takes
     */
    public FactStore(KeyValueStore<byte[], byte[]> entries, int maxRecordBytes) {
        this.entries = entries;
        this.maxRecordBytes = maxRecordBytes;
    }

    /** For each network, whether more is left of it than its version. */
    public Map<String, Boolean> networks() {
        Map<String, Boolean> networks = new LinkedHashMap<>();
        try (KeyValueIterator<byte[], byte[]> all = entries.all()) {
            all.forEachRemaining(entry ->
                    networks.merge(FactCodec.network(entry.key), !FactCodec.isProgress(entry.key), Boolean::logicalOr));
        }
        networks.remove("");
        return networks;
    }

    public List<Fact> read(String network) {
        List<Fact> facts = new ArrayList<>();
        scan(FactCodec.prefix(network), (key, value) -> facts.add(FactCodec.read(key, value)));
        return facts;
    }

    /** An entry that is too large for the changelog would stop the task for good. */
    public boolean takes(Entry entry) {
        return entry.size() <= maxRecordBytes;
    }

    public void write(Entry entry) {
        entries.put(entry.key, entry.value);
    }

    /** The times of the task's latest events. */
    public Table eventTimes() {
        return new Table(SEPARATOR + "t" + SEPARATOR);
    }

    /** The recent failures of a network's links. */
    public Table linkFailures(String network) {
        return new Table(SEPARATOR + "f" + SEPARATOR + network + SEPARATOR);
    }

    private void scan(byte[] prefix, BiConsumer<byte[], byte[]> reader) {
        try (KeyValueIterator<byte[], byte[]> found = entries.prefixScan(prefix, new ByteArraySerializer())) {
            found.forEachRemaining(entry -> reader.accept(entry.key, entry.value));
        }
    }
}
