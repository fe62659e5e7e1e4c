package dev.coppice.solver.graph;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/** A growing list, or stack, of ints. */
public final class IntList {
    private int[] values = new int[16];
    private int size;

    public static IntList of(int... values) {
        IntList list = new IntList();
        for (int value : values) {
            list.add(value);
        }
        return list;
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int index) {
        assert index < size;
        return values[index];
    }

    public void set(int index, int value) {
        assert index < size;
        values[index] = value;
    }

    public void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    public int pop() {
        return values[--size];
    }

    public void truncate(int newSize) {
        assert newSize <= size;
        size = newSize;
    }

    public void clear() {
        size = 0;
    }

    public void reverse() {
        for (int low = 0, high = size - 1; low < high; low++, high--) {
            int value = values[low];
            values[low] = values[high];
            values[high] = value;
        }
    }

    public void forEach(IntConsumer action) {
        for (int i = 0; i < size; i++) {
            action.accept(values[i]);
        }
    }

    public boolean anyMatch(IntPredicate test) {
        for (int i = 0; i < size; i++) {
            if (test.test(values[i])) {
                return true;
            }
        }
        return false;
    }

    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
