package dev.coppice.text;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** What a Schema Registry's serializers put before a record: a zero byte, and the schema's id in four bytes. */
public final class RegistryFrame {
    public static final int LENGTH = 5;

    private RegistryFrame() {}

    /** Big-endian UTF-16 and UTF-32 start with a zero too, but go on as no registry's id and record do. */
    public static boolean starts(byte[] bytes) {
        if (bytes.length < LENGTH || bytes[0] != 0) {
            return false;
        }
        if (bytes[1] != 0) {
            return bytes.length > LENGTH + 1 && bytes[5] == '{' && bytes[6] == '"';
        }
        boolean isUtf32 = bytes.length > LENGTH
                && bytes[4] == 0
                && bytes[5] == 0
                && (bytes[2] == (byte) 0xFE || (bytes[2] == 0 && bytes[3] != 0));
        return !isUtf32;
    }

    public static int schemaId(byte[] framed) {
        return ByteBuffer.wrap(framed).getInt(1);
    }

    /** Whether a JSON object follows, and not Avro or Protobuf, which may start with a brace by chance. */
    public static boolean holdsJson(byte[] framed) {
        String start = new String(framed, LENGTH, Math.min(64, framed.length - LENGTH), StandardCharsets.ISO_8859_1);
        return start.matches("(?s)\\s*\\{\\s*([\"}].*)?");
    }
}
