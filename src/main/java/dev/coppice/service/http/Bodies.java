package dev.coppice.service.http;

import dev.coppice.text.InputException;
import jakarta.ws.rs.core.Response.Status;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Reads the body of a request, up to a limit that also holds once it is unpacked. */
public final class Bodies {
    static final int MAX_BYTES = 32 << 20;

    private Bodies() {}

    public static byte[] read(InputStream body) {
        try {
            byte[] bytes = bounded(body);
            if (isGzip(bytes)) {
                bytes = bounded(new GZIPInputStream(new ByteArrayInputStream(bytes)));
            }
            if (isGzip(bytes)) {
                throw new InputException("the body has been packed twice");
            }
            return bytes;
        } catch (IOException e) {
            throw new InputException(
                    "the body cannot be read: " + Objects.toString(e.getMessage(), "it ends too early"), e);
        }
    }

    static Optional<Problem> checkLength(@Nullable String contentLength) {
        boolean tooLong =
                contentLength != null && contentLength.matches("\\d+") && Double.parseDouble(contentLength) > MAX_BYTES;
        return tooLong ? Optional.of(tooLarge()) : Optional.empty();
    }

    static Problem tooLarge() {
        return Problem.of(
                Status.REQUEST_ENTITY_TOO_LARGE,
                "the body is larger than the limit of " + (MAX_BYTES >> 20) + " MiB; send it in parts");
    }

    private static boolean isGzip(byte[] bytes) {
        return bytes.length > 1 && ((bytes[0] & 0xff) | (bytes[1] & 0xff) << 8) == GZIPInputStream.GZIP_MAGIC;
    }

    private static byte[] bounded(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new Refusal(tooLarge());
        }
        return bytes;
    }
}
