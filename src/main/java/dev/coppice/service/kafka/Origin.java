package dev.coppice.service.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;

/** Where a client put an event. A header keeps it while the event is forwarded. */
public record Origin(String topic, int partition, long offset) {
    private static final String HEADER = "coppice-origin";
    private static final Pattern FORM = Pattern.compile("(.+)/(\\d{1,9})/(\\d{1,18})");

    /** The origin that the headers name, or else this one. */
    public Origin orThatIn(Headers headers) {
        Header header = headers.lastHeader(HEADER);
        if (header == null || header.value() == null) {
            return this;
        }
        Matcher parts = FORM.matcher(new String(header.value(), UTF_8));
        return parts.matches()
                ? new Origin(parts.group(1), Integer.parseInt(parts.group(2)), Long.parseLong(parts.group(3)))
                : this;
    }

    public Headers addTo(Headers headers) {
        return headers.add(HEADER, (topic + "/" + partition + "/" + offset).getBytes(UTF_8));
    }
}
