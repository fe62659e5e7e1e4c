package dev.coppice.service.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes the parts of a binary value. {@link ValueReader} reads them back. */
final class ValueWriter {
    private byte[] bytes;
    private int size;
    private final Map<String, Integer> names;

    ValueWriter(byte format, int expectedNames) {
        bytes = new byte[32 + 16 * expectedNames];
        bytes[size++] = format;
        names = new HashMap<>(2 * expectedNames);
    }

    /** Seven bits to a byte, the lowest first. Not for a negative number. */
    void count(long number) {
        reserve(10);
        long rest = number;
        for (; rest >= 0x80; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
    }

    void flag(boolean value) {
        count(value ? 1 : 0);
    }

    /** 0 if it is absent. */
    void vlan(@Nullable Integer id) {
        count(id == null ? 0 : id);
    }

    /** 0 if it is absent, 1 and the eight bytes of a fraction, or else 2 more than a small whole number. */
    void amount(@Nullable Double value) {
        if (value == null) {
            count(0);
        } else if (value.intValue() >= 0 && Double.compare(value, value.intValue()) == 0) {
            count(value.intValue() + 2L);
        } else {
            count(1);
            reserve(Double.BYTES);
            ByteBuffer.wrap(bytes).putDouble(size, value);
            size += Double.BYTES;
        }
    }

    /** 0 if it is absent, else 1 more than its length, and its UTF-8. */
    void text(@Nullable String value) {
        if (value == null) {
            count(0);
            return;
        }
        byte[] utf8 = value.getBytes(UTF_8);
        count(utf8.length + 1L);
        reserve(utf8.length);
        System.arraycopy(utf8, 0, bytes, size, utf8.length);
        size += utf8.length;
    }

    /** A text that is likely to come again: 0 and the text at first, and then its place among such texts, from 1. */
    void name(String value) {
        Integer place = names.putIfAbsent(value, names.size() + 1);
        count(place == null ? 0 : place);
        if (place == null) {
            text(value);
        }
    }

    <T> void list(List<T> items, Consumer<T> writeItem) {
        count(items.size());
        for (int i = 0; i < items.size(); i++) {
            writeItem.accept(items.get(i));
        }
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    private void reserve(int more) {
        if (bytes.length - size < more) {
            bytes = Arrays.copyOf(bytes, 2 * bytes.length + more);
        }
    }
}
