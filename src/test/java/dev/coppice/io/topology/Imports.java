package dev.coppice.io.topology;

import dev.coppice.event.TopologyAction;
import dev.coppice.event.TopologyAction.LinkUpsert;
import dev.coppice.io.topology.raw.ReadOptions;
import dev.coppice.text.Wording;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads topologies from text, and keeps the warnings. */
final class Imports {
    final List<String> warnings = new ArrayList<>();

    /** Options come as names and values in turn. */
    TopologyFile read(byte[] bytes, String... options) {
        Map<String, String> given = new HashMap<>();
        for (int i = 0; i < options.length; i += 2) {
            given.put(options[i], options[i + 1]);
        }
        try {
            return new TopologyReader(ReadOptions.parse(given::get), warnings::add)
                    .read(new ByteArrayInputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    TopologyFile read(String text, String... options) {
        return read(text.getBytes(StandardCharsets.UTF_8), options);
    }

    /** JSON in which single quotes stand for double ones. */
    ImportedTopology json(String text, String... options) {
        return read(text.replace('\'', '"'), options).topology();
    }

    List<LinkUpsert> links(String text, String... options) {
        return read(text, options).topology().links();
    }

    /** A table in which " / " separates the lines. */
    ImportedTopology table(String rows, String... options) {
        return read(rows.replace(" / ", "\n"), options).topology();
    }

    /** Each link as its id and its cost, with the cost of the way back after a slash if that differs. */
    static String costs(ImportedTopology topology) {
        return topology.links().stream()
                .map(link -> link.link() + "=" + Wording.number(link.cost())
                        + (link.reverse() == null || link.reverse().cost() == null
                                ? ""
                                : "/" + Wording.number(link.reverse().cost())))
                .collect(Collectors.joining(" "));
    }

    static String ids(ImportedTopology topology) {
        return topology.links().stream().map(LinkUpsert::link).collect(Collectors.joining(" "));
    }

    /** The types of the events that follow the upserts. */
    static String states(ImportedTopology topology) {
        return topology.actions().stream()
                .map(TopologyAction::type)
                .filter(type -> !type.endsWith("upsert"))
                .collect(Collectors.joining(" "));
    }
}
