package dev.coppice.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The one place where users' bytes become text. It unpacks gzip, tells UTF-8, UTF-16 and UTF-32 apart, and drops a
 * byte-order mark. Bytes that are not UTF-8 are read as Windows-1252, with one warning.
 */
public final class TextInput {
    private static final int BYTE_ORDER_MARK = 0xFEFF;

    private TextInput() {}

    /** Opens a file, or standard input for {@code -}. */
    public static BufferedReader open(Path file, Consumer<String> warnings) {
        try {
            InputStream bytes = file.toString().equals("-") ? System.in : Files.newInputStream(file);
            return open(bytes, warning -> warnings.accept(file + ": " + warning));
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    public static BufferedReader open(InputStream bytes, Consumer<String> warnings) throws IOException {
        InputStream in = unpacked(bytes);
        Charset wide = wideCharset(peek(in));
        Reader decoded = wide == null ? new LenientUtf8Reader(in, warnings) : new InputStreamReader(in, wide);
        BufferedReader text = new BufferedReader(decoded, 1 << 16);
        text.mark(1);
        if (text.read() != BYTE_ORDER_MARK) {
            text.reset();
        }
        return text;
    }

    /** The bytes within gzip, or the same bytes if they are not packed. */
    public static BufferedInputStream unpacked(InputStream bytes) throws IOException {
        BufferedInputStream in = new BufferedInputStream(bytes);
        byte[] start = peek(in);
        boolean isGzip = start.length > 1 && start[0] == 0x1f && start[1] == (byte) 0x8b;
        return isGzip ? new BufferedInputStream(new GZIPInputStream(in)) : in;
    }

    /** Puts a failure to read into a user's words. */
    public static InputException unreadable(Path file, IOException failure) {
        String cause = failure.getMessage();
        if (failure instanceof NoSuchFileException) {
            cause = "no such file";
        } else if (failure instanceof AccessDeniedException) {
            cause = "permission denied";
        }
        return new InputException(file + ": cannot be read: " + cause, failure);
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(RegistryFrame.LENGTH + 2);
        byte[] start = in.readNBytes(RegistryFrame.LENGTH + 2);
        in.reset();
        return start;
    }

    // Every format here starts with a mark or an ASCII character, so the zero bytes give the width away.
    private static @Nullable Charset wideCharset(byte[] start) {
        if (start.length < 2 || RegistryFrame.starts(start)) {
            return null;
        }
        if (start.length >= 4 && start[0] == 0 && start[1] == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (start.length >= 4 && start[2] == 0 && start[3] == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (start[0] == 0 || (start[0] == (byte) 0xFE && start[1] == (byte) 0xFF)) {
            return UTF_16BE;
        }
        return start[1] == 0 || (start[0] == (byte) 0xFF && start[1] == (byte) 0xFE) ? UTF_16LE : null;
    }
}
