package dev.coppice.io.topology;

import dev.coppice.io.topology.raw.Attributes;
import dev.coppice.io.topology.raw.ElementState;
import dev.coppice.io.topology.raw.Mentions;
import dev.coppice.text.Wording;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Reads what the attributes of nodes and links say of their being up, down or drained. */
final class States {
    private final Map<String, ElementState> ownWords;
    private final Map<String, Boolean> keysThatState = new HashMap<>();
    private final Set<String> unknown = new LinkedHashSet<>();

    States(Map<String, ElementState> ownWords) {
        this.ownWords = ownWords;
    }

    ElementState ofLink(Attributes link) {
        return of(link, false);
    }

    ElementState ofNode(Attributes node) {
        return of(node, true);
    }

    void report(Consumer<String> warnings) {
        Mentions words = new Mentions();
        unknown.forEach(words::add);
        words.report("an unknown status sets nothing down, unless --states WORD=down or WORD=drain says so", warnings);
    }

    private ElementState of(Attributes element, boolean isNode) {
        ElementState all = ElementState.UNSTATED;
        for (var entry : element.byKey().entrySet()) {
            if (keysThatState.computeIfAbsent(entry.getKey(), ElementState::isStatedBy)) {
                Attributes.Value value = entry.getValue();
                ElementState state = ElementState.of(entry.getKey(), value.text(), ownWords);
                // The state of a node may well be Texas.
                if (state == null && !(isNode && entry.getKey().equals("state"))) {
                    unknown.add(Wording.quote(value.text()));
                }
                all = state == null ? all : all.and(state);
            }
        }
        return all;
    }
}
