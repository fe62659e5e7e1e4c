package dev.coppice.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link ValueWriter} wrote. A damaged value makes it throw an unchecked exception. */
final class ValueReader {
    private final ByteBuffer bytes;
    private final List<String> names = new ArrayList<>();

    /** Starts behind the byte for the format. */
    ValueReader(byte[] value) {
        bytes = ByteBuffer.wrap(value, 1, value.length - 1);
    }

    int format() {
        return bytes.get(0);
    }

    long count() {
        long number = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes.get();
            number |= (long) (next & 0x7f) << shift;
            if (next >= 0) {
                return number;
            }
        }
    }

    boolean flag() {
        return count() != 0;
    }

    /** Formats before 3 have none, and no byte for it. */
    @Nullable
    Integer vlan() {
        int id = format() < 3 ? 0 : Math.toIntExact(count());
        return id == 0 ? null : id;
    }

    double amount() {
        return Objects.requireNonNull(optionalAmount());
    }

    @Nullable
    Double optionalAmount() {
        long code = count();
        if (code == 0) {
            return null;
        }
        return code == 1 ? bytes.getDouble() : (double) (code - 2);
    }

    String text() {
        return Objects.requireNonNull(optionalText());
    }

    @Nullable
    String optionalText() {
        int length = Math.toIntExact(count()) - 1;
        if (length < 0) {
            return null;
        }
        int start = bytes.position();
        bytes.position(start + length);
        return new String(bytes.array(), start, length, UTF_8);
    }

    String name() {
        int place = Math.toIntExact(count());
        if (place == 0) {
            names.add(text());
        }
        return names.get((place == 0 ? names.size() : place) - 1);
    }

    <T> List<T> list(Supplier<T> readItem) {
        List<T> items = new ArrayList<>();
        for (long left = count(); left > 0; left--) {
            items.add(readItem.get());
        }
        return items;
    }
}
