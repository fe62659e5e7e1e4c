package dev.coppice.event;

import dev.coppice.text.RegistryFrame;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Reads lines that end in LF, CRLF or CR, and keeps only one character past the limit of an overlong one. */
final class LineReader {
    private static final char BYTE_ORDER_MARK = '\uFEFF';
    private static final char END_OF_FILE_MARK = 0x1A;

    private final Reader text;
    private final int limit;
    private final char[] buffer = new char[8192];
    private final StringBuilder line = new StringBuilder();
    private int position;
    private int end;
    private char previous;

    LineReader(Reader text, int limit) {
        this.text = text;
        this.limit = limit;
    }

    /** The next line, or null at the end. */
    @Nullable
    String next() throws IOException {
        line.setLength(0);
        while (position < end || refill()) {
            char c = buffer[position++];
            if (!line.isEmpty() && line.length() < RegistryFrame.LENGTH && line.charAt(0) == 0) {
                // In a dump of a topic, a schema's id may hold any byte, a line break too.
                line.append(c < 0x80 ? c : '?');
                continue;
            }
            boolean restOfBreak = c == '\n' && previous == '\r';
            previous = c;
            // Files that were joined together bring their marks to the start of any line.
            if (restOfBreak || (line.isEmpty() && (c == BYTE_ORDER_MARK || c == END_OF_FILE_MARK))) {
                continue;
            }
            if (c == '\n' || c == '\r') {
                return line.toString();
            }
            if (line.length() <= limit) {
                line.append(c);
            }
        }
        return line.isEmpty() ? null : line.toString();
    }

    private boolean refill() throws IOException {
        position = 0;
        end = text.read(buffer);
        return end > 0;
    }
}
