package dev.coppice.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.function.Consumer;

/** Decodes UTF-8, and any byte that is not part of it as Windows-1252, the usual other encoding. */
final class LenientUtf8Reader extends Reader {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final int BUFFER_SIZE = 8192;

    private final InputStream in;
    private final Consumer<String> warnings;
    private final CharsetDecoder utf8 = UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE);
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).limit(0);
    private boolean ended;
    private boolean warned;

    LenientUtf8Reader(InputStream in, Consumer<String> warnings) {
        this.in = in;
        this.warnings = warnings;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    private void decodeMore() throws IOException {
        byte[] chunk = new byte[bytes.remaining()];
        int count = in.read(chunk);
        ended = count < 0;
        bytes.put(chunk, 0, Math.max(count, 0)).flip();
        chars.clear();
        while (utf8.decode(bytes, chars, ended).isError()) {
            chars.put(new String(new byte[] {bytes.get()}, WINDOWS_1252));
            if (!warned) {
                warned = true;
                warnings.accept("not UTF-8, so read as Windows-1252; save it as UTF-8 if letters look wrong");
            }
        }
        bytes.compact();
        chars.flip();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
