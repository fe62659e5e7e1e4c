package dev.coppice.service.store;

import dev.coppice.deployment.Topics;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * An in-memory store that sorts its keys only when they are read. That of Kafka Streams keeps them sorted, which took a
 * tenth of the time of a backlog, though the facts are read only when a network is restored.
 */
public final class HashedStore implements KeyValueStore<Bytes, byte[]> {
    public static final KeyValueBytesStoreSupplier SUPPLIER = new KeyValueBytesStoreSupplier() {
        @Override
        public String name() {
            return Topics.STORE;
        }

        @Override
        public KeyValueStore<Bytes, byte[]> get() {
            return new HashedStore();
        }

        @Override
        public String metricsScope() {
            return "in-memory";
        }
    };

    private final Map<String, Map<Bytes, byte[]>> byNetwork = new HashMap<>();
    private final Position position = Position.emptyPosition();
    private volatile boolean open;

    private HashedStore() {}

    @Override
    public void init(StateStoreContext context, StateStore root) {
        context.register(root, (key, value) -> put(Bytes.wrap(key), value));
        open = true;
    }

    @Override
    public synchronized void put(Bytes key, byte @Nullable [] value) {
        if (value == null) {
            delete(key);
        } else {
            byNetwork
                    .computeIfAbsent(FactCodec.network(key.get()), network -> new HashMap<>())
                    .put(key, value);
        }
    }

    @Override
    public synchronized byte @Nullable [] putIfAbsent(Bytes key, byte @Nullable [] value) {
        byte[] old = get(key);
        if (old == null) {
            put(key, value);
        }
        return old;
    }

    @Override
    public void putAll(List<KeyValue<Bytes, byte[]>> entries) {
        entries.forEach(entry -> put(entry.key, entry.value));
    }

    @Override
    public synchronized byte @Nullable [] delete(Bytes key) {
        String network = FactCodec.network(key.get());
        Map<Bytes, byte[]> entries = byNetwork.get(network);
        byte[] old = entries == null ? null : entries.remove(key);
        // A map never shrinks, and all that an emptied network keeps is its version.
        if (old != null && entries != null && entries.size() <= 1) {
            byNetwork.put(network, new HashMap<>(entries));
        }
        return old;
    }

    @Override
    public synchronized byte @Nullable [] get(Bytes key) {
        return byNetwork.getOrDefault(FactCodec.network(key.get()), Map.of()).get(key);
    }

    /** The prefix must hold a whole network id, and the zero byte that ends it. */
    @Override
    public synchronized <S extends Serializer<P>, P> KeyValueIterator<Bytes, byte[]> prefixScan(
            P prefix, S serializer) {
        byte[] start = serializer.serialize(Topics.STORE, prefix);
        return new Entries(byNetwork.getOrDefault(FactCodec.network(start), Map.of()).entrySet().stream()
                .filter(entry -> startsWith(entry.getKey().get(), start))
                .sorted(Map.Entry.comparingByKey()));
    }

    /** In no order. */
    @Override
    public synchronized KeyValueIterator<Bytes, byte[]> all() {
        return new Entries(byNetwork.values().stream().flatMap(entries -> entries.entrySet().stream()));
    }

    @Override
    public KeyValueIterator<Bytes, byte[]> range(Bytes from, Bytes to) {
        throw new UnsupportedOperationException("the keys are not kept in order");
    }

    @Override
    public synchronized long approximateNumEntries() {
        return byNetwork.values().stream().mapToLong(Map::size).sum();
    }

    @Override
    public String name() {
        return Topics.STORE;
    }

    @Override
    public Position getPosition() {
        return position;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public synchronized void close() {
        byNetwork.clear();
        open = false;
    }

    private static boolean startsWith(byte[] key, byte[] start) {
        return key.length >= start.length && Arrays.equals(key, 0, start.length, start, 0, start.length);
    }

    private static final class Entries implements KeyValueIterator<Bytes, byte[]> {
        private final Deque<KeyValue<Bytes, byte[]>> left = new ArrayDeque<>();

        Entries(Stream<Map.Entry<Bytes, byte[]>> entries) {
            entries.forEachOrdered(entry -> left.add(KeyValue.pair(entry.getKey(), entry.getValue())));
        }

        @Override
        public boolean hasNext() {
            return !left.isEmpty();
        }

        @Override
        public KeyValue<Bytes, byte[]> next() {
            return left.remove();
        }

        @Override
        public Bytes peekNextKey() {
            return left.element().key;
        }

        @Override
        public void close() {}
    }
}
