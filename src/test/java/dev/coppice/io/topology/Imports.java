package dev.coppice.io.topology;

import dev.coppice.event.TopologyAction.LinkUpsert;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads topologies from text, and keeps the warnings. */
final class Imports {
    final List<String> warnings = new ArrayList<>();

    TopologyFile read(byte[] bytes, @Nullable String cost, @Nullable String layer) {
        try {
            return new TopologyReader(cost, layer, warnings::add).read(new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    TopologyFile read(String text) {
        return read(text.getBytes(StandardCharsets.UTF_8), null, null);
    }

    /** JSON in which single quotes stand for double ones. */
    ImportedTopology json(String text) {
        return read(text.replace('\'', '"')).topology();
    }

    List<LinkUpsert> links(String text) {
        return read(text).topology().links();
    }
}
