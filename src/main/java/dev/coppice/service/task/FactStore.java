package dev.coppice.service.task;

import dev.coppice.planner.store.Fact;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The facts of all networks of one task. */
record FactStore(KeyValueStore<byte[], byte[]> entries) {
    Set<String> networks() {
        Set<String> networks = new LinkedHashSet<>();
        try (KeyValueIterator<byte[], byte[]> all = entries.all()) {
            all.forEachRemaining(entry -> networks.add(FactCodec.network(entry.key)));
        }
        return networks;
    }

    List<Fact> read(String network) {
        List<Fact> facts = new ArrayList<>();
        try (KeyValueIterator<byte[], byte[]> own =
                entries.prefixScan(FactCodec.prefix(network), new ByteArraySerializer())) {
            own.forEachRemaining(entry -> facts.add(FactCodec.read(entry.key, entry.value)));
        }
        return facts;
    }

    /** A null value deletes. */
    void write(String network, Fact.Key key, byte @Nullable [] value) {
        entries.put(FactCodec.key(network, key), value);
    }
}
