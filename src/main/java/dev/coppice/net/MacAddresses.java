package dev.coppice.net;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** MAC addresses as controllers write them. */
public final class MacAddresses {
    private static final HexFormat WITH_COLONS = HexFormat.ofDelimiter(":");

    private MacAddresses() {}

    public static String format(long address) {
        return WITH_COLONS.formatHex(
                ByteBuffer.allocate(Long.BYTES).putLong(address).array(), 2, Long.BYTES);
    }

    /** Null for any other text. */
    public static @Nullable Long parse(String text) {
        return text.matches("\\p{XDigit}{2}(:\\p{XDigit}{2}){5}") ? Long.valueOf(text.replace(":", ""), 16) : null;
    }
}
