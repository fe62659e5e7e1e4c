package dev.coppice.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.coppice.text.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * What each release took, stored and answered. Its own build wrote these files from {@code events.jsonl}, so they must
 * never be edited or made anew: a later release adds a folder of its own.
 */
public enum Released {
    V0_1("0.1"),
    V0_2("0.2");

    /** Opaque, a time, or worded for people. */
    private static final Set<String> FREE_TEXT =
            Set.of("revision", "time", "explanation", "detail", "message", "description", "summary", "content");

    private final String version;

    Released(String version) {
        this.version = version;
    }

    public Path file(String name) {
        return Path.of("src/test/resources/released", version, name);
    }

    public List<String> lines(String name) {
        try {
            return Files.readAllLines(file(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<JsonNode> jsonLines(String name) {
        return lines(name).stream().map(Released::json).toList();
    }

    /** What the release answered to a {@code GET}. */
    public JsonNode answer(String path) {
        return jsonLines("routes.jsonl").stream()
                .filter(exchange -> exchange.path("path").asText().equals(path))
                .findFirst()
                .orElseThrow()
                .path("answer");
    }

    public static JsonNode json(String text) {
        try {
            return Json.MAPPER.readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Checks that a program which read the released JSON finds the same in today's. Fields may have been added. */
    public static void assertKept(String place, JsonNode released, JsonNode today) {
        assertThat(today.getNodeType()).as(place).isEqualTo(released.getNodeType());
        if (released.isObject()) {
            released.properties().forEach(field -> {
                JsonNode value = today.path(field.getKey());
                boolean free =
                        FREE_TEXT.contains(field.getKey()) && field.getValue().isTextual();
                if (!free || !value.isTextual()) {
                    assertKept(place + "/" + field.getKey(), field.getValue(), value);
                }
            });
        } else if (released.isArray()) {
            assertThat(today).as(place).hasSameSizeAs(released);
            for (int i = 0; i < released.size(); i++) {
                assertKept(place + "/" + i, released.get(i), today.get(i));
            }
        } else {
            assertThat(today).as(place).isEqualTo(released);
        }
    }
}
