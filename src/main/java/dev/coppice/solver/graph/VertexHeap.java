package dev.coppice.solver.graph;

/** A four-way min-heap of ints below a fixed bound, with keys that can be lowered. */
public final class VertexHeap {
    private final int[] vertices;
    private final double[] keys;
    /** One more than each vertex's index, so that zero means absent. */
    private final int[] places;

    private int size;

    public VertexHeap(int bound) {
        vertices = new int[bound];
        keys = new double[bound];
        places = new int[bound];
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public boolean contains(int vertex) {
        return places[vertex] != 0;
    }

    public double minKey() {
        return keys[0];
    }

    /** Inserts a vertex, or lowers its key. The key of a vertex that is present must not rise. */
    public void push(int vertex, double key) {
        int index = places[vertex] == 0 ? size++ : places[vertex] - 1;
        while (index > 0) {
            int parent = (index - 1) >> 2;
            if (keys[parent] <= key) {
                break;
            }
            put(index, vertices[parent], keys[parent]);
            index = parent;
        }
        put(index, vertex, key);
    }

    public int pop() {
        int top = vertices[0];
        places[top] = 0;
        if (--size > 0) {
            siftDown(vertices[size], keys[size]);
        }
        return top;
    }

    /** Takes time in the number of vertices left. */
    public void clear() {
        while (size > 0) {
            places[vertices[--size]] = 0;
        }
    }

    private void siftDown(int vertex, double key) {
        int index = 0;
        for (int first = 1; first < size; first = 4 * index + 1) {
            int least = first;
            for (int child = first + 1, end = Math.min(first + 4, size); child < end; child++) {
                if (keys[child] < keys[least]) {
                    least = child;
                }
            }
            if (keys[least] >= key) {
                break;
            }
            put(index, vertices[least], keys[least]);
            index = least;
        }
        put(index, vertex, key);
    }

    private void put(int index, int vertex, double key) {
        vertices[index] = vertex;
        keys[index] = key;
        places[vertex] = index + 1;
    }
}
