package dev.coppice.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;

class HashedStoreTest {
    @Test
    void itHoldsAndScansWhatTheStoreOfKafkaStreamsDoes() {
        KeyValueStore<Bytes, byte[]> hashed = HashedStore.SUPPLIER.get();
        KeyValueStore<Bytes, byte[]> sorted =
                Stores.inMemoryKeyValueStore("sorted").get();
        List<String> prefixes = List.of("eu\0", "eu\0m\0", "eu-2\0", "é\0", "\0t\0", "\0f\0eu\0");
        Random random = new Random(1);
        for (int i = 0; i < 3000; i++) {
            String prefix = prefixes.get(random.nextInt(prefixes.size()));
            Bytes key = Bytes.wrap((prefix + random.nextInt(40)).getBytes(UTF_8));
            byte[] value = random.nextInt(3) == 0 ? null : new byte[] {(byte) i};
            assertThat(hashed.get(key)).isEqualTo(sorted.get(key));
            hashed.put(key, value);
            sorted.put(key, value);
            assertThat(scan(hashed, prefix)).isEqualTo(scan(sorted, prefix));
        }
        assertThat(hashed.approximateNumEntries())
                .isEqualTo(sorted.approximateNumEntries())
                .isPositive();
    }

    private static List<String> scan(KeyValueStore<Bytes, byte[]> store, String prefix) {
        List<String> entries = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> found = store.prefixScan(prefix, new StringSerializer())) {
            found.forEachRemaining(entry -> entries.add(entry.key + "=" + entry.value[0]));
        }
        return entries;
    }
}
