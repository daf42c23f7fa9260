package dev.replan.engine.timing;

import java.util.Arrays;
import java.util.Objects;

/** A growing stack of {@code int}s, without boxing. */
public final class IntStack {
    private int[] items = new int[16];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public int size() {
        return size;
    }

    /** The oldest has index 0. */
    public int get(int index) {
        return items[Objects.checkIndex(index, size)];
    }

    public void push(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    public int pop() {
        return items[--size];
    }

    public void clear() {
        size = 0;
    }
}
