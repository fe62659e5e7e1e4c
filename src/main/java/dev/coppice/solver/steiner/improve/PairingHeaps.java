package dev.coppice.solver.steiner.improve;

import static dev.coppice.solver.graph.Graph.NONE;

/** Min-heaps of ints that can be melded in constant time. A heap is named by its top, and an empty one by NONE. */
final class PairingHeaps {
    private final double[] keys;
    private final int[] firstChild;
    private final int[] nextSibling;

    PairingHeaps(int bound) {
        keys = new double[bound];
        firstChild = new int[bound];
        nextSibling = new int[bound];
    }

    double key(int element) {
        return keys[element];
    }

    /** Adds an element that is in no heap still in use. */
    int insert(int heap, int element, double key) {
        keys[element] = key;
        firstChild[element] = NONE;
        return meld(heap, element);
    }

    int meld(int a, int b) {
        if (a == NONE || b == NONE) {
            return a == NONE ? b : a;
        }
        int top = keys[a] <= keys[b] ? a : b;
        int below = a + b - top;
        nextSibling[below] = firstChild[top];
        firstChild[top] = below;
        return top;
    }

    /** The heap without its top, in amortised logarithmic time. */
    int pop(int heap) {
        int pairs = NONE;
        int first = firstChild[heap];
        while (first != NONE) {
            int second = nextSibling[first];
            int rest = second == NONE ? NONE : nextSibling[second];
            int pair = meld(first, second);
            nextSibling[pair] = pairs;
            pairs = pair;
            first = rest;
        }
        int result = NONE;
        while (pairs != NONE) {
            int rest = nextSibling[pairs];
            result = meld(result, pairs);
            pairs = rest;
        }
        return result;
    }
}
