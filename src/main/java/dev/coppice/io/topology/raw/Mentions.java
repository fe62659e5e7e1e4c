package dev.coppice.io.topology.raw;

import dev.coppice.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Gathers the places that one warning is about, so that a large file does not bury the reader in them. */
public final class Mentions {
    private static final int NAMED = 5;

    private final List<String> first = new ArrayList<>();
    private int count;

    public void add(String place) {
        if (count++ < NAMED) {
            first.add(place);
        }
    }

    public void report(String what, Consumer<String> warnings) {
        if (count > 0) {
            warnings.accept(what + ": " + String.join(", ", first)
                    + (count > NAMED ? " and " + Wording.count(count - NAMED, "other") : ""));
        }
    }
}
