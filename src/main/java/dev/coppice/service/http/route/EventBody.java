package dev.coppice.service.http.route;

import dev.coppice.event.Event;
import dev.coppice.event.EventFile;
import dev.coppice.event.RejectedEventException;
import dev.coppice.service.http.Problem;
import dev.coppice.service.http.Refusal;
import dev.coppice.text.InputException;
import dev.coppice.text.TextInput;
import jakarta.ws.rs.core.Response.Status;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The events in the body of a request: all of them, or a refusal that lists the first faults. */
public final class EventBody implements EventFile.Handler {
    private static final int MOST_FAULTS = 20;
    private static final int LOOKAHEAD = 1024;

    private final Consumer<Event> sink;
    private final List<Problem.Fault> faults = new ArrayList<>();

    private EventBody(Consumer<Event> sink) {
        this.sink = sink;
    }

    /** Passes each event to the sink, which may reject it too. What the sink has got is void if this throws. */
    public static void read(byte[] body, @Nullable String contentType, String network, Consumer<Event> sink) {
        EventBody events = new EventBody(sink);
        EventFile file = new EventFile(network, events);
        try (BufferedReader text = TextInput.open(new ByteArrayInputStream(body), warning -> {})) {
            if (isBlank(text)) {
                throw new InputException("the body is empty; send one event, an array of them, or one to a line");
            }
            if (contentType != null && contentType.toLowerCase(Locale.ROOT).contains("ndjson")) {
                file.read(text);
            } else {
                file.readDocument(text);
            }
        } catch (IOException e) {
            throw new InputException("the body cannot be read: " + e.getMessage(), e);
        }
        if (!events.faults.isEmpty()) {
            throw events.refusal();
        }
    }

    @Override
    public void accept(Event event, int number, int line) {
        sink.accept(event);
    }

    @Override
    public void reject(RejectedEventException reason, int line) {
        faults.add(new Problem.Fault(line, String.valueOf(reason.getMessage())));
        if (faults.size() == MOST_FAULTS) {
            throw refusal();
        }
    }

    private static boolean isBlank(BufferedReader text) throws IOException {
        text.mark(LOOKAHEAD);
        int next = text.read();
        for (int seen = 1; seen < LOOKAHEAD && Character.isWhitespace(next); seen++) {
            next = text.read();
        }
        text.reset();
        return next < 0;
    }

    private Refusal refusal() {
        Status status = Status.BAD_REQUEST;
        String detail = "line " + faults.get(0).line() + ": " + faults.get(0).message();
        return new Refusal(new Problem(status.getReasonPhrase(), status.getStatusCode(), detail, faults));
    }
}
