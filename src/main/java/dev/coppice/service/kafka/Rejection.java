package dev.coppice.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * A record of the rejected topic. The original bytes are in {@code original} if they are text, and otherwise in
 * {@code originalBase64}. They are in neither if there were none, or if they would not fit the topic.
 *
 * @param topic where the event was sent, with its partition and offset; absent for a fault that no one event caused
 * @param time when it was rejected
 * @param network absent if the event could not be read and its key names none
 */
public record Rejection(
        String message,
        @Nullable String network,
        @Nullable String topic,
        @Nullable Integer partition,
        @Nullable Long offset,
        String time,
        @Nullable String original,
        @Nullable String originalBase64) {

    public static Rejection of(
            String message, @Nullable String network, @Nullable Origin origin, byte @Nullable [] bytes) {
        String text = bytes == null ? null : asText(bytes);
        return new Rejection(
                message,
                network,
                origin == null ? null : origin.topic(),
                origin == null ? null : origin.partition(),
                origin == null ? null : origin.offset(),
                Instant.now().toString(),
                text,
                bytes == null || text != null ? null : Base64.getEncoder().encodeToString(bytes));
    }

    /** With the original cut down to a length that suits a list. */
    public Rejection shortened(int length) {
        return new Rejection(
                message, network, topic, partition, offset, time, cut(original, length), cut(originalBase64, length));
    }

    /** The bytes as a string, unless it would not give them back or they are not meant to be read. */
    public static @Nullable String asText(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        boolean readable = text.chars().allMatch(c -> c >= ' ' || c == '\n' || c == '\r' || c == '\t');
        return readable && Arrays.equals(text.getBytes(UTF_8), bytes) ? text : null;
    }

    private static @Nullable String cut(@Nullable String text, int length) {
        return text == null || text.length() <= length ? text : text.substring(0, length) + "...";
    }
}
